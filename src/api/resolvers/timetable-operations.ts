import { Int } from 'type-graphql';
import { withoutNulls } from '../../planning/checked';
import { type Aspects, pinSessions, unpinSessions } from '../../planning/edit/pins';
import {
  moveSessions,
  setDuty,
  setRooms,
  setTeachers,
  swapSessions,
  unplaceSession,
} from '../../planning/edit/sessions';
import { Input, Maybe, One } from '../decorators';
import { Slot } from '../types/values';
import { type Argument, type EditOperation, operation } from './edit-operation';

@Input('One session of the working timetable.')
class SessionInput {
  @One(() => String, 'The lesson’s key.') lesson!: string;
  @One(() => Int, 'The session’s `number`.') session!: number;
  @Maybe(() => Int, 'If it is not the session’s `version`, the answer is CONFLICT.') expectedVersion?: number;
}

@Input('A session and where it is to start.')
class SessionMoveInput extends SessionInput {
  @One(() => String, 'The day.') day!: string;
  @One(() => Int, 'The first period.') period!: number;
}

@Input('Sessions of the working timetable. All that is given must fit; nothing given means all.')
class SessionSelection {
  @Maybe(() => String, 'A lesson’s key.') lesson?: string;
  @Maybe(() => Int, 'With `lesson`, one session’s `number`.') session?: number;
  @Maybe(() => String, 'A class’s key.') class?: string;
  @Maybe(() => String, 'A teacher’s key.') teacher?: string;
  @Maybe(() => String, 'A day.') day?: string;
}

const session: Argument = { type: () => SessionInput, description: 'The session.' };
const movePins: Argument = {
  type: () => Boolean,
  optional: true,
  description: 'Whether pins move along. Otherwise a pinned session is refused.',
};
const selection: Argument = { type: () => SessionSelection, description: 'Which sessions.' };
const aspect = (description: string): Argument => ({ type: () => Boolean, optional: true, description });

export const TIMETABLE_OPERATIONS: EditOperation[] = [
  operation<{ input: SessionMoveInput; movePins?: boolean }>({
    name: 'sessionMove',
    description:
      'Moves or places a session, and finds it rooms. It may break rules; the timetable’s `violations` say which.',
    arguments: {
      input: { type: () => SessionMoveInput, description: 'The session and its new start.' },
      movePins,
    },
    edit: (given) => moveSessions([withoutNulls(given.input)], given.movePins ?? false, () => 'input'),
  }),
  operation<{ moves: SessionMoveInput[]; movePins?: boolean }>({
    name: 'sessionsMove',
    description: 'Moves several sessions at once, such as those of a swap chain.',
    arguments: {
      moves: { type: () => [SessionMoveInput], description: 'The sessions and their new starts.' },
      movePins,
    },
    edit: (given) => moveSessions(withoutNulls(given.moves), given.movePins ?? false),
  }),
  operation<{ first: SessionInput; second: SessionInput; movePins?: boolean }>({
    name: 'sessionsSwap',
    description: 'Lets two sessions exchange their times.',
    arguments: { first: session, second: session, movePins },
    edit: (given) =>
      swapSessions(withoutNulls(given.first), withoutNulls(given.second), given.movePins ?? false),
  }),
  operation<{ input: SessionInput }>({
    name: 'sessionUnplace',
    description: 'Takes a session off the working timetable.',
    arguments: { input: session },
    edit: ({ input }) => unplaceSession(withoutNulls(input)),
  }),
  operation<{ input: SessionInput; rooms: string[]; pin?: boolean }>({
    name: 'sessionRoomsSet',
    description: 'Gives a placed session other rooms.',
    arguments: {
      input: session,
      rooms: { type: () => [String], description: 'The keys of all its rooms.' },
      pin: aspect('Pin them too. They can then be any rooms, and every run keeps them.'),
    },
    edit: ({ input, rooms, pin }) => setRooms(withoutNulls(input), rooms, pin),
  }),
  operation<{ input: SessionInput; teachers: string[] }>({
    name: 'sessionTeachersSet',
    description: 'Picks a placed session’s teachers from its lesson’s `teacherChoices`.',
    arguments: {
      input: session,
      teachers: { type: () => [String], description: 'The keys of all that are picked.' },
    },
    edit: ({ input, teachers }) => setTeachers(withoutNulls(input), teachers),
  }),
  operation<{ selection: SessionSelection } & Partial<Aspects>>({
    name: 'sessionsPin',
    description: 'Pins sessions where they are in the working timetable.',
    arguments: {
      selection,
      time: aspect('Pin the time. True by default.'),
      rooms: aspect('Pin the rooms. False by default.'),
    },
    edit: ({ time = true, rooms = false, ...given }) =>
      pinSessions(withoutNulls(given.selection), { time, rooms }),
  }),
  operation<{ selection: SessionSelection } & Partial<Aspects>>({
    name: 'sessionsUnpin',
    description: 'Frees the time or the rooms of pinned sessions.',
    arguments: {
      selection,
      time: aspect('Free the time. True by default.'),
      rooms: aspect('Free the rooms. True by default.'),
    },
    edit: ({ time = true, rooms = true, ...given }) =>
      unpinSessions(withoutNulls(given.selection), { time, rooms }),
  }),
  operation<{ teacher: string; slot: Slot; onDuty: boolean }>({
    name: 'dutySet',
    description: 'Puts a teacher on standby in the working timetable, or takes them off it.',
    arguments: {
      teacher: { type: () => String, description: 'The teacher’s key.' },
      slot: { type: () => Slot, description: 'When.' },
      onDuty: { type: () => Boolean, description: 'Whether they are on call then.' },
    },
    edit: ({ teacher, slot, onDuty }) => setDuty(teacher, slot, onDuty),
  }),
];
