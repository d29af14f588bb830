import { msg } from '../../language/message';
import { append, unique } from '../../common/collections';
import { LONGEST_KEY } from '../../school/plain/bounds';
import type { Interval, Slot } from '../../school/fields';
import type { Position } from '../../school/input-error';
import { entityNamed } from '../../school/entity-names';
import { shortened } from '../table/names';
import { type MasterList, PRICE, type SchoolBuilder } from '../school-builder';
import type { UntisRow } from './files';

const KINDS: Partial<Record<string, MasterList>> = { L: 'teachers', K: 'classes', R: 'rooms', F: 'subjects' };
const BLOCKED = -3;
/** For a class, Untis calls this core time, and a free period in it is among its worst faults. */
const CORE_TIME = 3;

export interface Request {
  list: MasterList;
  key: string;
  day: number;
  period: number;
  value: number;
  place: Position;
}

export function readRequests(rows: UntisRow[], days: number, periods: Interval): Request[] {
  return rows.flatMap((row) => {
    const list =
      KINDS[row.text(1)?.toUpperCase() ?? ''] ??
      row.complain(1, msg('the kind must be L, K, R or F, not "{text}"', { text: row.text(1) ?? '' }));
    const key = row.key(2) ?? row.complain(2, msg('the short name is missing'));
    const [day, period, value = 0] = [
      row.position(3, 'weekday', days),
      row.period(4, periods),
      row.number(5, msg('the value')),
    ];
    if (Math.abs(value) > 3) row.complain(5, msg('the value must be -3 to 3, not {value}', { value }));
    return list && key && day && period && value !== 0
      ? { list, key, day, period, value, place: row.place }
      : [];
  });
}

/** Makes -3 a block, and other values wishes whose price is their size. */
export function applyRequests(builder: SchoolBuilder, requests: Request[], days: string[]): void {
  const { findings, lists } = builder;
  const seen = new Set<string>();
  const ofSubjects = new Map<string, (Request & { slot: Slot })[]>();
  // The strongest objection counts where a period is named twice.
  for (const request of requests.toSorted((a, b) => a.value - b.value)) {
    const { list, key, value, place } = request;
    const slot = { day: days[request.day - 1], period: request.period };
    const identity = [list, key, request.day, slot.period].join();
    const what = entityNamed(list, key);
    if (seen.has(identity))
      findings.note('merged', place, msg('a second request of {what} for this period', { what }));
    else if (!lists[list].has(key))
      findings.note('leftOut', place, msg('a request of {what}, which no other file names', { what }));
    else if (list === 'subjects') append(ofSubjects, `${Math.min(value, 0)} ${key}`, { ...request, slot });
    else if (value === BLOCKED) (builder.ensure(list, key, place).blocked ??= []).push(slot);
    else if (list === 'teachers' || list === 'classes')
      (builder.ensure(list, key, place).timeWishes ??= []).push({
        ...slot,
        price: list === 'classes' && value === CORE_TIME ? 2 * PRICE : Math.abs(value),
        ...(value > 0 && { wanted: true }),
      });
    else
      findings.note(
        'leftOut',
        place,
        msg('a wish of {value} for {what}, which Stecktafel cannot express', { value, what }),
      );
    seen.add(identity);
  }
  for (const alike of ofSubjects.values()) applySubjectRequests(builder, alike);
}

/** One subject's requests of one value against some periods, or all that it has for some. */
function applySubjectRequests(builder: SchoolBuilder, requests: (Request & { slot: Slot })[]): void {
  const [{ key, value, place }] = requests;
  const lessons = [...builder.lists.lessons.values()].filter(({ subjects }) => subjects?.includes(key));
  const slotsFrom = (least: number): Slot[] =>
    requests.flatMap((request) => (request.value >= least ? request.slot : []));
  const addRule = (rule: 'allowedTimes' | 'forbiddenTimes', level: number, price: number): unknown =>
    builder.add(
      'sessionRules',
      {
        id: shortened(`${key} ${level}`, LONGEST_KEY),
        rule,
        slots: slotsFrom(level),
        price,
        sessions: lessons.map(({ id }) => ({ lesson: id })),
      },
      place,
    );
  if (value === BLOCKED) for (const lesson of lessons) (lesson.blocked ??= []).push(...slotsFrom(BLOCKED));
  else if (lessons.length === 0) return;
  else if (value < 0) addRule('forbiddenTimes', value, -value);
  else {
    // A session pays the difference between its period's value and the best.
    const levels = unique(requests.map((request) => request.value));
    levels.forEach((level, index) => addRule('allowedTimes', level, level - (levels[index - 1] ?? 0)));
  }
}
