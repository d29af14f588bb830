import type { School } from '../../src';
import { recordOf, sum } from '../../src/common/collections';
import { say } from '../../src/language/say';
import { Highs } from '../../src/mip/highs';
import { avoiding, inOneOf, labelled } from '../../src/problem/compile/demands';
import { assess } from '../../src/problem/evaluate/assess';
import { complement, maskOfSlots, slotOfTime } from '../../src/problem/grid';
import { toPlacement } from '../../src/problem/placement';
import type { Placement, Problem } from '../../src/problem/problem';
import { RULE_GROUPS } from '../../src/problem/rules/list';
import { UNPLACED } from '../../src/problem/time';
import { explainFinding } from '../../src/problem/violation';
import { Himip } from '../../src/solver/methods/mip/himip/himip';
import { MipRun } from '../../src/solver/methods/mip/mip-run';
import { Semip } from '../../src/solver/methods/mip/semip/semip';
import { wholeScope } from '../../src/solver/model/scope';
import { type ScopeTask, solveScope } from '../../src/solver/model/solve-scope';
import { Search } from '../../src/solver/search/search';
import type { SolverThread } from '../../src/solver/thread';
import { NO_TIME_LIMIT, small, timetableOf } from './schools';
import { threadOf } from './thread';

export const PRICE = 100;

export interface RuleCases {
  /** For `small`. Goals weigh nothing unless it says so. */
  school: any;
  resolve?: { from: string[]; maxMoves?: number; onlyClasses?: string[] };
  /** By how many units each timetable breaks the rule. It breaks no other. */
  cases: [amount: number, ...timetable: string[]][];
  /** What a planner is told about the first case. */
  sentence: string;
}

let highs: Highs;

/** Each gives the cost that its own model or account puts on the only timetable there is, or undefined if it finds none. */
const METHODS: Record<string, (thread: SolverThread) => Promise<number | undefined>> = {
  async auto({ problem }) {
    const search = new Search(problem, 1, 0);
    for (let round = 0; round < 20; round++) search.advance(round / 19);
    return search.isValid ? search.score : undefined;
  },
  async tomip({ problem }) {
    return solveTask(problem, { scope: wholeScope(problem), effort: { seconds: NO_TIME_LIMIT } }).progress
      .incumbent;
  },
  // The last model of a chain holds all that the earlier ones have placed, so its objective is the whole cost.
  async himip(thread) {
    return costOfPass(thread, new Himip(new MipRun(thread, highs)));
  },
  async semip(thread) {
    return costOfPass(thread, new Semip(new MipRun(thread, highs)));
  },
};

function costOfPass({ problem }: SolverThread, method: Himip | Semip): number | undefined {
  const { runner } = method.run;
  runner.timeFactor = NO_TIME_LIMIT;
  const pass = method.pass(() => false);
  return assess(problem, pass.placement).broken.length === 0 ? runner.lastModel!.incumbent : undefined;
}

function solveTask(problem: Problem, task: ScopeTask) {
  return solveScope(highs, problem, task, { shouldStop: () => false });
}

/** Puts each case through the evaluator and all four methods, and once more at a price if the rule can have one. */
export function testRule(rule: string, { school, resolve, cases, sentence }: RuleCases): void {
  const plain = { ...school, weights: { earlyStart: 0, teacherGaps: 0, standby: 0, ...school.weights } };
  const variants = { 'as given': plain, ...withPrice(rule, plain) };
  describe.each(Object.entries(variants))(`${rule} %s`, (_, fields) => {
    test.each(cases.map(([amount, ...entries], index) => ({ amount, entries, index })))(
      '$entries breaks it by $amount',
      async ({ amount, entries, index }) => {
        highs ??= await Highs.load();
        const { thread, placement } = runOn(small(fields), entries, resolve);
        const { problem } = thread;
        const { broken, priced } = assess(problem, placement);
        const findings = broken.length > 0 ? broken : priced.filter(({ price }) => price !== 0);
        expect(findings.filter((finding) => finding.rule !== rule)).toEqual([]);
        expect(sum(findings.map((finding) => finding.amount))).toBe(amount);
        if (index === 0) expect(say(explainFinding(problem, placement, findings[0]))).toBe(sentence);
        if (fields !== plain) expect(broken).toEqual([]);

        confineTo(problem, placement);
        const costs = {};
        for (const [method, run] of Object.entries(METHODS)) costs[method] = await run(thread);
        expect(costs).toEqual(
          recordOf(Object.keys(METHODS), () =>
            broken.length > 0 ? undefined : expect.closeTo(amount * PRICE),
          ),
        );
      },
    );
  });
}

function withPrice(rule: string, school: any): object {
  const priced = (stated) => stated.map((entry) => ({ ...entry, price: PRICE }));
  const pricedLimits = (people = []) =>
    people.map((who: any) => ({ ...who, limits: priced(who.limits ?? []) }));
  const { RELAXATION, LIMIT, SESSION_RULE } = RULE_GROUPS;
  if (rule in RELAXATION) return { priced: { ...school, relax: { [rule]: PRICE } } };
  if (rule in SESSION_RULE) return { priced: { ...school, sessionRules: priced(school.sessionRules) } };
  if (!(rule in LIMIT)) return {};
  return {
    priced: { ...school, teachers: pricedLimits(school.teachers), classes: pricedLimits(school.classes) },
  };
}

function runOn(school: School, entries: string[], resolve: RuleCases['resolve']) {
  const isDuty = (entry: string) => entry.startsWith('standby ');
  const duties = entries.filter(isDuty).map((entry) => entry.replace('standby ', ''));
  const timetable = timetableOf(
    school,
    entries.filter((entry) => !isDuty(entry)),
    duties,
  );
  const options = {
    // With counted iterations, a model is solved for its objective, and not just for any solution.
    iterations: 1,
    ...resolve,
    from: resolve && timetableOf(school, resolve.from),
  };
  const thread = threadOf(school, options);
  return { thread, placement: toPlacement(thread.problem, timetable).placement };
}

/** Leaves each session no other start or rooms than those that it has. */
function confineTo(problem: Problem, { starts, assigned }: Placement): void {
  const { week } = problem.school;
  problem.sessions.forEach((session, position) => {
    const start = starts[position];
    const elsewhere = complement(
      week,
      maskOfSlots(week, start === UNPLACED ? [] : [slotOfTime(week, start)]),
    );
    const demands = [
      avoiding(position, elsewhere),
      ...assigned[position].map((room) => inOneOf(position, [room])),
    ];
    // A room that it may go without stays away too.
    for (const need of session.needs.filter(({ optional }) => optional))
      need.candidates = need.candidates.filter((room) => assigned[position].includes(room));
    problem.constraints.push(...labelled(demands, { rule: 'fixing', price: undefined }));
    session.numbered = true;
  });
}
