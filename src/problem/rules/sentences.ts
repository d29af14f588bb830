import { type Message, msg } from '../../language/message';
import { type Facts, telling } from './rule';

// The sentences that several rules share.

export const tooManyGaps = telling(
  '{who} has {value, plural, one {# gap} other {# gaps}} in the week, but may have at most {bound}',
);

export function startsLate({ who, when, value, bound }: Facts): Message {
  return msg('{who} starts {when} in period {period}, but must start by period {latest}', {
    who,
    when,
    period: value + 1,
    latest: bound + 1,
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
