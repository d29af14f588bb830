import { groupBy, lookUp, range, recordOf, sum, unique } from '../../common/collections';
import { listed, msg } from '../../language/message';
import { unknownOne } from '../../school/check/complaints';
import { entityNamed } from '../../school/entity-names';
import type { Position } from '../../school/input-error';
import { LINE_LISTS, listsOf } from '../../school/plain/lessons';
import type { Line, Mapping } from '../../school/school';
import { freeKey } from '../table/names';
import { meetsIn, weeksOfYear } from '../weeks/calendar';
import { readWeekGroups } from '../weeks/groups';
import { findKinds, type Schedule } from '../weeks/kinds';
import type { LessonCells, RowValues } from './columns';
import { fitted } from './doubles';
import { addGroups } from './pupil-groups';
import type { ReadRow, RowReader } from './rows';

export const NO_PERIODS = msg('a row whose cell for the periods is empty');

/** Makes lessons of their rows: with keys, sessions, lines, and the groups and weeks that no sheet lists. */
export class LessonRows {
  constructor(private readonly reader: RowReader) {}

  complete(rows: ReadRow[]): ReadRow[] {
    const taken = new Set(rows.map(({ entry }) => entry.id));
    if (!this.reader.lists.has('pupilGroups')) addGroups(this.reader, rows);
    return this.couple(rows)
      .filter((row) => this.statesPeriods(row))
      .map((coupled) => {
        const row = this.divide(coupled);
        const lesson = row.entry as LessonCells;
        const {
          classes = [],
          pupilGroups = [],
          subjects = [],
        } = lesson.lines ? listsOf(lesson.lines) : lesson;
        const label =
          [[...classes, ...pupilGroups].join('+'), subjects.join('+')].filter(Boolean).join('-') || 'lesson';
        lesson.id ??= freeKey(
          /^\d+$/.test(lesson.coupling ?? '') ? `${lesson.coupling} ${label}` : label,
          taken,
        );
        for (const field of ['weeklyPeriods', 'doubleRange', 'coupling'])
          Reflect.deleteProperty(lesson, field);
        return row;
      })
      .filter(({ entry: { sessions, id }, place }) => {
        const isEmpty = (sessions as number[] | undefined)?.length === 0;
        if (isEmpty)
          this.reader.findings.note(
            'leftOut',
            place,
            msg('lesson "{id}" has no periods', { id: String(id) }),
          );
        return !isEmpty;
      });
  }

  addLines(rows: ReadRow[]): void {
    const { reader } = this;
    const lessons = reader.lists.get('lessons') ?? [];
    const positions = new Map(lessons.map(({ id }, position) => [id, position]));
    for (const row of rows) {
      const { lesson, ...line } = row.entry;
      const position = positions.get(lesson);
      if (position === undefined)
        reader.findings.complain(
          row.place,
          typeof lesson === 'string'
            ? unknownOne(entityNamed('lessons', lesson))
            : msg('a line needs its lesson'),
        );
      else
        reader.locate(
          ['lessons', position, 'lines', ((lessons[position].lines ??= []) as RowValues[]).push(line) - 1],
          row,
        );
    }
  }

  /** Without a sheet for them, the weeks that lessons name are lesson groups, as in Untis. */
  inferWeeks(mapping: Mapping | undefined): Mapping['weekGroups'] {
    const { reader } = this;
    if (reader.lists.has('weeks')) return undefined;
    const lessons = (reader.lists.get('lessons') ?? []) as LessonCells[];
    const users = lessons.flatMap((lesson) => [lesson, ...(lesson.lines ?? [])]);
    const groups = readWeekGroups(
      new Map(users.flatMap(({ weeks = [] }) => weeks.map((name) => [name, {}]))),
      mapping,
      reader.findings,
    );
    const schedules = new Map(
      [...groups].map(([name, { meaning }]): [string, Schedule] => [
        name,
        { name, meets: (week) => meetsIn(meaning, week) },
      ]),
    );
    const kinds = findKinds(weeksOfYear(), [...schedules.values(), { meets: () => true }], 'model');
    for (const week of kinds.weeks) reader.add('weeks', { entry: week, place: {}, cells: [] });
    for (const user of users.filter(({ weeks }) => weeks)) {
      const ofGroups = (user.weeks ?? []).map((name) => kinds.weeksOf(lookUp(schedules, name)));
      user.weeks = ofGroups.includes(undefined) ? undefined : unique(ofGroups.flat() as string[]);
    }
    return [...groups.values()].map(({ name, means }) => ({ name, means }));
  }

  /** Rows with one number, or under one merged cell of periods, are the lines of one coupling. So are those that Untis prints below a number. */
  private couple(rows: ReadRow[]): ReadRow[] {
    let previous: unknown;
    const couplings = groupBy(rows, (row) => {
      const { coupling, weeklyPeriods, sessions, periods } = row.entry as LessonCells;
      const isMerged = row.cells.some(
        ({ field, isContinued }) => isContinued && ['weeklyPeriods', 'sessions'].includes(field),
      );
      const goesOn =
        isMerged || (typeof previous === 'string' && (weeklyPeriods ?? sessions ?? periods) === undefined);
      return (previous = coupling ?? (goesOn ? previous : row));
    });
    return [...couplings.values()].map((coupled) => {
      const [first] = coupled;
      if (coupled.length === 1) return first;
      const all = coupled.map(({ entry }) => entry as LessonCells);
      const stated = unique(
        all.flatMap(({ weeklyPeriods, sessions }) => (weeklyPeriods ?? sessions)?.toString() ?? []),
      );
      if (stated.length > 1)
        this.reader.findings.complain(
          coupled[1].place,
          msg('the rows of one coupling must have the same periods, not {stated}', {
            stated: listed(stated),
          }),
        );
      const weeks = all.every((cells) => !cells.weeks || cells.weeks.join() === all[0].weeks?.join())
        ? all[0].weeks
        : undefined;
      const lines = all.flatMap(
        ({
          teachers = [],
          subjects = all[0].subjects ?? [],
          classes,
          pupilGroups,
          pupils,
          roomChoices = [],
          ...own
        }) =>
          range(Math.max(1, teachers.length, subjects.length, roomChoices.length)).map((index): Line => ({
            teacher: teachers[index] ?? teachers.at(-1),
            subject: subjects[index] ?? subjects.at(-1),
            ...((classes ?? pupilGroups) ? { classes, pupilGroups } : { classes: all[0].classes }),
            pupils,
            rooms: roomChoices.at(index)?.rooms,
            weeks: weeks ? undefined : own.weeks,
          })),
      );
      const perLine = recordOf([...LINE_LISTS, 'pupils', 'roomChoices'], () => undefined);
      return {
        ...first,
        entry: { ...all.reduceRight((later, cells) => ({ ...later, ...cells })), ...perLine, weeks, lines },
      };
    });
  }

  /** Only now is it known that no other line of its coupling has the periods. */
  private statesPeriods({ entry, cells }: ReadRow): boolean {
    const { weeklyPeriods, sessions, periods } = entry as LessonCells;
    const cell = cells.find(({ field, isAbsent }) => field === 'weeklyPeriods' && !isAbsent);
    if (!cell || cell.failed || (weeklyPeriods ?? sessions ?? periods) !== undefined) return true;
    return this.reader.findings.note('leftOut', cell.place, NO_PERIODS) ?? false;
  }

  /** Weekly periods become singles, with as many doubles as it takes to fit the days. */
  private divide(row: ReadRow): ReadRow {
    const lesson = row.entry as LessonCells;
    const { weeklyPeriods, doubleRange } = lesson;
    const { findings, grid } = this.reader;
    const placeOf = (name: string): Position =>
      row.cells.find(({ field }) => field === name)?.place ?? row.place;
    // A cell that could not be read has its complaint, and needs no second one for the missing sessions.
    if (row.cells.some(({ field, failed }) => failed && field === 'weeklyPeriods')) lesson.sessions ??= [1];
    if (typeof weeklyPeriods === 'number' && lesson.sessions && sum(lesson.sessions) !== weeklyPeriods)
      findings.complain(
        placeOf('sessions'),
        msg('{sessions} does not add up to the row’s {periods} periods', {
          sessions: lesson.sessions.join('+'),
          periods: weeklyPeriods,
        }),
      );
    if (doubleRange && lesson.periods)
      lesson.doubles = fitted(doubleRange, lesson.periods, grid.days.length).doubles;
    if (weeklyPeriods === undefined || lesson.sessions || lesson.periods) return row;
    // What is wrong with the sessions is wrong with the cell that they came from.
    const cells = [...row.cells, { field: 'sessions', place: placeOf('weeklyPeriods'), failed: false }];
    if (typeof weeklyPeriods !== 'number')
      return { ...row, cells, entry: { ...lesson, sessions: weeklyPeriods } };
    const periods = weeklyPeriods > 0 ? Math.max(1, Math.round(weeklyPeriods)) : 0;
    if (periods !== weeklyPeriods)
      findings.note(
        'assumed',
        row.place,
        msg('{given} periods a week are rounded to {periods}; for a fortnightly lesson, give its week', {
          given: weeklyPeriods,
          periods,
        }),
      );
    if (doubleRange && periods > 0) {
      const { doubles, isChanged } = fitted(doubleRange, periods, grid.days.length);
      lesson.doubles = doubles;
      if (isChanged)
        findings.note(
          'assumed',
          placeOf('doubleRange'),
          msg(
            '{periods} periods a week get {min} to {max} doubles, since what the cell asks for does not fit',
            { periods, min: doubles.min, max: doubles.max },
          ),
        );
    }
    if (lesson.doubles && periods > 0) return { ...row, entry: { ...lesson, periods } };
    const count = Math.min(periods, grid.days.length);
    const sessions = range(count).map((index) => Math.ceil((periods - index) / count));
    if (count < periods)
      findings.note(
        'assumed',
        row.place,
        msg('{periods} periods a week are {sessions}, to fit {days} days', {
          periods,
          sessions: sessions.join('+'),
          days: count,
        }),
      );
    return { ...row, cells, entry: { ...lesson, sessions, doubles: undefined } };
  }
}
