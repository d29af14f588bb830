import { range, sum } from '../../common/collections';
import { MAX_DAYS, MAX_PERIODS } from '../../school/fields';
import { SCHOOL_FORMAT } from '../../school/file-formats';
import type { School } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import { shortWeekday } from '../../language/weekdays';
import { counted } from '../../school/words';
import type { ImportOptions } from '../report';
import type { Findings } from '../table/table';
import { PRICE, UntisDraft } from './draft';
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
    findings.complain({}, [
      'an Untis import needs GPU002, the file with the lessons',
      'ein Import aus Untis braucht GPU002, die Datei mit dem Unterricht',
    ]);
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
    ).map((weekday) => shortWeekday(weekday));
  const periods =
    options.periods ??
    Math.min(
      MAX_PERIODS,
      highest(DEFAULT_GRID.periods, [...times.map(({ period }) => period), ...GPU002.flatMap(blockSizes)]),
    );
  if (!options.days || !options.periods)
    findings.note('assumed', { file }, [
      `Untis does not export its time grid; the week has ${days.length} days of ${periods} periods. Give the real one, or change it after the import`,
      `Untis exportiert sein Zeitraster nicht; die Woche hat ${days.length} Tage mit ${periods} Stunden. Geben Sie das echte an, oder ändern Sie es nach dem Import`,
    ]);

  const draft = new UntisDraft(findings);
  readMasterData(draft, files, periods);
  const lessons = readLessons(draft, GPU002, meetings, periods);
  readGroups(draft, lessons);
  applyRequests(draft, requests, days);
  draft.reportCreated();
  const [coupled, kept] = [sum(lessons.map(({ rows }) => rows.length)), lessons.length];
  findings.note('read', { file }, [
    `${counted(GPU002.length, 'row')} ${GPU002.length === 1 ? 'makes' : 'make'} ${counted(kept, 'lesson')}: ${coupled - kept} merged into couplings, ${GPU002.length - coupled} left out`,
    `${counted(GPU002.length, 'Zeile ergibt', 'Zeilen ergeben')} ${counted(kept, 'Unterricht', 'Unterrichte')}: ${coupled - kept} in Kopplungen zusammengeführt, ${GPU002.length - coupled} ausgelassen`,
  ]);
  findings.note('assumed', { file }, [
    `the rules that Untis weighs may be broken at a price of ${PRICE}; a lesson’s flags are kept in its note, and not acted on`,
    `Regeln, die Untis gewichtet, dürfen zum Preis von ${PRICE} verletzt werden; die Kennzeichen eines Unterrichts stehen in seiner Notiz und wirken nicht`,
  ]);

  // Groups are rarely all taught side by side, so their classes cannot be free of gaps.
  const hasGroups = draft.lists.pupilGroups.size > 0;
  if (hasGroups)
    for (const own of draft.lists.classes.values())
      (own.limits ??= []).push({ rule: 'maxGapsPerWeek', value: 0, price: PRICE });
  const school = draft.origins.validated(
    {
      format: SCHOOL_FORMAT,
      name: 'Untis import',
      week: { days, periods },
      rules: { noClassGaps: !hasGroups, maxSameSubjectPerDay: periods },
      relax: { oncePerDay: PRICE, shortDay: PRICE, longDay: PRICE, teacherMaxGaps: PRICE },
      ...Object.fromEntries(Object.entries(draft.lists).map(([list, items]) => [list, [...items.values()]])),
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
