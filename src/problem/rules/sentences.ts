import { type Message, msg } from '../../language/message';
import type { Facts } from './rule';

// The sentences that several rules share.

export function tooManyGaps(facts: Facts): Message {
  return msg(
    '{who} has {value, plural, one {# gap} other {# gaps}} in the week, but may have at most {bound}',
    facts,
  );
}

export function startsLate({ who, when, value, bound }: Facts): Message {
  return msg('{who} starts {when} in period {period}, but must start by period {latest}', {
    who,
    when,
    period: value + 1,
    latest: bound + 1,
  });
}

export function dayTooShort(facts: Facts): Message {
  return msg(
    '{who} has {value, plural, one {# period} other {# periods}} {when}, but needs at least {bound}',
    facts,
  );
}

export function dayTooLong(facts: Facts): Message {
  return msg(
    '{who} has {value, plural, one {# period} other {# periods}} {when}, but may have at most {bound}',
    facts,
  );
}

export function hurriedTravel(facts: Facts): Message {
  return msg('{who} has to change building without a long break between {sessions}', facts);
}

export function standbyShort(facts: Facts): Message {
  return msg(
    'standby {when} has {value, plural, one {# teacher} other {# teachers}} but needs {bound}',
    facts,
  );
}

export function wrongRoom(facts: Facts): Message {
  return msg('the session {sessions} should have {wantedRooms}, but has {rooms}', facts);
}
