import { groupBy, range, sum } from '../../../../common/collections';
import { withOtherOptions } from '../../../../problem/choices';
import { type Constraint, isHard, sessionsOf } from '../../../../problem/constraints';
import { assess } from '../../../../problem/evaluate/assess';
import type { Finding } from '../../../../problem/evaluate/finding';
import type { Placement, Problem } from '../../../../problem/problem';
import { covered, dayOf } from '../../../../problem/time';
import { breachPrice, canBeSoftened, countsDays, isInCore, leftOutPrice } from '../hard-rules';
import type { ModelRunner } from '../model-runner';
import type { Stage } from '../../../stage';
import { AdaptiveLns, type StepOptions } from './adaptive-lns';
import { without } from './partial-timetable';

const MODEL_SECONDS = 0.04;
/** It gives up after this many models without a new best, and sooner in a school of few sessions. */
const PATIENCE = { most: 100, perSession: 3 };
/** The share of models that may break other rules for the one that they mend. */
const SOFTENING = 0.75;
/** While sessions are missing, the share of models that may leave others out for them. */
const EVICTING = 0.7;
/** They may also do so for a broken rule that has gained more weight than this. */
const STUCK_WEIGHT = 10;
/** In a re-solve, a move costs this share of a broken rule. */
const MOVE_PRICE = 0.02;

/** A timetable that may lack sessions and break rules. */
export interface Draft {
  placement: Placement;
  /** What it breaks, apart from what only follows from the sessions that it lacks. */
  faults: Finding[];
}

export interface RepairOptions {
  stage: Stage;
  /** Sessions that later models will place. */
  later?: Set<number>;
  isCoreOnly?: boolean;
  /** As a multiple of the repairer's own `patience`. */
  patience?: number;
  shouldStop?: () => boolean;
}

/** Large neighbourhood search around a draft's faults, until it has none. A fault that stays gains weight. */
export class LnsRepair {
  /** Multiplies the number of models that it tries in vain. */
  patience = 1;
  private readonly lns: AdaptiveLns;
  /** By constraint, or by session for being left out. */
  private readonly weights = new Map<Constraint | number, number>();

  constructor(private readonly runner: ModelRunner) {
    this.lns = new AdaptiveLns(runner);
  }

  /** The draft with the fewest faults that it gets to. */
  repair(placement: Placement, options: RepairOptions): Draft {
    const { thread, problem, random } = this.runner;
    const { later } = options;
    const counts = (constraint: Constraint): boolean =>
      options.isCoreOnly ? isInCore(problem, constraint) : isHard(constraint);
    const judged = { ...problem, constraints: problem.constraints.filter(counts) };

    this.weights.clear();
    let draft = this.examine(judged, withoutClashes(judged, placement), later);
    let best = draft;
    const patience = (options.patience ?? 1) * this.patience;
    const most = patience * Math.min(PATIENCE.most, PATIENCE.perSession * problem.sessions.length);
    for (let models = 0, end = most; models < end && draft.faults.length > 0; models++) {
      if (thread.shouldStop() || options.shouldStop?.()) break;
      const fault = random.pick(draft.faults);
      const step = { ...options, ...this.pricesFor(draft.broken, counts) };
      const before = this.weigh(draft);
      const isGain = this.lns.step(
        draft.placement,
        this.seedOf(fault, draft.placement, later),
        step,
        (result, isSure) => {
          const next = this.examine(judged, result, later);
          if (isSure || this.weigh(next) <= before) draft = next;
          return this.weigh(draft) < before;
        },
      );
      const key = keyOf(fault);
      if (!isGain) this.weights.set(key, this.weightOf(key) + basePrice(problem, key));
      // A repair that has come a long way is given longer, as it would take long to repeat.
      if (breachesOf(draft) < breachesOf(best)) {
        best = draft;
        end = models + Math.max(most, patience * models);
      }
    }
    return best;
  }

  /** The rules that the last repair has had most trouble with. */
  stubborn(): Constraint[] {
    const most = Math.max(...this.weights.values());
    return [...this.weights].flatMap(([key, weight]) =>
      typeof key !== 'number' && weight >= most / 2 ? key : [],
    );
  }

  private examine(judged: Problem, placement: Placement, later?: Set<number>): Draft & { broken: Finding[] } {
    const { broken } = assess(judged, placement);
    const waiting = this.waitingIn(broken);
    const isFault = ({ constraint, sessions }: Finding): boolean =>
      constraint?.kind === 'pattern'
        ? !waiting.has(constraint.resource)
        : !(constraint ? sessionsOf(constraint) : sessions).some((session) => later?.has(session));
    return { placement, faults: broken.filter(isFault), broken };
  }

  /** Mostly only what is broken gets a price, since a model in which every row has one is slow. */
  private pricesFor(
    broken: Finding[],
    counts: (constraint: Constraint) => boolean,
  ): Omit<StepOptions, 'stage'> {
    const { problem, random, thread } = this.runner;
    const constraints = new Set(broken.map(({ constraint }) => constraint));
    const missing = new Set(broken.flatMap(({ rule, sessions }) => (rule === 'complete' ? sessions : [])));
    const isMissing = (session: number): boolean =>
      withOtherOptions(problem, session).some((own) => missing.has(own));
    const waiting = this.waitingIn(broken);
    const isStuck = broken.some((fault) => this.weightOf(keyOf(fault)) > STUCK_WEIGHT);
    const isEvicting = (missing.size > 0 || isStuck) && random.chance(EVICTING);
    const isSoftening = isEvicting || random.chance(SOFTENING);
    const isSoftened = (constraint: Constraint): boolean =>
      constraints.has(constraint) ||
      (constraint.kind === 'pattern' && waiting.has(constraint.resource)) ||
      (isSoftening && !isInCore(problem, constraint) && (isEvicting || !countsDays(constraint)));
    return {
      seconds: MODEL_SECONDS,
      leastGain: thread.origin ? MOVE_PRICE : 1,
      priceOf: (constraint) => {
        if (!counts(constraint)) return constraint.kind === 'moves' && !isHard(constraint) ? MOVE_PRICE : 0;
        return canBeSoftened(constraint) && isSoftened(constraint) ? this.weightOf(constraint) : undefined;
      },
      leftOutPrice: (session) => (isEvicting || isMissing(session) ? this.weightOf(session) : undefined),
    };
  }

  /** The classes and pupils that lack sessions. Their days cannot be judged yet. */
  private waitingIn(broken: Finding[]): Set<number> {
    const { sessions, resources } = this.runner.problem;
    const missing = broken.flatMap((finding) =>
      finding.rule === 'complete' ? sessions[finding.sessions[0]] : [],
    );
    return new Set(
      missing
        .flatMap((session) => [...session.resources, ...session.alsoBusy])
        .filter((resource) => resources[resource].kind !== 'teacher'),
    );
  }

  /** One of a fault's sessions, mostly from the day with the fewest, as that is the easiest to clear. */
  private seedOf({ sessions, resource }: Finding, { starts }: Placement, later?: Set<number>): number {
    const { problem, random } = this.runner;
    const lists = [
      sessions,
      resource === undefined ? [] : problem.resources[resource].sessions,
      range(problem.sessions.length),
    ];
    const open =
      lists.map((list) => list.filter((session) => !later?.has(session))).find(({ length }) => length > 0) ??
      [];
    const days = random.shuffled([...groupBy(open, (session) => dayOf(starts[session])).values()]);
    return random.pick(random.chance(0.5) ? open : days.sort((a, b) => a.length - b.length)[0]);
  }

  private weightOf(key: Constraint | number): number {
    return this.weights.get(key) ?? basePrice(this.runner.problem, key);
  }

  private weigh({ faults }: Draft): number {
    return sum(faults.map((fault) => fault.amount * this.weightOf(keyOf(fault))));
  }
}

function basePrice(problem: Problem, key: Constraint | number): number {
  return typeof key === 'number' ? leftOutPrice(problem, key) : breachPrice(key);
}

function keyOf({ constraint, sessions }: Finding): Constraint | number {
  return constraint ?? sessions[0];
}

export function breachesOf({ faults }: Draft): number {
  return sum(faults.map(({ amount }) => amount));
}

/** A planner's timetable may break what no model can. The sessions that do are taken out. */
function withoutClashes(problem: Problem, placement: Placement): Placement {
  const unrepairable = assess(problem, placement).broken.filter(
    ({ constraint }) => !constraint || !canBeSoftened(constraint),
  );
  const out = new Set(unrepairable.flatMap(({ sessions }) => sessions));
  return {
    ...without(placement, (session) => out.has(session)),
    duties: placement.duties.filter(
      ({ time }) =>
        !unrepairable.some(
          ({ rule, day, periods = 0 }) =>
            rule !== 'complete' && day === dayOf(time) && (periods & covered(time, 1)) !== 0,
        ),
    ),
  };
}
