import { groupBy, range, sum } from '../../../common/collections';
import { isHard, ofKind } from '../../../problem/constraints';
import { emptyPlacement } from '../../../problem/placement';
import type { Placement, Problem } from '../../../problem/problem';
import { UNPLACED } from '../../../problem/time';
import { Diagnosis } from '../../diagnosis/diagnosis';
import { Random } from '../../../common/random';
import type { SolverThread } from '../../thread';
import { Chain } from '../chain';
import type { Highs } from '../highs';
import { type Role, settledAt } from '../model/scope';
import { solveScope } from '../solve-scope';
import { planSequence, type Submodel } from './sequence';

/** At a dead end, these multiples of the submodel's own size are freed in turn, before the iteration is given up. */
const FREED_SHARES = [0.5, 1, 1.5, 2.5];

/** The sequential method (section 4.4): submodels of ToMIP, each fixing what the earlier ones have placed. */
export async function runSemip(thread: SolverThread, highs: Highs): Promise<void> {
  const diagnosis = new Diagnosis(thread, highs);
  if (diagnosis.findsLocalConflict()) return;
  const semip = new Semip(thread, highs);
  await semip.chain.iterate(diagnosis, () => semip.pass());
}

export class Semip {
  readonly chain: Chain;
  private readonly random: Random;
  private readonly sequence: Submodel[];

  constructor(
    private readonly thread: SolverThread,
    private readonly highs: Highs,
  ) {
    this.chain = new Chain(thread);
    this.random = new Random(thread.settings.seed);
    const sequence = planSequence(thread.problem, thread.settings);
    this.sequence =
      sequence.length > 0 ? sequence : [{ name: 'classes 1/1', isPriority: false, sessions: [] }];
  }

  pass(): Placement | undefined {
    const { problem } = this.thread;
    let placement = emptyPlacement(problem);
    for (const submodel of this.sequence) {
      const near = nearest(problem, placement, submodel.sessions, this.random);
      const counts = new Set([
        0,
        ...FREED_SHARES.map((share) =>
          Math.min(near.length, Math.ceil(share * Math.max(20, submodel.sessions.length))),
        ),
      ]);
      let next: Placement | undefined;
      for (const count of counts)
        if (!this.thread.shouldStop()) next ??= this.solve(submodel, placement, near.slice(0, count));
      if (!next) return undefined;
      placement = next;
    }
    return placement;
  }

  private solve(submodel: Submodel, earlier: Placement, freed: number[]): Placement | undefined {
    const { thread, chain, random } = this;
    const { problem } = thread;
    const options = freed.flatMap(
      (session) => problem.choices.at(problem.sessions[session].choice ?? Infinity)?.flat() ?? [],
    );
    const free = new Set([...submodel.sessions, ...freed]);
    const dealtWith = new Set(
      this.sequence.slice(0, this.sequence.indexOf(submodel)).flatMap(({ sessions }) => sessions),
    );
    const roles = earlier.starts.map((start, session): Role =>
      free.has(session) || (dealtWith.has(session) && options.includes(session))
        ? { is: 'free' }
        : start === UNPLACED && !dealtWith.has(session)
          ? { is: 'pending' }
          : settledAt(start),
    );
    const days = range(problem.days);
    // Standby is chosen last, unless some of it is a must and the earlier submodels have to leave room for it.
    const withStandby =
      submodel === this.sequence.at(-1) || ofKind(problem.constraints, 'standby').some(isHard);
    const isRandom = submodel.isPriority && submodel !== this.sequence.at(-1);
    const randomObjective = isRandom
      ? { probabilityOfTwo: chain.probabilityOfTwo, seed: random.below(1e9) }
      : undefined;
    const scope = chain.scope({
      roles,
      days,
      dutyDays: withStandby ? days : [],
      duties: [],
      randomObjective,
    });
    const stage =
      freed.length > 0
        ? `${submodel.name}, ${freed.length} earlier session${freed.length > 1 ? 's' : ''} freed`
        : submodel.name;
    const watch = { shouldStop: () => thread.shouldStop(), onProgress: chain.step.bind(chain, stage) };
    const result = solveScope(this.highs, problem, { scope, effort: chain.effort(random) }, watch);
    chain.finish(stage, result);
    if (result.progress.status === 'INFEASIBLE' && roles.every(({ is }) => is !== 'fixed')) chain.giveUp();
    return result.placement;
  }
}

/** The placed sessions, class by class, beginning with the classes that have most to do with these sessions. */
function nearest(problem: Problem, { starts }: Placement, sessions: number[], random: Random): number[] {
  const involved = groupBy(
    sessions.flatMap((session) => problem.sessions[session].resources),
    (resource) => resource,
  );
  const closeness = (session: number): number =>
    sum(problem.sessions[session].resources.map((resource) => involved.get(resource)?.length ?? 0));
  const placed = range(starts.length).filter((session) => starts[session] !== UNPLACED);
  const classOf = (session: number): string | undefined =>
    problem.resources.at(problem.sessions[session].resources.at(-1) ?? Infinity)?.key;
  return [...groupBy(placed, classOf).values()]
    .map((ofClass) => ({
      ofClass,
      rank: (sum(ofClass.map(closeness)) / ofClass.length) * (1 + 0.3 * random.fraction()),
    }))
    .sort((a, b) => b.rank - a.rank)
    .flatMap(({ ofClass }) => ofClass);
}
