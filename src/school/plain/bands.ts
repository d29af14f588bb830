import { range, sum } from '../../common/collections';
import { hasChoices, lengthsOf, possibleSessions } from './lessons';
import type { Lesson } from '../school';

/** The lesson of a band whose times the others keep. */
export function leaderOf(band: Lesson[]): Lesson {
  const periodsOf = ({ periods, sessions }: Lesson): number => periods ?? sum(sessions);
  return band.reduce((longest, lesson) => (periodsOf(lesson) > periodsOf(longest) ? lesson : longest));
}

/** For each session of a lesson, the position of the leader's that it starts with. Undefined if they do not fit. */
export function partnersIn(leader: Lesson, lesson: Lesson): number[] | undefined {
  const [leading, following] = [leader, lesson].map(lengthsOf);
  // The solver divides a band as one, so all its lessons must offer the same choices.
  if (hasChoices(leader) || hasChoices(lesson)) {
    const [wanted, given] = [leader, lesson].map((one) =>
      possibleSessions(one)
        .map(({ length, choice }) => [length, choice])
        .join(),
    );
    return wanted === given ? range(leading.length) : undefined;
  }
  const longestFirst = (lengths: number[]): number[] =>
    range(lengths.length).sort((a, b) => lengths[b] - lengths[a]);
  const free = longestFirst(leading);
  const partners: number[] = [];
  for (const session of longestFirst(following)) {
    const fitting = free.filter((other) => leading[other] >= following[session]);
    const partner = fitting.find((other) => leading[other] === following[session]) ?? fitting.at(-1);
    if (partner === undefined) return undefined;
    partners[session] = partner;
    free.splice(free.indexOf(partner), 1);
  }
  return partners;
}
