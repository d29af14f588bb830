import { groupBy, match, range } from '../../common/collections';
import { joined, listed, msg } from '../../language/message';
import { hasChoices } from '../../school/plain/lessons';
import { applyByKind, type ByKind, forbidsGaps, isHard, ofKind } from '../../problem/constraints';
import { tiePins } from '../../problem/domains';
import { layOut } from '../../problem/evaluate/agenda';
import { assess } from '../../problem/evaluate/assess';
import type { Finding } from '../../problem/evaluate/finding';
import { Phrases } from '../../problem/phrases';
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
import { explainFinding } from '../../problem/violation';
import { alikeWeeks, haveCommonWeek } from '../../problem/weeks';
import type { Conflict } from '../explanation';
import { conflict } from './conflict';
import { hardPatternsOf } from './load';

/** What the hard pins break by themselves, wherever the other sessions go. */
export function clashingPins(problem: Problem, starts: WeekMask[]): Conflict[] {
  const { placement, guessed } = placePins(problem, starts);
  if (placement.starts.every((start) => start === UNPLACED)) return [];
  // Even then, a teacher who can be picked may get further lessons.
  const isComplete =
    !placement.starts.includes(UNPLACED) && problem.assignables.length === problem.school.rooms.length;
  const broken = assess(problem, placement).broken.filter((finding) => {
    const dependsOnWhich = finding.constraint?.sessionRule !== undefined || finding.room !== undefined;
    return (
      isFinal(finding, isComplete) &&
      !(dependsOnWhich && finding.sessions.some((session) => guessed.has(session)))
    );
  });
  const conflicts = broken.map((finding) => {
    const { rule, sessions, resource, room, constraint } = finding;
    const pins = listed(new Phrases(problem).sessions(sessions, placement));
    const reason = joined([
      msg('The pins cannot all be kept.'),
      explainFinding(problem, placement, finding),
      constraint?.kind === 'pattern' && sessions.length > 0 && msg('Pinned: {pins}.', { pins }),
    ]);
    return conflict(problem, reason, {
      rules: ['fixing', rule],
      sessionRules: [constraint?.sessionRule],
      sessions,
      resources: resource === undefined ? [] : [resource],
      rooms: room === undefined ? [] : [room],
    });
  });
  if (conflicts.length > 0) return conflicts;
  return [...stretchedDays(problem, placement), ...crowdedRooms(problem, placement, guessed)];
}

/** `guessed` holds the sessions that stand in for another of their lesson which might keep the pin instead. */
function placePins(problem: Problem, starts: WeekMask[]): { placement: Placement; guessed: Set<number> } {
  const placement = emptyPlacement(problem);
  const guessed = new Set<number>();
  const tied = tiePins(
    problem,
    starts.map((open) => ({ starts: open })),
  );
  const pins = ofKind(problem.constraints, 'pin').filter((pin) => isHard(pin) && pin.rule === 'fixing');
  for (const pin of pins.toSorted((a, b) => Number(tied.has(b)) - Number(tied.has(a)))) {
    const session =
      tied.get(pin) ?? pin.sessions.find((candidate) => placement.starts[candidate] === UNPLACED);
    if (session === undefined || (!tied.has(pin) && hasChoices(problem.sessions[session].lesson))) continue;
    if (!tied.has(pin)) guessed.add(session);
    placement.starts[session] = pin.start ?? placement.starts[session];
    if (tied.has(pin))
      placement.assigned[session] = [...new Set([...placement.assigned[session], ...pin.rooms])];
  }
  return { placement, guessed };
}

/** Whether placing more sessions, rooms or standby could not mend a finding, given whether all are placed. */
const IS_FINAL: ByKind<boolean, boolean> = {
  starts: () => true,
  pattern: ({ sense, measure }, isComplete) =>
    isComplete || (sense === 'atMost' && ['load', 'busy', 'used', 'span', 'run'].includes(measure.of)),
  spread: ({ count }, isComplete) => isComplete || count !== 'fullDays',
  pairs: () => true,
  pin: () => false,
  edge: () => true,
  travel: () => true,
  // A pin may name only some of a session's rooms.
  roomChanges: () => false,
  assignment: () => false,
  workload: () => false,
  rest: () => true,
  wholeDays: ({ sense, measure }, isComplete) => isComplete || (sense === 'atMost' && measure !== 'gaps'),
  presence: ({ count, least }, isComplete) => isComplete || (least === 0 && count !== 'partedPeriods'),
  standby: () => false,
  moves: (_, isComplete) => isComplete,
};

function isFinal({ rule, constraint }: Finding, isComplete: boolean): boolean {
  return constraint ? applyByKind(IS_FINAL, constraint, isComplete) : rule === 'clash' || rule === 'blocked';
}

/** Without gaps, a day is at least as long as its pins are far apart. */
function stretchedDays(problem: Problem, placement: Placement): Conflict[] {
  const { days } = layOut(problem, placement);
  const phrases = new Phrases(problem);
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
      const reason = msg(
        'the pins of {pins} stretch the day of {who} to {length} periods, since it may have no gaps, but {rule} allows {bound}',
        {
          pins: listed(phrases.sessions(ends, placement)),
          who: phrases.resource(problem.resources[resource]),
          length,
          rule: phrases.rule(limit),
          bound: limit.bounds[day],
        },
      );
      return conflict(problem, reason, {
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
  return [...groupBy(uses, ({ time }) => time)]
    .flatMap(([time, atOnce]) =>
      alikeWeeks(
        problem.school,
        atOnce.map(({ need }) => need.weeks),
      ).map((weeks) => ({ time, together: atOnce.filter(({ need }) => haveCommonWeek(need.weeks, weeks)) })),
    )
    .flatMap(({ time, together }) => {
      const given = match(
        together.map(({ need }) =>
          need.candidates.filter((room) => !includesTime(problem.assignables[room].blocked, time)),
        ),
      );
      const unserved = together.find((_, index) => given[index] === undefined)?.need;
      if (!unserved) return [];
      const competitors = together.filter(
        ({ need }) => need === unserved || need.candidates.some((room) => unserved.candidates.includes(room)),
      );
      const sessions = [...new Set(competitors.map(({ session }) => session))];
      const phrases = new Phrases(problem);
      const reason = msg('the pins of {pins} need {rooms} {when}, and not that many are open', {
        pins: listed(phrases.sessions(sessions, placement)),
        rooms: phrases.needs(competitors.map(({ need }) => need)),
        when: phrases.when(dayOf(time), covered(time, 1)),
      });
      return conflict(problem, reason, {
        rules: ['fixing', 'rooms'],
        sessions,
        rooms: unserved.candidates,
        roomGroups: [unserved.group],
      });
    });
}
