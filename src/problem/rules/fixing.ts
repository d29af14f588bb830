import { msg } from '../../language/message';
import { timeOfSlot } from '../grid';
import type { RelaxableRule } from './rule';

export const fixing: RelaxableRule = {
  code: 'R-07',
  title: msg('Pins are kept'),
  unit: 'Each pin that is not kept.',
  explain: (facts) =>
    facts.pinsRooms
      ? msg('{who} is pinned {pin}, but the timetable has {sessions}, with {rooms}', facts)
      : msg('{who} is pinned {pin}, but the timetable has {sessions}', facts),
  forSchool: ({ school, sessions }, find) =>
    school.fixings.map(({ day, period, length, rooms, ...reference }) => ({
      kind: 'pin',
      sessions: find.sessions(reference).filter((session) => sessions[session].length === length),
      start: day === undefined || period === undefined ? undefined : timeOfSlot(school.week, { day, period }),
      rooms: find.rooms.positionsOf(rooms),
      roomCount: rooms.length,
    })),
};
