import { msg } from '../../language/message';
import type { RuleOnSessions } from './rule';

export const windowsUsed: RuleOnSessions<'rangeInWindows'> = {
  title: msg('Chosen times that sessions use'),
  explain: (facts) =>
    facts.value < facts.bound
      ? msg(
          'the sessions {sessions} begin in {value} of the chosen times, but must in at least {bound}',
          facts,
        )
      : msg(
          'the sessions {sessions} begin in {value} of the chosen times, but may in at most {bound}',
          facts,
        ),
  compile: (sessions, { windows, least, value }) => ({
    kind: 'presence',
    count: 'usedWindows',
    sessions,
    windows,
    least,
    most: value,
  }),
};
