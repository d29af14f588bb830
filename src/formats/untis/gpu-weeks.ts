import { groupBy, lookUp, sum, unique } from '../../common/collections';
import { msg } from '../../language/message';
import { firstWeekday } from '../../language/weekdays';
import type { Position } from '../../school/input-error';
import { LONGEST_KEY } from '../../school/plain/bounds';
import type { SchoolInput } from '../../school/school';
import type { SchoolBuilder } from '../school-builder';
import { meetsIn, weeksOfYear } from '../weeks/calendar';
import { readWeekGroups, type WeekGroup } from '../weeks/groups';
import { findKinds, type Kinds, type Schedule } from '../weeks/kinds';
import { termOf } from '../weeks/term';
import { withTurns } from '../weeks/turns';
import type { PlacedRow, UntisLine } from './export';
import type { UntisRow } from './files';

/** The kinds of week that the lesson groups and dates of GPU002 make. */
export class GpuWeeks {
  readonly kinds: Kinds;
  readonly groups: Map<string, WeekGroup>;
  readonly term: SchoolInput['term'];
  readonly always: Schedule = { meets: () => true };
  private readonly schedules = new Map<string, Pick<UntisLine, 'schedule' | 'assumption'>>();

  constructor(
    builder: SchoolBuilder,
    lessons: Map<number, UntisRow[]>,
    placed: PlacedRow[],
    holidayRows: UntisRow[],
  ) {
    const { findings, options } = builder;
    const rows = [...lessons.values()].flat();
    const places = new Map<string, Position>();
    for (const row of rows)
      for (const name of groupsOf(row)) if (!places.has(name)) places.set(name, row.place);
    this.groups = readWeekGroups(places, options.mapping, findings, (unknown) =>
      meaningsShownBy(placed, lessons, unknown),
    );
    const alike = [...groupBy(rows, keyOf)].map(([key, [row]]) => ({
      key,
      row,
      firstDay: row.date(15),
      lastDay: row.date(16),
    }));
    const holidays = holidayRows.flatMap((row) => {
      const firstDay = row.date(3);
      if (row.text(3) === undefined) row.complain(3, msg('the holiday’s first day is missing'));
      return firstDay ? { name: row.text(2) ?? row.text(1), firstDay, lastDay: row.date(4) } : [];
    });
    const firsts = alike.flatMap(({ firstDay }) => firstDay ?? []).sort();
    const lasts = alike.flatMap(({ lastDay }) => lastDay ?? []).sort();
    const year =
      firsts.length > 0 && lasts.length > 0
        ? { firstDay: firsts[0], lastDay: lasts[lasts.length - 1] }
        : undefined;
    const place = { file: (rows.at(0) ?? placed.at(0))?.place.file };
    this.term = termOf(builder, year, holidays, rows.at(0)?.place ?? place);
    for (const { key, row, firstDay, lastDay } of alike) {
      const named = groupsOf(row).map((name) => lookUp(this.groups, name));
      const meanings = [
        ...named.map(({ meaning }) => meaning),
        { dates: year && { firstDay: firstDay ?? year.firstDay, lastDay: lastDay ?? year.lastDay } },
      ];
      const isWhole = named.every(({ means }) => means === 'all');
      this.schedules.set(key, {
        schedule: {
          name: isWhole ? undefined : groupsOf(row).join(' '),
          meets: (week) => meanings.every((meaning) => meetsIn(meaning, week)),
        },
        assumption: named.find(({ assumption }) => assumption)?.assumption,
      });
    }
    findings.throwProblems();
    const schedules =
      rows.length > 0 ? [...this.schedules.values()].map(({ schedule }) => schedule) : [this.always];
    const dated = [...this.groups.values()]
      .flatMap(({ meaning: { dates } }) => (dates ? [dates.firstDay, dates.lastDay] : []))
      .sort();
    const span =
      this.term ?? (dated.length > 0 ? { firstDay: dated[0], lastDay: dated[dated.length - 1] } : undefined);
    const meanings = [...this.groups.values()].map(({ meaning }) => meaning);
    const takeTurns = meanings.some(({ turn, isByNumber }) => turn !== undefined && !isByNumber);
    const hasHalves = meanings.some(({ half }) => half !== undefined);
    const calendar = weeksOfYear(span, this.term?.holidays ?? holidays, firstWeekday(options.days ?? []));
    this.kinds =
      this.term && (takeTurns || hasHalves)
        ? findKinds(
            withTurns(calendar, takeTurns ? ['A', 'B'] : [], hasHalves ? 2 : 1, findings),
            schedules,
            'guessed',
            place,
          )
        : findKinds(calendar, schedules, span && !takeTurns && !hasHalves ? 'known' : 'model', place);
  }

  of(row: UntisRow): Pick<UntisLine, 'schedule' | 'assumption'> {
    return lookUp(this.schedules, keyOf(row));
  }
}

/** That of the lesson, and that of the line. */
function groupsOf(row: UntisRow): string[] {
  return unique([12, 45].flatMap((field) => row.text(field, LONGEST_KEY) ?? []));
}

function keyOf(row: UntisRow): string {
  return JSON.stringify([groupsOf(row), row.text(15), row.text(16)]);
}

/** What GPU001 tells about groups whose names tell nothing: which take turns at one time, and which it lacks. */
function meaningsShownBy(
  placed: PlacedRow[],
  lessons: Map<number, UntisRow[]>,
  unknown: string[],
): Map<string, string> {
  const meanings = new Map<string, string>();
  if (placed.length === 0) return meanings;
  const groupOf = (number: number): string | undefined =>
    lessons
      .get(number)
      ?.flatMap(groupsOf)
      .find((name) => unknown.includes(name));
  for (const who of ['teacher', 'schoolClass'] as const) {
    for (const atOnce of groupBy(
      placed.filter((row) => row[who]),
      (row) => JSON.stringify([row[who], row.day, row.period]),
    ).values()) {
      const names = unique(atOnce.flatMap(({ number }) => groupOf(number) ?? []));
      if (names.length !== 2) continue;
      const [first, second] = meanings.has(names[1]) ? names.reverse() : names;
      meanings.set(first, meanings.get(first) ?? 'A');
      if (!meanings.has(second)) meanings.set(second, meanings.get(first) === 'A' ? 'B' : 'A');
    }
  }
  const shown = new Set(placed.map(({ number }) => groupOf(number)));
  const periodsOf = (name: string): number =>
    sum([...lessons].map(([number, [row]]) => (groupOf(number) === name && Number(row.text(2))) || 0));
  const absent = unknown.filter((name) => !shown.has(name));
  // The weeks that it does not show have about as many periods, so the absent groups replace others of their size.
  let surplus = sum(absent.map(periodsOf));
  for (const name of absent) meanings.set(name, '2');
  const others = unknown.filter((name) => !meanings.has(name));
  for (const name of others.sort(
    (a, b) => Math.abs(periodsOf(a) - surplus) - Math.abs(periodsOf(b) - surplus),
  )) {
    if (periodsOf(name) >= 2 * surplus) continue;
    meanings.set(name, '1');
    surplus -= periodsOf(name);
  }
  return meanings;
}
