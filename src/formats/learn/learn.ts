import { byId } from '../../common/collections';
import { parseSchool } from '../../school/check/school';
import type { Mapping, School } from '../../school/school';
import { type Imported, type ImportOptions, joinMappings } from '../report';
import type { Findings } from '../table/table';
import { brokenBlocks } from './blocks';
import { afternoon, longBreaks } from './breaks';
import { classDays, classMornings, classStarts } from './classes';
import { closedPeriods, dayLengths } from './days';
import { dummyRooms } from './dummy-rooms';
import { figuresToBeat, weighGoals } from './goals';
import { type Draft, type Habit, listText } from './habit';
import { lunch, lunchBreaksOf } from './lunch';
import { OwnTimetable } from './own-timetable';
import { reconcilePins } from './pins';
import { mainSubjects, standbySubjects } from './subjects';

/** In order: each goes by the school as those before it have left it. */
const OF_THE_WEEK = [dayLengths, closedPeriods, longBreaks, afternoon, lunch];
const OF_THE_REST = [
  brokenBlocks,
  classDays,
  classStarts,
  classMornings,
  mainSubjects,
  standbySubjects,
  dummyRooms,
];

/** The mapping, with the options about the week as corrections of their readings. */
export function withWeekOptions(options: ImportOptions): Mapping | undefined {
  const { lunch: periods } = options;
  const given: [Habit, string | undefined][] = [
    [dayLengths, options.dayLengths && listText(options.dayLengths)],
    [longBreaks, options.longBreaks && listText(options.longBreaks)],
    [lunch, typeof periods === 'object' ? `${periods.first}-${periods.last}` : periods],
  ];
  const readings = given.flatMap(([{ name }, means]) => (means === undefined ? [] : { name, means }));
  return joinMappings(options.mapping, { readings });
}

function read(habits: Habit[], draft: Draft, findings: Findings): void {
  for (const habit of habits) {
    const proposal = habit.propose(draft);
    const { name, title, choices } = habit;
    if (!proposal) continue;
    const value = findings.reading({ name, title, choices, ...proposal });
    habit.apply(
      draft,
      value,
      findings.readings.some((reading) => reading.name === name && reading.isCorrected),
    );
  }
}

/** Adds what another program's files do not state: from their timetable, or else as in an ordinary school. */
export function learn(
  imported: Imported,
  findings: Findings,
): Pick<Imported, 'school' | 'timetable' | 'asStated'> {
  const { school, timetable } = structuredClone({ school: imported.school, timetable: imported.timetable });
  const draft = { school, timetable, own: timetable && OwnTimetable.of(school, timetable) };
  if (timetable) reconcilePins(school, timetable, findings);
  read([...OF_THE_WEEK, ...OF_THE_REST, figuresToBeat], draft, findings);
  weighGoals(draft);
  return { school: parseSchool(school), timetable, asStated: imported.school };
}

/** A school that states its week changes only where the planner says so. */
export function withCorrectedWeek(given: School, mapping: Mapping | undefined, findings: Findings): School {
  const corrected = OF_THE_WEEK.filter(({ name }) =>
    mapping?.readings?.some((reading) => reading.name === name),
  );
  if (corrected.length === 0) return given;
  const school = structuredClone(given);
  read(corrected, { school }, findings);
  return school;
}

/** Whether a reading is about what the settings of a stored school say already. People's own lunch breaks are not among those. */
export function isOfTheWeek({ name }: { name: string }): boolean {
  return OF_THE_WEEK.some((habit) => habit.name === name && habit !== lunch);
}

/** Whether a reading of a new export can change the stored school, whose own settings and subjects stay as they are. */
export function bearsOn(current: School, incoming: School, reading: { name: string }): boolean {
  if (reading.name === lunch.name) return lunchBreaksOf(incoming).length > 0;
  if (reading.name !== mainSubjects.name) return !isOfTheWeek(reading);
  const known = byId(current.subjects);
  return incoming.subjects.some(({ id }) => !known.has(id));
}
