import { range, sum } from '../../common/collections';
import { msg } from '../../language/message';
import { MAX_DAYS, MAX_PERIODS } from '../../school/fields';
import { SCHOOL_FORMAT } from '../../school/file-formats';
import type { School } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import { shortWeekday } from '../../language/weekdays';
import type { ImportOptions } from '../report';
import type { Findings } from '../table/table';
import { PRICE, UntisSchoolBuilder } from './school-builder';
import type { UntisFiles, UntisRow } from './files';
import { readGroups } from './groups';
import { blockSizes, readLessons } from './lessons';
import { readMasterData } from './master-data';
import { readMeetings } from './placed';
import { applyRequests, readRequests } from './requests';
import { toSessions } from './timetable';

const DEFAULT_GRID = { days: 5, periods: 10 };
const WEEKDAYS = 7;

export function readUntis(
  files: UntisFiles,
  options: ImportOptions,
  findings: Findings,
): { school: School; timetable?: Timetable } {
  if (!files.GPU002 && findings.problems.length === 0)
    findings.complain({}, msg('an Untis import needs GPU002, the file with the lessons'));
  findings.throwProblems();
  const { GPU001 = [], GPU002 = [], GPU016 = [] } = files;
  const file = GPU002.at(0)?.place.file;
  const most = [
    Math.min(options.days?.length ?? WEEKDAYS, MAX_DAYS),
    Math.min(options.periods ?? MAX_PERIODS, MAX_PERIODS),
  ] as const;
  const meetings = readMeetings(GPU001, ...most);
  const requests = readRequests(GPU016, ...most);
  findings.throwProblems();

  const times = [...[...meetings.values()].flat(), ...requests];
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
  const periods =
    options.periods ??
    Math.min(
      MAX_PERIODS,
      highest(DEFAULT_GRID.periods, [...times.map(({ period }) => period), ...GPU002.flatMap(blockSizes)]),
    );
  if (!options.days || !options.periods)
    findings.note(
      'assumed',
      { file },
      msg(
        'Untis does not export its time grid; the week has {count} days of {periods} periods. Give the real one, or change it after the import',
        { count: days.length, periods },
      ),
    );

  const builder = new UntisSchoolBuilder(findings);
  readMasterData(builder, files, periods);
  const lessons = readLessons(builder, GPU002, meetings, periods);
  readGroups(builder, lessons);
  applyRequests(builder, requests, days);
  builder.reportCreated();
  const [coupled, kept] = [sum(lessons.map(({ rows }) => rows.length)), lessons.length];
  findings.note(
    'read',
    { file },
    msg(
      '{rows, plural, one {# row makes} other {# rows make}} {kept, plural, one {# lesson} other {# lessons}}: {merged} merged into couplings, {leftOut} left out',
      { rows: GPU002.length, kept, merged: coupled - kept, leftOut: GPU002.length - coupled },
    ),
  );
  findings.note(
    'assumed',
    { file },
    msg(
      'the rules that Untis weighs may be broken at a price of {price}; a lesson’s flags are kept in its note, and not acted on',
      { price: PRICE },
    ),
  );

  // Groups are rarely all taught side by side, so their classes cannot be free of gaps.
  const hasGroups = builder.lists.pupilGroups.size > 0;
  if (hasGroups)
    for (const schoolClass of builder.lists.classes.values())
      (schoolClass.limits ??= []).push({ rule: 'maxGapsPerWeek', value: 0, price: PRICE });
  const school = builder.origins.validated(
    {
      format: SCHOOL_FORMAT,
      name: 'Untis import',
      week: { days, periods },
      rules: { noClassGaps: !hasGroups, maxSameSubjectPerDay: periods },
      relax: { oncePerDay: PRICE, shortDay: PRICE, longDay: PRICE, teacherMaxGaps: PRICE },
      ...Object.fromEntries(
        Object.entries(builder.lists).map(([list, items]) => [list, [...items.values()]]),
      ),
    },
    findings,
  );
  return { school, timetable: files.GPU001 && readGpu001(GPU001, school, findings) };
}

export function readGpu001(rows: UntisRow[], school: School, findings: Findings): Timetable {
  const timetable = toSessions(
    school,
    readMeetings(rows, school.week.days.length, school.week.periods),
    findings,
  );
  findings.throwProblems();
  return timetable;
}
