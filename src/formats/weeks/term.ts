import { msg } from '../../language/message';
import { checkTerm } from '../../school/check/term';
import type { Position } from '../../school/input-error';
import type { DateRange, Term } from '../../school/school';
import type { SchoolBuilder } from '../school-builder';

/** The term that the files have, or else the one that the planner gives. */
export function termOf(
  { findings, options }: SchoolBuilder,
  year: Required<DateRange> | undefined,
  holidays: Term['holidays'],
  place: Position,
): Term | undefined {
  const { firstDay, lastDay } = year ?? options.term ?? {};
  if (!firstDay || !lastDay) return undefined;
  const timeZone = options.timeZone ?? new Intl.DateTimeFormat().resolvedOptions().timeZone;
  const term = { firstDay, lastDay, timeZone, holidays: options.holidays ?? holidays };
  for (const { message } of checkTerm(term, [])) findings.complain(year ? place : { field: 'term' }, message);
  findings.throwProblems();
  if (options.timeZone === undefined)
    findings.note(
      'assumed',
      { file: place.file },
      msg('the school is in the time zone {timeZone}', { timeZone }),
    );
  return term;
}
