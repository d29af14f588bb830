import { append, sum, unique } from '../../school/collections';
import type { Constraint } from '../constraints';
import { layOut } from '../evaluate/agenda';
import { roundCost } from '../evaluate/assess';
import { basicFindings } from '../evaluate/basics';
import type { Finding } from '../evaluate/finding';
import { judge } from '../evaluate/kinds';
import type { Placement, Problem } from '../problem';

/** What a change to a few sessions does. */
export interface Effect {
  costChange: number;
  /** The hard findings that it brings or makes worse. */
  broken: Finding[];
}

/** Judges a change by the constraints that it can touch, which is far quicker than judging it all. */
export class Effects {
  private readonly ofSession = new Map<number, Constraint[]>();
  private readonly ofResource = new Map<number, Constraint[]>();
  private readonly standby: Constraint[] = [];
  private readonly positions: Map<Constraint | undefined, number>;

  constructor(
    private readonly problem: Problem,
    private readonly placement: Placement,
  ) {
    this.positions = new Map(problem.constraints.map((constraint, index) => [constraint, index]));
    for (const constraint of problem.constraints) {
      if (constraint.kind === 'pattern' || constraint.kind === 'edge' || constraint.kind === 'travel') {
        append(this.ofResource, constraint.resource, constraint);
      } else if (constraint.kind === 'starts') {
        append(this.ofSession, constraint.session, constraint);
      } else if ('sessions' in constraint) {
        for (const session of constraint.sessions) append(this.ofSession, session, constraint);
      } else {
        this.standby.push(constraint);
      }
    }
  }

  of(changed: Placement, sessions: number[]): Effect {
    const { problem, placement } = this;
    const resources = unique(sessions.flatMap((session) => problem.sessions[session].resources));
    const constraints = unique([
      ...sessions.flatMap((session) => this.ofSession.get(session) ?? []),
      ...resources.flatMap((resource) => this.ofResource.get(resource) ?? []),
      ...(changed.duties.length === placement.duties.length ? [] : this.standby),
    ]);
    const [before, after] = [placement, changed].map((own) => {
      const agenda = layOut(problem, own, resources);
      const basics = basicFindings(agenda, this.overlapping(own, sessions)).filter((finding) =>
        finding.sessions.some((session) => sessions.includes(session)),
      );
      return basics.concat(constraints.flatMap((constraint) => judge(constraint, agenda)));
    });
    const cost = (findings: Finding[]): number =>
      sum(findings.map(({ amount, price = 0 }) => amount * price));
    const known = new Map(before.map((finding) => [this.identify(finding), finding.amount]));
    return {
      costChange: roundCost(roundCost(cost(after)) - roundCost(cost(before))),
      broken: after.filter(
        (finding) => finding.price === undefined && finding.amount > (known.get(this.identify(finding)) ?? 0),
      ),
    };
  }

  private overlapping({ starts }: Placement, sessions: number[]): number[] {
    const end = (session: number): number => starts[session] + this.problem.sessions[session].length;
    const found: number[] = [];
    for (let other = 0; other < starts.length; other++) {
      if (sessions.some((session) => starts[other] < end(session) && starts[session] < end(other)))
        found.push(other);
    }
    return found;
  }

  private identify({ rule, constraint, resource, room, day, sessions, periods }: Finding): string {
    const about = constraint?.kind === 'pattern' ? [] : [periods, ...sessions];
    return [rule, this.positions.get(constraint), resource, room, day, ...about].join();
  }
}
