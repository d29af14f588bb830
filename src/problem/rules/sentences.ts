import { type Message, msg } from '../../language/message';
import { type Facts, telling } from './rule';

// The sentences that several rules share.

export const tooManyGaps = telling(
  '{who} has {value, plural, one {# gap} other {# gaps}} in the week, but may have at most {bound}',
);

export function startsLate({ who, when, value, bound, firstPeriod }: Facts): Message {
  return msg('{who} starts {when} in period {period}, but must start by period {latest}', {
    who,
    when,
    period: value + firstPeriod,
    latest: bound + firstPeriod,
  });
}

export const dayTooShort = telling(
  '{who} has {value, plural, one {# period} other {# periods}} {when}, but needs at least {bound}',
);

export const dayTooLong = telling(
  '{who} has {value, plural, one {# period} other {# periods}} {when}, but may have at most {bound}',
);

export const hurriedTravel = telling('{who} has to change building without a long break between {sessions}');

export const standbyShort = telling(
  'standby {when} has {value, plural, one {# teacher} other {# teachers}} but needs {bound}',
);

export const wrongRoom = telling('the session {sessions} should have {wantedRooms}, but has {rooms}');

export const lacksRoom = telling('the session {sessions} lacks a room: it has {rooms}');

export const tooManyRoomChanges = telling(
  '{who} changes room {value, plural, one {once} other {# times}} {when}, but may do so at most {bound, plural, one {once} other {# times}}',
);

export const tooManyBuildingChanges = telling(
  '{who} changes building {value, plural, one {once} other {# times}} {when}, but may do so at most {bound, plural, one {once} other {# times}}',
);

export const hurriedChange = telling(
  '{who} has too little time to get from one place to the next {when}: {sessions}',
);

export const tooLittleRest = telling(
  '{who} has {value, plural, one {# period} other {# periods}} of rest after the lessons {when}, but needs {bound}',
);

export const tooManyTeachers = telling(
  'the sessions {sessions} should keep their teachers, but have {teachers}',
);

/** For a rule on a range of periods. */
export function wrongLoad(facts: Facts): Message {
  return facts.value < facts.bound ? dayTooShort(facts) : dayTooLong(facts);
}
