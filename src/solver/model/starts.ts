import { groupBy, range } from '../../common/collections';
import { constant, type Linear, minus, ONE, total, valueOf, ZERO } from '../../mip/linear';
import type { Model } from '../../mip/model';
import { isDue } from '../../problem/choices';
import type { Need, Problem } from '../../problem/problem';
import { covered, dayOf, periodOf, UNPLACED, type WeekMask } from '../../problem/time';
import { addOptions } from './options';
import type { Outline } from './outline';
import { NO_DAY, type Treatment } from './scope';

/** Sessions that can be exchanged, and so share their variables: one for each start. */
export interface SessionGroup {
  sessions: number[];
  name: string;
  length: number;
  needs: Need[];
  treatment: Treatment;
  /** How many of them start at each time. Empty unless the model places or knows them. */
  at: Map<number, Linear>;
  /** How many of them the model leaves out. */
  leftOut: Linear;
}

/** How many sessions of a group lie on a day; undefined where that is not known yet. */
export interface DaySource {
  groupsOf(sessions: number[]): Pick<SessionGroup, 'sessions'>[];
  onDay(session: number, day: number): Linear | undefined;
  /** How many of the sessions are left out, for a later model to place. */
  leftOut(sessions: number[]): Linear;
}

/** The assignment variables, with completeness (Voll) and blocks. */
export class Starts implements DaySource {
  readonly groups: SessionGroup[];
  /** By session, 1 if it is held. */
  readonly held: Linear[];
  private readonly groupOfSession: SessionGroup[] = [];

  constructor(
    private readonly problem: Problem,
    model: Model,
    treatments: Treatment[],
    { domains, open, likenesses }: Outline,
  ) {
    this.held = addOptions(problem, model, (session) => {
      const treatment = treatments[session];
      return treatment.is === 'away' ? treatment.day !== NO_DAY : treatment.is === 'fixed' || undefined;
    });
    const taken = takenPeriods(problem, treatments);
    const alike = groupBy(range(treatments.length), (session) =>
      treatments[session].is === 'free' ? likenesses[session] + JSON.stringify(treatments[session]) : session,
    );
    this.groups = [...alike.values()].map((sessions) => {
      const [first] = sessions;
      const { lesson, length, resources } = problem.sessions[first];
      const treatment = treatments[first];
      const group: SessionGroup = {
        sessions,
        name: `${lesson.id}_${length}`,
        length,
        needs: domains[first].needs,
        treatment,
        at: new Map(),
        leftOut: ZERO,
      };
      if (treatment.is === 'fixed') group.at.set(treatment.start, ONE);
      if (treatment.is === 'free') {
        const { within, price } = treatment;
        const upper = resources.length > 0 ? 1 : sessions.length;
        for (const time of open[first]) {
          const day = dayOf(time);
          const periods = covered(time, length);
          if (within && (periods & ~within[day]) !== 0) continue;
          if (resources.some((resource) => (taken[resource][day] & periods) !== 0)) continue;
          const name = `start_${group.name}_${this.nameOf(time)}`;
          group.at.set(time, model.integer(name, upper));
        }
        if (price !== undefined) {
          group.leftOut = model.integer(`left_out_${group.name}`, sessions.length);
          model.charge(group.leftOut, price);
        }
        const held = total(sessions.map((session) => this.held[session]));
        model.equal(`complete_${group.name}`, total([...group.at.values()]), minus(held, group.leftOut));
      }
      for (const session of sessions) this.groupOfSession[session] = group;
      return group;
    });
  }

  nameOf(time: number): string {
    return `${this.problem.school.week.days[dayOf(time)]}_${periodOf(time) + 1}`;
  }

  groupOf(session: number): SessionGroup {
    return this.groupOfSession[session];
  }

  groupsOf(sessions: number[]): SessionGroup[] {
    return [...new Set(sessions.map((session) => this.groupOfSession[session]))];
  }

  onDay(session: number, day: number): Linear | undefined {
    const { treatment, at, sessions } = this.groupOf(session);
    if (treatment.is === 'pending') return undefined;
    if (treatment.is === 'away') return treatment.day === day ? constant(sessions.length) : ZERO;
    return total([...at].flatMap(([time, count]) => (dayOf(time) === day ? count : [])));
  }

  leftOut(sessions: number[]): Linear {
    return total(this.groupsOf(sessions).map(({ leftOut }) => leftOut));
  }

  /** How many of a group's sessions are held at a time that the model does not know. */
  unknown({ treatment, sessions, leftOut }: SessionGroup): Linear {
    const isElsewhere = treatment.is === 'pending' || (treatment.is === 'away' && treatment.day !== NO_DAY);
    return isElsewhere ? constant(sessions.length) : leftOut;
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
    const open = this.groups.filter(({ treatment }) => treatment.is === 'free');
    const alike = groupBy(open, ({ sessions: [first], length }) =>
      this.problem.sessions[first].numbered || this.problem.sessions[first].choice !== undefined
        ? first
        : `${length} ${this.problem.sessions[first].lesson.id}`,
    );
    return [...alike.values()].flatMap((groups) => {
      // A pin may be tied to another of the lesson's sessions than the one that keeps it in the timetable.
      const left = groups.flatMap(({ sessions }) => sessions.map((session) => starts[session]));
      return groups
        .toSorted((a, b) => a.at.size - b.at.size)
        .flatMap(({ sessions, at, leftOut }) => {
          const taken = sessions.flatMap(() =>
            left.some((time) => at.has(time))
              ? left.splice(
                  left.findIndex((time) => at.has(time)),
                  1,
                )
              : [],
          );
          const mayLack = leftOut !== ZERO || !isDue(this.problem, starts, sessions[0]);
          return taken.length < sessions.length && !mayLack
            ? []
            : [...at].map(([time, count]): [Linear, number] => [
                count,
                taken.filter((start) => start === time).length,
              ]);
        });
    });
  }
}

/** By resource, the periods that fixed sessions take. Starts that would clash with them need no variable. */
function takenPeriods({ resources, sessions, days }: Problem, treatments: Treatment[]): WeekMask[] {
  const taken = resources.map(() => range(days).fill(0));
  treatments.forEach((treatment, session) => {
    if (treatment.is !== 'fixed') return;
    for (const resource of sessions[session].resources)
      taken[resource][dayOf(treatment.start)] |= covered(treatment.start, sessions[session].length);
  });
  return taken;
}
