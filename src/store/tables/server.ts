import { required, StoredTable } from './define';

/** There is exactly one. */
export interface ServerRow {
  id: number;
  /** Rises whenever someone's rights change, for processes that miss the notification. */
  accessChanges: number;
  invitedMayCreateSchools: boolean;
}

export const ServerTable = new StoredTable<ServerRow>({
  name: 'server',
  columns: {
    id: { type: 'integer', primary: true },
    accessChanges: required('integer'),
    invitedMayCreateSchools: required('boolean'),
  },
  naming: { id: 'nobody', accessChanges: 'nobody', invitedMayCreateSchools: 'nobody' },
});
