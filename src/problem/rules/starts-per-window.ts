import { msg } from '../../language/message';
import type { RuleOnSessions } from './rule';

export const startsPerWindow: RuleOnSessions<'rangeInWindows'> = {
  title: msg('Sessions in each chosen time'),
  explain: (facts) =>
    facts.value < facts.bound
      ? msg(
          '{value} of the sessions {sessions} begin in one of the chosen times, but at least {bound} must',
          facts,
        )
      : msg(
          '{value} of the sessions {sessions} begin in one of the chosen times, but at most {bound} may',
          facts,
        ),
  compile: (sessions, { windows, least, value }) => ({
    kind: 'presence',
    count: 'starts',
    sessions,
    windows,
    least,
    most: value,
  }),
};
