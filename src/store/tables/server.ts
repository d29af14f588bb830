import { EntitySchema } from 'typeorm';
import { required } from './define';

/** There is exactly one. */
export interface ServerRow {
  id: number;
  /** Rises whenever someone's rights change, for processes that miss the notification. */
  accessChanges: number;
  invitedMayCreateSchools: boolean;
}

export const ServerTable = new EntitySchema<ServerRow>({
  name: 'server',
  columns: {
    id: { type: 'integer', primary: true },
    accessChanges: required('integer'),
    invitedMayCreateSchools: required('boolean'),
  },
});
