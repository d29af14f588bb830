import { range } from '../../common/collections';
import { msg } from '../../language/message';
import { type SchoolRule, telling } from './rule';

export const earlyStart: SchoolRule = {
  code: 'Z-02',
  title: msg('Early start'),
  explain: telling('the periods of {who} {when} score {value}; earlier ones score less'),
  forClass({ latestStart, minDayLength = 0 }, days, { week }) {
    if (latestStart === undefined) return false;
    const latest = latestStart - 1;
    const scores = range(week.periods).map((period) =>
      period < latest ? 1 : period < latest + minDayLength ? 2 : 3,
    );
    return days.daily({ of: 'score', scores }, 'atMost', 0);
  },
};
