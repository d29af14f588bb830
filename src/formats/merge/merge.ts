import { isDeepStrictEqual } from 'node:util';
import { byId, lookUp, recordOf, unique } from '../../common/collections';
import { msg } from '../../language/message';
import { InputError } from '../../school/input-error';
import { hasPeriodZero } from '../../common/periods';
import { findDay } from '../../language/weekdays';
import { type Entities, entriesOf, mapReferences } from '../../school/entities';
import { ENTITY_LISTS, type EntityList } from '../../school/entity-names';
import { withPreset } from '../../school/presets';
import type { Fixing, Lesson, Limit, School, Teacher } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import { readFiles } from '../import';
import { bearsOn, isOfTheWeek, withCorrectedWeek, withWeekOptions } from '../learn/learn';
import { type Imported, type ImportOptions, joinMappings } from '../report';
import type { SourceFile } from '../source';
import { Findings } from '../table/table';
import { DATE_READINGS } from '../weeks/turns';
import { carryTimetable, keepWhatApplies } from './carry';
import { type ImportChange, listChanges } from './changes';
import { matchLessons } from './lessons';

export interface Merged extends Imported {
  timetable: Timetable;
  changes: ImportChange[];
  /** The new and the former key of each lesson that has another. */
  renamed: [string, string][];
}

/** Reads a new export of a school that has been worked on, in that school's grid and with its mapping. */
export function readInto(
  current: School,
  working: Timetable | undefined,
  files: SourceFile[],
  options: ImportOptions = {},
): Merged {
  const imported = readFiles(files, {
    ...options,
    days: options.days ?? (current.week.assumed ? undefined : current.week.days),
    periods: options.periods ?? (current.week.assumed ? undefined : current.week.periods),
    periodZero: hasPeriodZero(current.week),
    mapping: joinMappings(
      { ...current.mapping, readings: current.mapping?.readings?.filter((reading) => !isOfTheWeek(reading)) },
      options.mapping,
    ),
  });
  refuseOtherNumbering(current, imported);
  const findings = new Findings();
  const incoming = inDaysOf(current, imported.school);
  if (!options.term) incoming.weeks = withOwnDates(current, imported);
  const keyNow = matchLessons(current.lessons, incoming.lessons);
  const before = withLessonKeys(current, keyNow);
  const corrections = withWeekOptions(options);
  const merged = withCorrectedWeek(
    keepWhatApplies(
      mergeSchools(before, incoming, inDaysOf(current, imported.asStated ?? imported.school)),
      findings,
    ),
    corrections,
    new Findings(corrections),
  );
  const school = options.preset ? withPreset(merged, options.preset) : merged;
  const placed = working?.sessions.length
    ? {
        ...working,
        sessions: working.sessions.flatMap((session) =>
          keyNow.has(session.lesson) ? { ...session, lesson: lookUp(keyNow, session.lesson) } : [],
        ),
      }
    : imported.timetable && inDaysOf(current, imported.timetable, imported.school);
  if (working?.sessions.length && imported.timetable)
    findings.note('leftOut', {}, msg('the timetable in the files, since the working timetable is kept'));
  return {
    school,
    timetable: carryTimetable(school, placed, findings),
    notes: [...imported.notes, ...findings.report()],
    readings: imported.readings?.filter(
      (reading) => reading.isCorrected ?? bearsOn(current, incoming, reading),
    ),
    sheets: imported.sheets,
    mapping: imported.mapping,
    takesGrid: imported.takesGrid,
    changes: listChanges(before, school),
    renamed: [...keyNow].flatMap(([former, key]): [string, string][] =>
      former === key ? [] : [[key, former]],
    ),
  };
}

/** The school's week stays, so every time in files that count from another period would be one off. */
function refuseOtherNumbering(current: School, { school, timetable }: Imported): void {
  const hasTimes = JSON.stringify([school, timetable]).includes('"period":');
  if (!hasTimes || hasPeriodZero(current.week) === hasPeriodZero(school.week)) return;
  throw InputError.of(
    hasPeriodZero(school.week)
      ? msg('the files have a period 0, but the school has none; add it to the school’s week first')
      : msg('the school has a period 0, but the files have none; add it to the files’ periods first'),
    {},
  );
}

/** The files' kinds of week. Dates that are only guessed give way to those that the school has for them all. */
function withOwnDates(current: School, { school: { weeks }, readings = [] }: Imported): School['weeks'] {
  const guesses = readings.filter(({ name }) => Object.values(DATE_READINGS).includes(name));
  const own = byId(current.weeks ?? []);
  const isKept =
    guesses.length > 0 &&
    !guesses.some(({ isCorrected }) => isCorrected) &&
    weeks?.every(({ id }) => own.get(id)?.dates);
  return isKept
    ? weeks?.map((week) => ({ ...week, dates: own.get(week.id)?.dates, count: own.get(week.id)?.count }))
    : weeks;
}

/** Days go by their names, in any language, or else by their position. */
function inDaysOf<Value>(current: School, value: Value, { week }: School = value as School): Value {
  const rename = (name: string): string => {
    const byPosition = week.days.some((day) => findDay(current.week.days, day))
      ? undefined
      : current.week.days.at(week.days.indexOf(name));
    return findDay(current.week.days, name) ?? byPosition ?? name;
  };
  const replacer = (field: string, part: unknown): unknown =>
    field === 'day' ? rename(part as string) : field === 'days' ? (part as string[]).map(rename) : part;
  return JSON.parse(JSON.stringify(value, replacer)) as Value;
}

/** The school with its lessons under their new keys. Those that are gone get keys that no new lesson has. */
function withLessonKeys(school: School, keyNow: Map<string, string>): School {
  const taken = new Set(keyNow.values());
  const rename = (list: EntityList, key: string): string =>
    list === 'lessons' ? (keyNow.get(key) ?? (taken.has(key) ? `${key}*` : key)) : key;
  return {
    ...school,
    lessons: school.lessons.map((lesson) => ({ ...lesson, id: rename('lessons', lesson.id) })),
    fixings: school.fixings.map((pin) => mapReferences('fixings', pin, rename)),
    sessionRules: school.sessionRules.map((rule) => mapReferences('sessionRules', rule, rename)),
  };
}

/**
 * The settings stay the planner's. The files decide which lessons there are, and every field that they have at all.
 * What is only learnt or guessed, and so missing from `asStated`, overrules nothing and brings no new rule.
 */
function mergeSchools(current: School, incoming: School, asStated: School): School {
  const lists = recordOf(ENTITY_LISTS, (list) => {
    const [old, fresh] = [current, incoming].map((school) =>
      byId<Entities[EntityList]>(entriesOf(school, list)),
    );
    const inFiles = byId<Entities[EntityList]>(entriesOf(asStated, list));
    const stated = statedFields(list, [...(list === 'sessionRules' ? fresh : inFiles).values()]);
    const merged = [...fresh.values()]
      .filter(({ id }) => inFiles.has(id) || old.has(id))
      .map((entry) => mergeEntry(old.get(entry.id), entry, stated));
    return list === 'lessons' || (list === 'weeks' && fresh.size > 0)
      ? merged
      : [...merged, ...[...old.values()].filter(({ id }) => !fresh.has(id))];
  });
  const { week } = asStated;
  const isLarger =
    week.periods > current.week.periods || week.days.some((day) => !current.week.days.includes(day));
  const isPinned = (pin: Fixing): boolean => current.fixings.some((other) => isDeepStrictEqual(other, pin));
  return {
    ...current,
    ...lists,
    week:
      isLarger && (!week.assumed || current.week.assumed)
        ? {
            ...current.week,
            ...week,
            lunch: current.week.lunch,
            lunchDayLength: current.week.lunchDayLength,
            days: unique([...current.week.days, ...week.days]),
            periods: Math.max(week.periods, current.week.periods),
          }
        : current.week,
    term: current.term ?? incoming.term,
    figuresToBeat: current.figuresToBeat && (incoming.figuresToBeat ?? current.figuresToBeat),
    mapping: joinMappings(current.mapping, incoming.mapping),
    fixings: [...current.fixings, ...incoming.fixings.filter((pin) => !isPinned(pin))],
    standby: incoming.standby.length > 0 ? incoming.standby : current.standby,
  } as School;
}

/** Fields that say one thing together, so that files which have one of them decide all. */
const TOGETHER: (keyof Lesson)[][] = [
  [
    'sessions',
    'periods',
    'doubles',
    'fetIds',
    'subjects',
    'classes',
    'pupilGroups',
    'teachers',
    'teacherChoices',
    'lines',
    'audience',
    'assumed',
  ],
  ['weeks', 'weekChoices'],
  ['roomChoices', 'rooms'],
];

/** The fields, and the kinds of limit, that any of the entries has. */
function statedFields(list: EntityList, entries: object[]): Set<string> {
  const isStated = (value: unknown): boolean =>
    typeof value === 'object' && value !== null
      ? Object.keys(value).length > 0
      : value !== undefined && value !== false;
  const stated = new Set(
    entries.flatMap((entry) => [
      ...Object.entries(entry).flatMap(([field, value]) => (isStated(value) ? field : [])),
      ...((entry as Partial<Teacher>).limits ?? []).map(({ rule }) => `limit ${rule}`),
    ]),
  );
  for (const fields of list === 'lessons' ? TOGETHER : [])
    if (fields.some((field) => stated.has(field))) for (const field of fields) stated.add(field);
  return stated;
}

function mergeEntry(old: object | undefined, entry: object, stated: Set<string>): object {
  // A rule is one statement, whose fields make no sense in another.
  if (!old || 'rule' in entry) return entry;
  const merged = {
    ...entry,
    ...Object.fromEntries(Object.entries(old).filter(([field]) => !stated.has(field))),
  };
  const [kept, fresh] = [old, entry].map((some) => (some as Partial<Teacher>).limits);
  const isStated = ({ rule }: Limit): boolean => stated.has(`limit ${rule}`);
  return kept && fresh
    ? { ...merged, limits: [...fresh.filter(isStated), ...kept.filter((limit) => !isStated(limit))] }
    : merged;
}
