import { groupBy, match, range } from '../../common/collections';
import { forbidsGaps, isHard, ofKind } from '../../problem/constraints';
import { tiePins } from '../../problem/domains';
import { layOut } from '../../problem/evaluate/agenda';
import { assess } from '../../problem/evaluate/assess';
import type { Finding } from '../../problem/evaluate/finding';
import type { Phrases } from '../../problem/phrases';
import { emptyPlacement } from '../../problem/placement';
import type { Placement, Problem } from '../../problem/problem';
import {
  countPeriods,
  covered,
  dayOf,
  includesTime,
  span,
  UNPLACED,
  type WeekMask,
} from '../../problem/time';
import { describeFinding } from '../../problem/violation';
import { type Conflict, conflict, type Wording } from './conflict';
import { hardPatternsOf } from './load';

/** What the hard pins break by themselves, wherever the other sessions go. */
export function clashingPins(problem: Problem, starts: WeekMask[]): Conflict[] {
  const { placement, guessed } = placePins(problem, starts);
  if (placement.starts.every((start) => start === UNPLACED)) return [];
  const isComplete = !placement.starts.includes(UNPLACED);
  const broken = assess(problem, placement).broken.filter((finding) => {
    const dependsOnWhich = finding.constraint?.sessionRule !== undefined || finding.room !== undefined;
    return (
      isBeyondCure(finding, isComplete) &&
      !(dependsOnWhich && finding.sessions.some((session) => guessed.has(session)))
    );
  });
  const conflicts = broken.map((finding) => {
    const { rule, sessions, resource, room, constraint } = finding;
    const sentence: Wording = (say) => {
      const { message } = describeFinding(problem, placement, finding, say.language);
      const pins =
        constraint?.kind === 'pattern' && sessions.length > 0
          ? ` ${say.pick('Pinned', 'Fixiert')}: ${pinsPhrase(say, placement, sessions)}.`
          : '';
      return `${say.pick('the pins cannot all be kept', 'die Fixierungen widersprechen sich')}. ${message}${pins}`;
    };
    return conflict(problem, sentence, {
      rules: ['fixing', rule],
      sessions,
      resources: resource === undefined ? [] : [resource],
      rooms: room === undefined ? [] : [room],
    });
  });
  if (conflicts.length > 0) return conflicts;
  return [...stretchedDays(problem, placement), ...crowdedRooms(problem, placement, guessed)];
}

function pinsPhrase(say: Phrases, { starts }: Placement, sessions: number[]): string {
  return say.list(sessions.map((session) => say.session(session, starts[session])));
}

/** `guessed` holds the sessions that stand in for another of their lesson which might keep the pin instead. */
function placePins(problem: Problem, starts: WeekMask[]): { placement: Placement; guessed: Set<number> } {
  const placement = emptyPlacement(problem);
  const guessed = new Set<number>();
  const tied = tiePins(
    problem,
    starts.map((own) => ({ starts: own })),
  );
  const pins = ofKind(problem.constraints, 'pin').filter((pin) => isHard(pin) && pin.rule === 'fixing');
  for (const pin of pins.toSorted((a, b) => Number(tied.has(b)) - Number(tied.has(a)))) {
    const session = tied.get(pin) ?? pin.sessions.find((own) => placement.starts[own] === UNPLACED);
    if (session === undefined) continue;
    if (!tied.has(pin)) guessed.add(session);
    placement.starts[session] = pin.start ?? placement.starts[session];
    if (tied.has(pin)) placement.rooms[session] = [...new Set([...placement.rooms[session], ...pin.rooms])];
  }
  return { placement, guessed };
}

/** Whether placing more sessions, rooms or standby could not mend a finding. */
function isBeyondCure({ rule, constraint }: Finding, isComplete: boolean): boolean {
  if (!constraint) return rule === 'clash' || rule === 'blocked';
  switch (constraint.kind) {
    case 'pin':
    case 'standby':
      return false;
    case 'moves':
      return isComplete;
    case 'spread':
      return isComplete || constraint.count !== 'fullDays';
    case 'pattern': {
      const onlyGrows = ['load', 'busy', 'used', 'span', 'run'].includes(constraint.measure.of);
      return isComplete || (constraint.sense === 'atMost' && onlyGrows);
    }
    default:
      return true;
  }
}

/** Without gaps, a day is at least as long as its pins are far apart. */
function stretchedDays(problem: Problem, placement: Placement): Conflict[] {
  const { days } = layOut(problem, placement);
  return [...hardPatternsOf(problem)].flatMap(([resource, limits]) => {
    const noGaps = limits.find(forbidsGaps);
    if (!noGaps) return [];
    const longest = limits.filter(
      ({ measure, sense, per }) =>
        measure.of === 'load' &&
        measure.periods === covered(0, problem.periods) &&
        sense === 'atMost' &&
        per === 'day',
    );
    return days[resource].flatMap(({ taught, blocked, sessions }, day) => {
      const length = countPeriods(span(taught) & ~blocked);
      const limit = longest.find(({ bounds }) => length > bounds[day]);
      if (!limit) return [];
      const ends = [sessions[0], sessions[sessions.length - 1]];
      const sentence: Wording = (say) => {
        const [pins, who] = [pinsPhrase(say, placement, ends), say.resource(problem.resources[resource])];
        return say.pick(
          `the pins of ${pins} stretch the day of ${who} to ${length} periods, ` +
            `since it may have no gaps, but ${say.rule(limit)} allows ${limit.bounds[day]}`,
          `die Fixierungen von ${pins} dehnen den Tag von ${who} auf ${length} Stunden, ` +
            `da er keine Lücken haben darf, aber ${say.rule(limit)} erlaubt ${limit.bounds[day]}`,
        );
      };
      return conflict(problem, sentence, {
        rules: ['fixing', noGaps.rule, limit.rule],
        sessions: ends,
        resources: [resource],
      });
    });
  });
}

/** Pinned sessions that need more rooms at one time than there are. */
function crowdedRooms(problem: Problem, placement: Placement, guessed: Set<number>): Conflict[] {
  const uses = placement.starts.flatMap((start, session) => {
    const { length, needs, lesson } = problem.sessions[session];
    if (start === UNPLACED || (guessed.has(session) && lesson.roomChoices.some((choice) => choice.session)))
      return [];
    return range(length).flatMap((offset) =>
      needs.filter(({ optional }) => !optional).map((need) => ({ time: start + offset, session, need })),
    );
  });
  return [...groupBy(uses, ({ time }) => time)].flatMap(([time, together]) => {
    const given = match(
      together.map(({ need }) =>
        need.rooms.filter((room) => !includesTime(problem.rooms[room].blocked, time)),
      ),
    );
    const unserved = together.find((_, index) => given[index] === undefined)?.need;
    if (!unserved) return [];
    const rivals = together.filter(
      ({ need }) => need === unserved || need.rooms.some((room) => unserved.rooms.includes(room)),
    );
    const sessions = [...new Set(rivals.map(({ session }) => session))];
    const sentence: Wording = (say) => {
      const pins = pinsPhrase(say, placement, sessions);
      const needed = `${say.needs(rivals.map(({ need }) => need))} ${say.when(dayOf(time), covered(time, 1))}`;
      return say.pick(
        `the pins of ${pins} need ${needed}, and not that many are open`,
        `die Fixierungen von ${pins} brauchen ${needed}, und so viele sind nicht frei`,
      );
    };
    return conflict(problem, sentence, {
      rules: ['fixing', 'rooms'],
      sessions,
      rooms: unserved.rooms,
      roomGroups: [unserved.group],
    });
  });
}
