import type { Problem } from './problem';
import { UNPLACED, type WeekMask } from './time';

/** The option that a timetable has taken: the first with a placed session, or else the fallback. */
export function takenOption(options: number[][], starts: ArrayLike<number>, fallback = 0): number {
  for (let option = 0; option < options.length; option++) {
    for (const session of options[option]) if (starts[session] !== UNPLACED) return option;
  }
  return fallback;
}

/** Whether a session belongs in the timetable, given what else is placed. */
export function isDue({ sessions, choices }: Problem, starts: ArrayLike<number>, session: number): boolean {
  const { choice, option } = sessions[session];
  return choice === undefined || takenOption(choices[choice], starts) === option;
}

/** Takes all starts from an option of which one session has none. A choice without any other option keeps them. */
export function closeDeadOptions({ choices }: Problem, starts: WeekMask[]): WeekMask[] {
  for (const options of choices) {
    const dead = options.filter((option) => option.some((session) => !starts[session].some(Boolean)));
    if (dead.length < options.length) for (const session of dead.flat()) starts[session].fill(0);
  }
  return starts;
}

/** The sessions that could be held in place of this one's option, for each other option. */
export function otherOptions({ sessions, choices }: Problem, session: number): number[][] {
  const { choice, option } = sessions[session];
  return choice === undefined ? [] : choices[choice].filter((_, index) => index !== option);
}

/** A session with all that belong to its choice, which can only be decided together. */
export function withOtherOptions({ sessions, choices }: Problem, session: number): number[] {
  const { choice } = sessions[session];
  return choice === undefined ? [session] : choices[choice].flat();
}
