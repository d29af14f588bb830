import { msg } from '../../language/message';
import type { RuleOnSessions } from './rule';

export const periodsInWindows: RuleOnSessions<'rangeInWindows'> = {
  title: msg('Periods of sessions in each chosen time'),
  explain: (facts) =>
    facts.value < facts.bound
      ? msg(
          'the sessions {sessions} have {value, plural, one {# period} other {# periods}} in one of the chosen times, but need at least {bound}',
          facts,
        )
      : msg(
          'the sessions {sessions} have {value, plural, one {# period} other {# periods}} in one of the chosen times, but may have at most {bound}',
          facts,
        ),
  compile: (sessions, { windows, least, value }) => ({
    kind: 'presence',
    count: 'periods',
    sessions,
    windows,
    least,
    most: value,
  }),
};
