import { joined, type Message, msg } from '../../language/message';
import { date } from '../../school/fields';
import type { DateRange } from '../../school/school';

/** When a lesson group meets. What it leaves open, it meets in throughout. */
export interface Meaning {
  /** Every other week: 0 for A, 1 for B. */
  turn?: number;
  /** Set if the turns are the calendar's odd and even weeks. */
  isByNumber?: boolean;
  half?: number;
  dates?: Required<DateRange>;
}

/** "all", "A", "B", "odd", "even", "1", "2", one of each as in "A1", or "2026-09-14..2027-01-29". */
export function parseMeaning(text: string): Meaning | undefined {
  const [firstDay, lastDay] = text.split('..');
  if ([firstDay, lastDay].every((day) => date.safeParse(day).success))
    return { dates: { firstDay, lastDay } };
  const [whole, turn, half] = /^(?:all|(a|b|odd|even)? ?([12])?)$/.exec(text.toLowerCase()) ?? [];
  if (!whole) return undefined;
  return {
    turn: turn ? Number(turn === 'b' || turn === 'even') : undefined,
    isByNumber: turn?.length > 1,
    half: half ? Number(half) - 1 : undefined,
  };
}

export function describeMeaning({ turn, isByNumber, half, dates }: Meaning): Message {
  if (dates) return msg('from {firstDay} to {lastDay}', dates);
  const turns = isByNumber
    ? [msg('in odd weeks'), msg('in even weeks')]
    : ['A', 'B'].map((week) => msg('every other week, as week {week}', { week }));
  if (turn === undefined && half === undefined) return msg('every week');
  return joined([
    turn !== undefined && turns[turn],
    half !== undefined && msg('in half-year {half}', { half: half + 1 }),
  ]);
}

const WEEK = '(?:w|wo|wk|woche|wochen|week|weeks)';
const HALF = '(?:h|hj|halbj|halbjahr|s|sem|semester|term|half|hy)';
const USUAL: [RegExp, string][] = [
  [/^(year|jahr|jaar|ganzjahr|ganzjährig|gj|all|alle|ab|weekly|wöchentlich|everyweek|jede|immer)$/, 'all'],
  [new RegExp(`^(u|ukw|ug|ungerade|odd|oneven)${WEEK}?$`), 'odd'],
  [new RegExp(`^(g|gkw|gerade|even)${WEEK}?$`), 'even'],
  [new RegExp(`^(${WEEK}?a${WEEK}?|${WEEK}1|1${WEEK})$`), 'A'],
  [new RegExp(`^(${WEEK}?b${WEEK}?|${WEEK}2|2${WEEK})$`), 'B'],
  [new RegExp(`^(${HALF}(1|i)|(1|1st|i)${HALF}|ws|wise|winter)$`), '1'],
  [new RegExp(`^(${HALF}(2|ii)|(2|2nd|ii)${HALF}|ss|sose|sommer|summer)$`), '2'],
];

/** What a group's name says, as a whole or in its parts, as in "1.HJ A". */
export function usualMeaning(name: string): string | undefined {
  const find = (text: string): string | undefined =>
    USUAL.find(([pattern]) => pattern.test(text.toLowerCase().replace(/[^\p{L}\d]/gu, '')))?.[1];
  const parts = name
    .split(/[\s_/,+-]+/)
    .flatMap((part) => find(part) ?? [])
    .filter((part) => part !== 'all');
  const combined = [parts.find((part) => /\D/.test(part)), parts.find((part) => /\d/.test(part))].join('');
  return find(name) ?? (combined || undefined);
}

/** Two names that differ only in a last A and B, or 1 and 2, take turns. */
export function meaningAsPair(name: string, all: string[]): string | undefined {
  const stem = name.slice(0, -1);
  const last = name.slice(-1).toUpperCase();
  const endings = all
    .filter((other) => other.slice(0, -1) === stem)
    .map((other) => other.slice(-1).toUpperCase());
  return ['AB', '12'].includes(endings.sort().join('')) ? last : undefined;
}
