import { range, unique } from '../../common/collections';
import type { Language } from '../../language/languages';
import type { Slot } from '../../school/fields';
import { slotOfTime } from '../grid';
import { likenessOf, type Placement, type Problem } from '../problem';
import { dayOf, periodOf, timeAt, UNPLACED } from '../time';
import { describeFinding, type Violation } from '../violation';
import { Effects } from './effect';
import { withStarts } from './rooms';
import { bandOf } from './bands';

const LONGEST_CHAIN = 6;

export interface SlotRating extends Slot {
  /** Whether the session can go there without breaking a further hard rule. */
  free: boolean;
  costChange: number;
  /** The sessions that it would clash with. */
  inTheWay: number[];
  /** Putting them into words takes longer than finding them. */
  describe: (language?: Language) => Violation[];
}

export interface SwapChain {
  /** The first is the session that was asked about. */
  moves: ({ session: number } & Slot)[];
  costChange: number;
}

/** What moving one session to each of the week's slots would do. */
export function rateSlots(problem: Problem, placement: Placement, session: number): SlotRating[] {
  const effects = new Effects(problem, placement);
  const moving = bandOf(problem, session);
  return startsInWeek(problem, session).map((start) => {
    const changed = withStarts(problem, placement, new Map(moving.map((member) => [member, start])));
    const { costChange, broken } = effects.of(changed, moving);
    const clashing = broken.filter(({ rule }) => rule === 'clash').flatMap(({ sessions }) => sessions);
    return {
      free: broken.length === 0,
      ...slotOfTime(problem.school.week, start),
      costChange,
      inTheWay: unique(clashing).filter((other) => !moving.includes(other)),
      describe: (language) => broken.map((finding) => describeFinding(problem, changed, finding, language)),
    };
  });
}

/** Short exchanges that take a placed session elsewhere and break no further hard rule; the cheapest first. */
export function suggestChains(problem: Problem, placement: Placement, session: number): SwapChain[] {
  if (placement.starts[session] === UNPLACED) return [];
  const effects = new Effects(problem, placement);
  const chains = startsInWeek(problem, session).flatMap((start) => {
    const targets = kempeChain(problem, placement, session, start);
    if (
      !targets ||
      targets.size <= bandOf(problem, session).length ||
      changesNothing(problem, placement, targets)
    )
      return [];
    const { costChange, broken } = effects.of(withStarts(problem, placement, targets), [...targets.keys()]);
    const moves = [...targets].map(([moved, time]) => ({
      session: moved,
      ...slotOfTime(problem.school.week, time),
    }));
    return broken.length > 0 ? [] : { moves, costChange };
  });
  return chains.sort((a, b) => a.costChange - b.costChange || a.moves.length - b.moves.length);
}

/** Sessions of one lesson and length look alike, so exchanging them is no move. */
function changesNothing({ sessions }: Problem, { starts }: Placement, targets: Map<number, number>): boolean {
  const isAlike = (a: number, b: number): boolean => likenessOf(sessions[a]) === likenessOf(sessions[b]);
  return [...targets].every(([moved, time]) =>
    [...targets.keys()].some((other) => starts[other] === time && isAlike(moved, other)),
  );
}

function startsInWeek(problem: Problem, session: number): number[] {
  const { days, periods, sessions } = problem;
  const length = Math.max(...bandOf(problem, session).map((member) => sessions[member].length));
  return range(days).flatMap((day) => range(periods - length + 1).map((period) => timeAt(day, period)));
}

/** Whatever is in a moving session's way goes the opposite way. Unlike the search's, this copes with clashes. */
function kempeChain(
  problem: Problem,
  { starts }: Placement,
  first: number,
  target: number,
): Map<number, number> | undefined {
  const lengthOf = (session: number): number => problem.sessions[session].length;
  const forward = target - starts[first];
  if (forward === 0) return undefined;
  const backward = -Math.sign(forward) * Math.max(Math.abs(forward), lengthOf(first));
  const targets = new Map(bandOf(problem, first).map((member) => [member, target]));
  let links = 1;
  for (const [session, start] of targets) {
    const fits =
      start >= 0 && dayOf(start) < problem.days && periodOf(start) + lengthOf(session) <= problem.periods;
    if (!fits || links > LONGEST_CHAIN) return undefined;
    const shift = start - starts[session] === forward ? backward : forward;
    for (const other of problem.sessions[session].resources.flatMap(
      (resource) => problem.resources[resource].sessions,
    )) {
      const collides =
        starts[other] !== UNPLACED &&
        starts[other] < start + lengthOf(session) &&
        start < starts[other] + lengthOf(other);
      if (!collides || targets.has(other)) continue;
      for (const member of bandOf(problem, other)) targets.set(member, starts[other] + shift);
      links++;
    }
  }
  return targets;
}
