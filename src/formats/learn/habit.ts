import { periodNumber, periodNumbered } from '../../common/periods';
import { type Message, msg } from '../../language/message';
import type { Slot } from '../../school/fields';
import { InputError } from '../../school/input-error';
import type { School, Week } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import type { Reading } from '../report';
import type { OwnTimetable } from './own-timetable';

/** A school on its way through an import. Habits change it in place. */
export interface Draft {
  school: School;
  timetable?: Timetable;
  /** Set where the timetable is one to learn from. */
  own?: OwnTimetable;
}

export type Proposal = Pick<Reading, 'value' | 'isSure' | 'because'>;

/** Something about a school that other programs' files do not state. It is proposed as a reading, and then applied. */
export interface Habit extends Pick<Reading, 'name' | 'choices'> {
  title: Message;
  /** Undefined where there is nothing to say. */
  propose(draft: Draft): Proposal | undefined;
  /** Throws a `refusal` for a value that makes no sense. */
  apply(draft: Draft, value: string, isCorrected: boolean): void;
}

export const NONE = 'none';
export const YES = 'yes';
export const NO = 'no';
export const YES_OR_NO = [
  { value: YES, title: msg('yes') },
  { value: NO, title: msg('no') },
];

export function refusal({ title }: Habit, cause: Message): InputError {
  return InputError.of(cause, { field: title });
}

export function hasSlot(slots: Slot[], slot: Slot): boolean {
  return slots.some(({ day, period }) => day === slot.day && period === slot.period);
}

export function listText(items: (string | number)[]): string {
  return items.join(', ') || NONE;
}

export function listIn(value: string): string[] {
  if (/^(none|no|keine?|nein|-)$/i.test(value.trim())) return [];
  return value
    .split(/[,;]/)
    .map((item) => item.trim())
    .filter(Boolean);
}

/** Periods by the school's own numbers. */
export function periodsText(week: Week, periods: number[]): string {
  return listText(periods.map((period) => periodNumber(week, period)));
}

/** A period that the planner has typed, as files count it. With `least` 0, it may be the one before the first. */
export function periodIn(habit: Habit, week: Week, typed: string, least = 1): number {
  const period = /^\d+\.?$/.test(typed.trim()) ? periodNumbered(week, parseInt(typed)) : NaN;
  if (period >= least && period <= week.periods) return period;
  throw refusal(
    habit,
    msg('"{typed}" is no period of the day, which has {first} to {last}', {
      typed,
      first: periodNumber(week, 1),
      last: periodNumber(week, week.periods),
    }),
  );
}

/** The entries that the planner has listed by their keys. A key may itself have a comma. */
export function entriesIn<Entry extends { id: string }>(
  habit: Habit,
  entries: Entry[],
  value: string,
): Entry[] {
  const typed = listIn(value);
  const named = entries.filter(({ id }) => {
    const parts = id.split(/[,;]/).map((part) => part.trim());
    return typed.some((_, first) => parts.every((part, offset) => typed[first + offset] === part));
  });
  const unknown = typed.find((item) => !named.some(({ id }) => id.includes(item)));
  if (unknown !== undefined) throw refusal(habit, msg('the files have no "{unknown}"', { unknown }));
  return named;
}
