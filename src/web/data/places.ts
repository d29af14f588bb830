import type { BuildingInput, RoomGroupInput, RoomInput } from '../api/generated';
import { t } from '../language';
import { type EntityKind, identified } from './entity-kind';
import { column, Fields } from './fields';

const name = column(new Fields<BuildingInput>().text('name', t('Name', 'Name')));
const room = new Fields<RoomInput>();

export const ROOMS: EntityKind<RoomInput> = {
  title: t('Room', 'Raum'),
  stem: 'room',
  blank: {},
  about: t(
    'Rooms that lessons need. A school can be planned without any.',
    'Räume, die der Unterricht braucht. Es geht auch ohne.',
  ),
  read: ({ data }) =>
    data.rooms.map((own) =>
      identified(own, {
        name: own.name,
        group: own.group?.key,
        capacity: own.capacity,
        blocked: own.blocked,
      }),
    ),
  fields: [
    name,
    ...[
      room.one('group', t('Room group', 'Raumgruppe'), 'roomGroups'),
      room.number('capacity', t('Capacity', 'Plätze')),
      room.slots('blocked', t('Blocked', 'Gesperrt')),
    ].map(column),
  ],
};

export const ROOM_GROUPS: EntityKind<RoomGroupInput> = {
  title: t('Room group', 'Raumgruppe'),
  stem: 'roomGroup',
  blank: {},
  about: t(
    'Kinds of room of which any one will do, such as labs.',
    'Raumarten, von denen jeder Raum passt, etwa Labore.',
  ),
  read: ({ data }) =>
    data.roomGroups.map((own) => identified(own, { name: own.name, building: own.building?.key })),
  fields: [name, column(new Fields<RoomGroupInput>().one('building', t('Building', 'Gebäude'), 'buildings'))],
};

export const BUILDINGS: EntityKind<BuildingInput> = {
  title: t('Building', 'Gebäude'),
  stem: 'building',
  blank: {},
  about: t('Sites that take a long break to reach.', 'Standorte, deren Wechsel eine große Pause braucht.'),
  read: ({ data }) => data.buildings.map((own) => identified(own, { name: own.name })),
  fields: [name],
};
