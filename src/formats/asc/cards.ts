import { groupBy, range } from '../../common/collections';
import type { Position } from '../../school/input-error';
import { runsOf } from '../untis/placed';
import type { Time } from './grid';

/** A lesson's place in the timetable. */
export interface Card extends Time {
  /** In periods, where the card says. */
  length?: number;
  rooms: string[];
  weeks: string[];
  isLocked: boolean;
  place: Position;
}

/** The periods of one session, as a card each. */
export type Block = Card[];

/**
 * aSc's own export gives a double a card for each period; other files give it one. `length` is that of the lesson's
 * sessions, and `isAll` tells whether so many cards, each a session, would be the whole lesson.
 */
export function blocksOf(cards: Card[], length: number, isAll: (cards: Card[]) => boolean): Block[] {
  const runs = [...groupBy(cards, ({ weeks }) => weeks.join('\n')).values()].map((alike) =>
    runsOf(inOrder(alike)),
  );
  const areStarts = runs.flat().every((run) => run.length === 1) && isAll(cards);
  return runs.flatMap((ofWeeks) => {
    const blocks: Block[] = [];
    for (const run of ofWeeks) {
      for (const card of run) {
        const last = blocks.at(-1) ?? [];
        if (last.some(({ day, period }) => day === card.day && period === card.period)) continue;
        const span = card.length ?? (areStarts ? length : 1);
        if (span === 1 && run.includes(last[0]) && last.length < length) last.push(card);
        else
          blocks.push([
            card,
            ...range(span - 1).map((index) => ({ ...card, period: card.period + index + 1 })),
          ]);
      }
    }
    return blocks;
  });
}

/** Some files repeat a card for each of its teachers or classes. */
function inOrder(cards: Card[]): Card[] {
  return [...groupBy(cards, ({ day, period }) => `${day} ${period}`).values()]
    .map(([card]) => card)
    .sort((a, b) => a.day - b.day || a.period - b.period);
}
