import { type Message, msg } from '../../language/message';
import { duplicate } from '../../school/check/complaints';
import { periodNumbered } from '../../common/periods';
import type { Limit, Week } from '../../school/school';
import { ENTITY_WORDS, entityNamed } from '../../school/entity-names';
import { type Item, type MasterList, PRICE, type SchoolBuilder } from '../school-builder';
import { GPU_FILES, type UntisFiles, type UntisRow } from './files';
import { sum } from '../../common/collections';
import { type PlacedRow, stated } from './export';
import { lunchPeriods } from './lunch';

const LONGEST_CHAIN = 100;
/** Going without lunch is worse than the gap or the extra period that it would take to avoid it. */
const LUNCH_PRICE = 3 * PRICE;

const SOURCES = [
  ['rooms', 'GPU005', 8],
  ['subjects', 'GPU006', 7],
  ['classes', 'GPU003', 5],
  ['teachers', 'GPU004', 6],
] as const;

/** Reads GPU003 to GPU006. Of a teacher, no personal field but the name is looked at. */
export function readMasterData(
  builder: SchoolBuilder,
  files: UntisFiles,
  placed: PlacedRow[],
  week: Pick<Week, 'periods' | 'periodNames'>,
): void {
  refuseMixedUp(builder, files);
  const each = <List extends MasterList>(
    list: List,
    rows: UntisRow[] = [],
    read: (row: UntisRow, id: string) => Item<List>,
  ): void => {
    for (const row of rows) {
      const id = row.key(1);
      if (id === undefined || id === '?')
        builder.findings.note(
          'leftOut',
          row.place,
          msg('a {kind} without a short name', { kind: ENTITY_WORDS[list] }),
        );
      else if (builder.lists[list].has(id)) row.complain(1, duplicate(entityNamed(list, id)));
      else builder.add(list, read(row, id), row.place);
    }
  };
  const limit = (rule: Limit['rule'], value: number | undefined): Limit[] =>
    value === undefined ? [] : [{ rule, value, price: PRICE }];
  const eating = (rows: UntisRow[] = [], field: number): Set<string | undefined> =>
    new Set(rows.filter((row) => Number(row.text(field)) > 0).map((row) => row.key(1)));
  const eaters = { schoolClass: eating(files.GPU003, 9), teacher: eating(files.GPU004, 12) };
  const given = builder.options.lunch;
  const { first, last } =
    typeof given === 'object'
      ? { first: periodNumbered(week, given.first), last: periodNumbered(week, given.last) }
      : lunchPeriods(placed, eaters, week.periods);
  const lunch = (row: UntisRow, field: number): Limit[] => {
    const value = row.limit(field, msg('the lunch break'));
    if (value === undefined) return [];
    if (last - first + 1 < value)
      return (
        builder.findings.note(
          'leftOut',
          row.place,
          msg('a lunch break of {value} periods, for which the day has no room', { value }),
        ) ?? []
      );
    return [{ rule: 'lunchBreak', value, periods: { first, last }, price: LUNCH_PRICE }];
  };

  each('rooms', files.GPU005, (row, id) => ({
    id,
    name: row.text(2),
    capacity: row.limit(8, msg('the capacity')),
  }));
  addAlternatives(builder, files.GPU005);
  each('subjects', files.GPU006, (row, id) => {
    builder.subjectRooms.set(id, row.keys(4));
    return { id, name: row.text(2), isMain: row.text(5)?.includes('H') || undefined };
  });
  each('classes', files.GPU003, (row, id) => {
    const rooms = row.keys(4).map((room) => builder.ensure('rooms', room, row.place).id);
    return {
      id,
      name: row.text(2),
      homeRooms: rooms.length > 0 ? { rooms, price: PRICE } : undefined,
      size: sum([17, 18].map((field) => row.number(field, msg('the number of pupils')) ?? 0)) || undefined,
      minDayLength: row.limit(7, msg('the least periods a day')),
      maxDayLength: row.limit(8, msg('the most periods a day')),
      limits: lunch(row, 9),
    };
  });
  addClassGroups(builder, files.GPU003);
  each('teachers', files.GPU004, (row, id) => ({
    id,
    name: [row.text(29, 400), row.text(2, 400)].filter(Boolean).join(' ') || undefined,
    maxPeriodsPerDay: row.limit(9, msg('the most periods a day')),
    maxGaps: row.number(11, msg('the most gaps a week')),
    limits: [
      ...limit('minPeriodsPerDay', row.limit(8, msg('the least periods a day'))),
      ...limit('maxPeriodsInRow', row.limit(14, msg('the most periods in a row'))),
      ...lunch(row, 12),
    ],
  }));
}

/** Each room names the next of its chain, which may loop. */
function addAlternatives(builder: SchoolBuilder, rows: UntisRow[] = []): void {
  const next = new Map(rows.map((row) => [row.key(1), stated(row.key(3))]));
  for (const row of rows) {
    const room = builder.lists.rooms.get(row.key(1) ?? '');
    if (!room) continue;
    const chain = new Set([room.id]);
    for (const link of chain)
      if (chain.size <= LONGEST_CHAIN)
        chain.add(builder.ensure('rooms', next.get(link) ?? link, row.place).id);
    room.alternatives = [...chain].slice(1);
  }
}

/** Neighbouring classes share pupils until their code falls, and each draws from those with a lower code. */
function addClassGroups({ lists }: SchoolBuilder, rows: UntisRow[] = []): void {
  let run: { id: string; code: number }[] = [];
  for (const row of rows) {
    const [schoolClass, code = 0] = [
      lists.classes.get(row.key(1) ?? ''),
      row.number(13, msg('the class group')),
    ];
    if (code === 0 || code < (run.at(-1)?.code ?? 0)) run = [];
    if (!schoolClass || code === 0) continue;
    schoolClass.drawsFrom = run.filter((other) => other.code < code).map(({ id }) => id);
    run.push({ id: schoolClass.id, code });
  }
}

/** These four files look alike, so one is known to be wrong only by the names that the lessons use. */
function refuseMixedUp(builder: SchoolBuilder, files: UntisFiles): void {
  const used = SOURCES.map(([, , field]) => new Set(files.GPU002?.map((row) => row.text(field, Infinity))));
  for (const [index, [, name]] of SOURCES.entries()) {
    const keys = files[name]?.flatMap((row) => row.text(1, Infinity) ?? []) ?? [];
    const hits = used.map((names) => keys.filter((key) => names.has(key)).length);
    const likely = hits.indexOf(Math.max(...hits));
    if (hits[index] > 0 || 2 * hits[likely] <= keys.length) continue;
    const message: Message = msg(
      '{name} should hold {wanted}, but the lessons use its names as {found}; is it the wrong file?',
      { name, wanted: GPU_FILES[name], found: GPU_FILES[SOURCES[likely][1]] },
    );
    builder.findings.complain({ file: files[name]?.[0].place.file }, message);
  }
  builder.findings.throwProblems();
}
