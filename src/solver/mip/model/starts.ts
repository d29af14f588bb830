import { groupBy, range } from '../../../common/collections';
import type { Constraint } from '../../../problem/constraints';
import { findDomains } from '../../../problem/domains';
import type { Problem, RoomNeed } from '../../../problem/problem';
import { dayOf, periodOf, timesIn, UNPLACED } from '../../../problem/time';
import { constant, type Linear, ONE, total, valueOf, ZERO } from './linear';
import type { Model } from './model';
import { NO_DAY, type Role } from './scope';
import { isDue } from '../../../problem/choices';
import { addOptions } from './options';

/** Sessions that can be exchanged, and so share their variables: one for each start. */
export interface Group {
  sessions: number[];
  name: string;
  length: number;
  needs: RoomNeed[];
  role: Role;
  /** How many of them start at each time. Empty unless the model places or knows them. */
  at: Map<number, Linear>;
  /** The starts that are open to them. */
  open: number[];
}

/** How many sessions of a group lie on a day; undefined where that is not known yet. */
export interface DaySource {
  groupsOf(sessions: number[]): Pick<Group, 'sessions'>[];
  onDay(session: number, day: number): Linear | undefined;
}

/** The assignment variables, with completeness (Voll) and blocks. */
export class Starts implements DaySource {
  readonly groups: Group[];
  /** By session, 1 if it is held. */
  readonly held: Linear[];
  private readonly groupOfSession: Group[] = [];

  constructor(
    private readonly problem: Problem,
    model: Model,
    roles: Role[],
  ) {
    const domains = findDomains(problem);
    this.held = addOptions(problem, model, (session) => {
      const role = roles[session];
      return role.is === 'away' ? role.day !== NO_DAY : role.is === 'fixed' || undefined;
    });
    const singled = new Set(
      problem.constraints.flatMap((constraint) =>
        singledOut(constraint, (session) => domains[session].needs),
      ),
    );
    const alike = groupBy(range(roles.length), (session) => {
      const { lesson, length, numbered, choice } = problem.sessions[session];
      const alone = numbered || choice !== undefined || singled.has(session) || roles[session].is === 'fixed';
      return alone ? session : JSON.stringify([lesson.id, length, roles[session], domains[session]]);
    });
    this.groups = [...alike.values()].map((sessions) => {
      const [first] = sessions;
      const { lesson, length, resources } = problem.sessions[first];
      const role = roles[first];
      const open = timesIn(domains[first].starts).filter(
        (time) => role.is !== 'free' || (role.days?.includes(dayOf(time)) ?? true),
      );
      const group: Group = {
        sessions,
        name: `${lesson.id}_${length}`,
        length,
        needs: domains[first].needs,
        role,
        at: new Map(),
        open,
      };
      if (role.is === 'fixed') group.at.set(role.start, ONE);
      if (role.is === 'free') {
        const upper = resources.length > 0 ? 1 : sessions.length;
        for (const time of open)
          group.at.set(time, model.integer(`start_${group.name}_${this.nameOf(time)}`, upper));
        model.equal(
          `complete_${group.name}`,
          total([...group.at.values()]),
          total(sessions.map((session) => this.held[session])),
        );
      }
      for (const session of sessions) this.groupOfSession[session] = group;
      return group;
    });
  }

  nameOf(time: number): string {
    return `${this.problem.school.week.days[dayOf(time)]}_${periodOf(time) + 1}`;
  }

  groupOf(session: number): Group {
    return this.groupOfSession[session];
  }

  groupsOf(sessions: number[]): Group[] {
    return [...new Set(sessions.map((session) => this.groupOfSession[session]))];
  }

  onDay(session: number, day: number): Linear | undefined {
    const { role, at, sessions } = this.groupOf(session);
    if (role.is === 'pending') return undefined;
    if (role.is === 'away') return role.day === day ? constant(sessions.length) : ZERO;
    return total([...at].flatMap(([time, count]) => (dayOf(time) === day ? count : [])));
  }

  /** Each session's start in a solution, earlier ones first within a group. */
  read(solution: Float64Array): number[] {
    const starts = this.groupOfSession.map(() => UNPLACED);
    for (const { sessions, at } of this.groups) {
      const chosen = [...at].flatMap(([time, count]) =>
        range(Math.round(valueOf(count, solution))).map(() => time),
      );
      chosen.forEach((time, index) => (starts[sessions[index]] = time));
    }
    return starts;
  }

  /** The values that the variables have in a timetable, for the groups that it places wholly. */
  valuesIn(starts: number[]): [Linear, number][] {
    const alike = groupBy(this.groups, ({ sessions: [first], length }) =>
      this.problem.sessions[first].numbered || this.problem.sessions[first].choice !== undefined
        ? first
        : `${length} ${this.problem.sessions[first].lesson.id}`,
    );
    return [...alike.values()].flatMap((groups) => {
      // A pin may be tied to another of the lesson's sessions than the one that keeps it in the timetable.
      const left = groups.flatMap(({ sessions }) => sessions.map((session) => starts[session]));
      return groups
        .toSorted((a, b) => a.at.size - b.at.size)
        .flatMap(({ sessions, at }) => {
          const taken = sessions.flatMap(() =>
            left.some((time) => at.has(time))
              ? left.splice(
                  left.findIndex((time) => at.has(time)),
                  1,
                )
              : [],
          );
          const isLeftOut = !isDue(this.problem, starts, sessions[0]);
          return taken.length < sessions.length && !isLeftOut
            ? []
            : [...at].map(([time, count]): [Linear, number] => [
                count,
                taken.filter((start) => start === time).length,
              ]);
        });
    });
  }
}

/** Whether every choice of rooms keeps a pin's demand on them. */
export function hasRoomsAnyway(needs: RoomNeed[], rooms: number[], roomCount: number): boolean {
  return (
    needs.filter((need) => !need.optional && need.rooms.every((room) => rooms.includes(room))).length >=
    roomCount
  );
}

/** The sessions that a constraint's rows must tell apart from the others of their lesson. */
function singledOut(constraint: Constraint, needsOf: (session: number) => RoomNeed[]): number[] {
  if (constraint.kind === 'pin' && constraint.start === undefined) {
    return constraint.sessions.filter(
      (session) => !hasRoomsAnyway(needsOf(session), constraint.rooms, constraint.roomCount),
    );
  }
  if (constraint.kind !== 'pairs' || constraint.price === 0) return [];
  return isCountable(constraint) ? [] : constraint.sessions;
}

/** Whether a relation's breaches follow from the number of sessions on each day. */
export function isCountable({ relation, price, bound }: Extract<Constraint, { kind: 'pairs' }>): boolean {
  return relation === 'daysApart' && (price === undefined || bound <= 1);
}
