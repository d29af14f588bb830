import { append, sum, unique } from '../../common/collections';
import {
  type Account,
  type Constraint,
  ofKind,
  resourceOf,
  sessionsOf,
  type StandbyConstraint,
} from '../constraints';
import { layOut } from '../evaluate/agenda';
import { roundCost } from '../evaluate/assess';
import { basicFindings } from '../evaluate/basics';
import { type Finding, withEscalation } from '../evaluate/finding';
import { judge, judgePairsWith } from '../evaluate/kinds';
import { involvedIn, type Placement, type Problem } from '../problem';

/** What a change to a few sessions does. */
export interface Effect {
  costChange: number;
  /** The hard findings that it brings or makes worse. */
  broken: Finding[];
}

interface Index {
  ofSession: Map<number, Constraint[]>;
  ofResource: Map<number, Constraint[]>;
  ofAccount: Map<Account | undefined, Constraint[]>;
  standby: StandbyConstraint[];
  positions: Map<Constraint | undefined, number>;
}

const indexes = new WeakMap<Problem, Index>();

function indexOf(problem: Problem): Index {
  const known = indexes.get(problem);
  if (known) return known;
  const index: Index = {
    ofSession: new Map(),
    ofResource: new Map(),
    ofAccount: new Map(),
    standby: ofKind(problem.constraints, 'standby'),
    positions: new Map(),
  };
  problem.constraints.forEach((constraint, position) => {
    index.positions.set(constraint, position);
    const resource = resourceOf(constraint);
    // A spread is about its sessions alone; its resource only says whom a finding names.
    if (resource !== undefined && constraint.kind !== 'spread')
      append(index.ofResource, resource, constraint);
    else for (const session of sessionsOf(constraint)) append(index.ofSession, session, constraint);
    if (constraint.account) append(index.ofAccount, constraint.account, constraint);
  });
  indexes.set(problem, index);
  return index;
}

function costOf(findings: Finding[]): number {
  return roundCost(sum(findings.map(({ amount, price = 0 }) => amount * price)));
}

/** Judges a change by the constraints that it can touch, which is far quicker than judging it all. */
export class Effects {
  private readonly index: Index;
  /** How the sessions that were last asked about stand now. */
  private before: { key: string; cost: number; amounts: Map<string, number> } | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly placement: Placement,
  ) {
    this.index = indexOf(problem);
  }

  of(changed: Placement, sessions: number[]): Effect {
    const key = sessions.join();
    if (this.before?.key !== key) {
      const findings = this.findings(this.placement, sessions);
      this.before = {
        key,
        cost: costOf(findings),
        amounts: new Map(findings.map((finding) => [this.identify(finding), finding.amount])),
      };
    }
    const { cost, amounts } = this.before;
    const after = this.findings(changed, sessions);
    return {
      costChange: roundCost(costOf(after) - cost),
      broken: after.filter(
        (finding) =>
          finding.price === undefined && finding.amount > (amounts.get(this.identify(finding)) ?? 0),
      ),
    };
  }

  private findings(placement: Placement, sessions: number[]): Finding[] {
    const { problem } = this;
    const { ofSession, ofResource, ofAccount, standby } = this.index;
    const involved = sessions.flatMap((session) => involvedIn(problem.sessions[session]));
    const teachers = unique(involved.flatMap((resource) => problem.resources[resource].teacher ?? []));
    // A duty that gives way does so in all kinds of week.
    const resources = unique([
      ...involved,
      ...teachers.flatMap((teacher) => problem.resourcesOfTeacher[teacher]),
    ]);
    const constraints = unique([
      ...sessions.flatMap((session) => ofSession.get(session) ?? []),
      ...resources.flatMap((resource) => ofResource.get(resource) ?? []),
      // A lesson can only displace its own teachers' duties.
      ...standby.filter(({ time }) =>
        this.placement.duties.some((duty) => duty.time === time && teachers.includes(duty.teacher)),
      ),
    ]);
    const duties = placement.duties.filter(({ teacher }) => teachers.includes(teacher));
    const agenda = layOut(problem, placement, resources);
    const findings = basicFindings({ ...agenda, duties }, this.colliding(placement, sessions)).filter(
      (finding) => finding.sessions.some((session) => sessions.includes(session)),
    );
    // What one breach costs depends on all others in its account.
    for (const constraint of unique(constraints.flatMap((own) => ofAccount.get(own.account) ?? own)))
      findings.push(
        ...(constraint.kind === 'pairs' && !constraint.account
          ? judgePairsWith(constraint, agenda, sessions)
          : judge(constraint, agenda)),
      );
    return withEscalation(findings);
  }

  /** These sessions, and those that share a period and a teacher, cohort or room with one of them. */
  private colliding({ starts, assigned }: Placement, sessions: number[]): number[] {
    const all = this.problem.sessions;
    const found = new Set(sessions);
    for (const session of sessions) {
      const { resources, length } = all[session];
      for (let other = 0; other < starts.length; other++) {
        if (starts[other] >= starts[session] + length || starts[session] >= starts[other] + all[other].length)
          continue;
        if (
          all[other].resources.some((resource) => resources.includes(resource)) ||
          assigned[other].some((room) => assigned[session].includes(room))
        )
          found.add(other);
      }
    }
    return [...found].sort((a, b) => a - b);
  }

  private identify({ rule, constraint, resource, room, day, sessions, periods }: Finding): string {
    const about = constraint?.kind === 'pattern' ? [] : [periods, ...sessions];
    return [rule, this.index.positions.get(constraint), resource, room, day, ...about].join();
  }
}
