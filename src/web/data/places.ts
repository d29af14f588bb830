import type { BuildingInput, RoomGroupInput, RoomInput } from '../api/generated';
import { t } from '../language';
import { type EntityKind, identified } from './entity-kind';
import { column, Fields } from './fields';
import { keysOf } from '../workspace/model';

const name = column(new Fields<BuildingInput>().text('name', t('Name')));
const room = new Fields<RoomInput>();

export const ROOMS: EntityKind<RoomInput> = {
  title: t('Room'),
  list: 'rooms',
  stem: 'room',
  blank: {},
  about: t('Rooms that lessons need. A school can be planned without any.'),
  read: ({ data }) =>
    data.rooms.map((row) =>
      identified({ ...row, group: row.group?.key, alternatives: keysOf(row.alternatives) }),
    ),
  fields: [
    name,
    ...[
      room.one('group', t('Room group'), 'roomGroups'),
      room.number('capacity', t('Capacity')),
      room.several(
        'alternatives',
        t('Alternatives'),
        'rooms',
        t('They stand in for it, if alternative rooms have a price.'),
      ),
      room.slots('blocked', t('Blocked')),
    ].map(column),
  ],
};

export const ROOM_GROUPS: EntityKind<RoomGroupInput> = {
  title: t('Room group'),
  list: 'roomGroups',
  stem: 'roomGroup',
  blank: {},
  about: t('Kinds of room of which any one will do, such as labs.'),
  read: ({ data }) => data.roomGroups.map((row) => identified({ ...row, building: row.building?.key })),
  fields: [name, column(new Fields<RoomGroupInput>().one('building', t('Building'), 'buildings'))],
};

export const BUILDINGS: EntityKind<BuildingInput> = {
  title: t('Building'),
  list: 'buildings',
  stem: 'building',
  blank: {},
  about: t('Sites that take a long break to reach.'),
  read: ({ data }) => data.buildings.map((row) => identified(row)),
  fields: [name],
};
