import { range, sum } from '../../common/collections';
import { namesFromZero, periodNumber } from '../../common/periods';
import { msg } from '../../language/message';
import { shortWeekday } from '../../language/weekdays';
import { MAX_DAYS, MAX_PERIODS } from '../../school/plain/bounds';
import type { School, Week } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import { type Imported, type ImportOptions, joinMappings } from '../report';
import { SchoolBuilder } from '../school-builder';
import type { Findings } from '../table/table';
import { type UntisFiles, type UntisRow, usesPeriodZero } from './files';
import { pinsOfFixed } from './fixed';
import { blockSizes, lessonsShownBy, readGpuLesson, readLinks, scheduledRows } from './gpu-lessons';
import { GpuWeeks } from './gpu-weeks';
import { addLessons } from './lessons';
import { readMasterData } from './master-data';
import { readPlacedRows } from './placed';
import { Choices } from './pupils';
import { applyRequests, readRequests } from './requests';
import { toTimetableOf } from './timetable';

const DEFAULT_GRID = { days: 5, periods: 10, periodsWithTimetable: 8 };
const WEEKDAYS = 7;

/** Reads the GPU files of an export, or a GPU001 alone. */
export function readUntis(
  files: UntisFiles,
  options: ImportOptions,
  findings: Findings,
): Omit<Imported, 'notes'> {
  if (!files.GPU002 && !files.GPU001?.length && findings.problems.length === 0)
    findings.complain({}, msg('an Untis import needs GPU002, the file with the lessons'));
  findings.throwProblems();
  const { GPU001 = [], GPU002 = [], GPU016 = [], GPU018 = [], GPU019 = [] } = files;
  const file = (GPU002.at(0) ?? GPU001.at(0))?.place.file;
  const first = options.periodZero || usesPeriodZero(files) ? 0 : 1;
  const most = [
    Math.min(options.days?.length ?? WEEKDAYS, MAX_DAYS),
    { first, last: Math.min(options.periods ?? MAX_PERIODS, MAX_PERIODS - 1 + first) },
  ] as const;
  const placed = readPlacedRows(GPU001, ...most);
  const requests = readRequests(GPU016, ...most);
  const rows = scheduledRows(GPU002, placed, findings);
  findings.throwProblems();

  const builder = new SchoolBuilder(findings, options);
  const blocks = GPU002.flatMap(blockSizes);
  const week = gridOf(builder, [...placed, ...requests], blocks, placed.length > 0, first, file);
  readMasterData(builder, files, placed, week);
  const weeks = new GpuWeeks(builder, rows, placed, GPU018);
  const choices = new Choices(builder, files, rows);
  const lessons = files.GPU002
    ? [...rows].map(([number, coupling]) => readGpuLesson(builder, number, coupling, weeks, choices))
    : lessonsShownBy(placed, weeks.always);
  addLessons(builder, { lessons, placed, links: readLinks(GPU019), kinds: weeks.kinds, week });
  applyRequests(builder, requests, week.days);
  const coupled = sum([...rows.values()].map(({ length }) => length));
  const kept = rows.size;
  findings.note(
    'read',
    { file },
    files.GPU002
      ? msg(
          '{rows, plural, one {# row makes} other {# rows make}} {kept, plural, one {# lesson} other {# lessons}}: {merged} merged into couplings, {leftOut} left out',
          { rows: GPU002.length, kept, merged: coupled - kept, leftOut: GPU002.length - coupled },
        )
      : msg('without GPU002, the lessons are the {count} that the timetable shows', {
          count: lessons.length,
        }),
  );
  findings.note(
    'assumed',
    { file },
    msg(
      'the rules that Untis weighs may be broken at a price; of a lesson’s flags only "ignored" and "fixed" are acted on, and the others are kept in its note',
    ),
  );

  const school = builder.finish({ name: 'Untis import', week, term: weeks.term });
  const timetable = files.GPU001 && toTimetableOf(school, placed, findings);
  school.fixings.push(...pinsOfFixed(rows, school, timetable, findings));
  const shown = school.weeks?.find(({ id }) => timetable?.weeks?.includes(id));
  if (shown) shown.imported = true;
  const weekGroups = [...weeks.groups.values()].map(({ name, means }) => ({ name, means }));
  return { school, timetable, mapping: joinMappings({ weekGroups }), takesGrid: true };
}

function gridOf(
  builder: SchoolBuilder,
  times: { day: number; period: number }[],
  blocks: number[],
  hasTimetable: boolean,
  first: number,
  file?: string,
): Pick<Week, 'days' | 'periods' | 'periodNames' | 'assumed'> {
  const { options } = builder;
  const highest = (least: number, numbers: number[]): number =>
    numbers.reduce((a, b) => Math.max(a, b), least);
  const days =
    options.days ??
    range(
      highest(
        DEFAULT_GRID.days,
        times.map(({ day }) => day),
      ),
    ).map((weekday) => shortWeekday(weekday, options.language));
  const least = hasTimetable ? DEFAULT_GRID.periodsWithTimetable : DEFAULT_GRID.periods;
  // A planner with periods 0 to 8 may call them eight or nine.
  const periods = highest(
    options.periods ?? Math.min(MAX_PERIODS, highest(least + 1 - first, blocks)),
    times.map(({ period }) => period),
  );
  const periodNames = first === 0 ? namesFromZero(periods) : [];
  if (first === 0)
    builder.findings.note(
      'read',
      { file },
      msg('the day begins with a period 0, and ends with period {last}', { last: periods - 1 }),
    );
  if (options.days && options.periods) return { days, periods, periodNames };
  const values = { count: days.length, periods };
  builder.findings.note(
    'assumed',
    { file },
    msg(
      'Untis does not export its time grid; the week has {count} days of {periods} periods. Give the real one, or change it after the import',
      values,
    ),
  );
  return {
    days,
    periods,
    periodNames,
    assumed: builder.text(msg('the week has {count} days of {periods} periods', values)),
  };
}

export function readGpu001(rows: UntisRow[], school: School, findings: Findings): Timetable {
  const { week } = school;
  const periods = { first: periodNumber(week, 1), last: periodNumber(week, week.periods) };
  return toTimetableOf(school, readPlacedRows(rows, week.days.length, periods), findings);
}
