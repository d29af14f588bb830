import type { Random } from '../../common/random';
import { otherOptions } from '../../problem/choices';
import { dayOf, timeAt, UNPLACED } from '../../problem/time';
import { firstWeek } from '../../problem/weeks';
import { anyFreeTime, anyPeriod } from './any-time';
import { type ChainSettings, Retiming } from './retiming';
import { Staffing } from './staffing';
import { Move } from './timetable/move';
import type { RatedTimetable } from './timetable/rated-timetable';
import { NONE } from './timetable/state';
import type { Tuning } from './tuning';

/** Chooses what to change, and how. Each public method tries one change on the timetable and returns its rating. */
export class Proposals {
  private readonly retiming: Retiming;
  private readonly staffing: Staffing;
  private readonly clearing: Move;
  private readonly movable: number[];
  private readonly teachers: number;
  private away: number[] = [];
  private awayFreshFor = 0;
  private readonly chances: Tuning['proposing'];

  constructor(
    private readonly timetable: RatedTimetable,
    private readonly random: Random,
  ) {
    this.chances = timetable.tuning.proposing;
    const { problem, state } = timetable;
    this.staffing = new Staffing(timetable, random);
    this.retiming = new Retiming(timetable, random, this.staffing.hasAssignmentsToKeep);
    this.clearing = new Move(problem.sessions.length);
    this.movable = state.startsOf.flatMap((starts, session) =>
      starts.length > (problem.sessions[session].choice === undefined ? 1 : 0) ? [session] : [],
    );
    this.teachers = problem.school.teachers.length;
  }

  useChainSettings(settings: ChainSettings): void {
    this.retiming.useChainSettings(settings);
  }

  /** Any session to any of its starts; now and then, any standby duty to another teacher. */
  anywhere(limit: number): number {
    const { movable, random } = this;
    const { wantedTimes } = this.timetable.standby;
    if (this.staffing.isUsed && random.chance(this.chances.restaff)) return this.staffing.anywhere();
    const index = random.below(movable.length + wantedTimes.length);
    if (index < movable.length) return this.retiming.elsewhere(movable[index], limit);
    return wantedTimes.length > 0 ? this.duty(wantedTimes[index - movable.length]) : Infinity;
  }

  /** A change that has a chance of mending this term of the ledger. */
  aimedAt(term: number, limit: number): number {
    const { random, timetable } = this;
    const { about, sessions, resource, day, time } = timetable.ledger.focus[term];
    if (about === 'standby') return this.duty(time);
    if (about === 'moves') return this.backToOrigin(limit);
    if (sessions.length === 0) return about === 'pattern' ? this.anywhere(limit) : Infinity;
    const session = sessions[random.below(sessions.length)];
    switch (about) {
      case 'pattern':
        if (
          timetable.problem.resources[resource].assignable !== undefined &&
          random.chance(this.chances.restaff)
        )
          return this.staffing.around(resource, day);
        return this.reshape(resource, day, session, limit);
      case 'workload':
        return this.staffing.around(resource, NONE);
      case 'assignment':
        return random.chance(0.5) ? this.staffing.unite(session) : this.retiming.elsewhere(session, limit);
      case 'order':
        return this.reassignOrRetime(this.onDay(resource, day, session), 0.05, limit);
      case 'roomChanges':
        return this.reassignOrRetime(this.onDay(resource, day, session), 0.4, limit);
      case 'pin':
        if (time !== NONE && timetable.state.start.values[session] !== time)
          return this.retiming.to(session, time, limit);
        return this.reassignOrRetime(session, 0.5, limit);
      case 'rooms':
        return this.reassignOrRetime(session, 0.3, limit);
      case 'start':
        return this.retiming.elsewhere(this.orAnotherOption(session), limit);
      default:
        return this.retiming.elsewhere(session, limit);
    }
  }

  /** Takes out the sessions of a broken term, or those of its day. Where no chain mends it, placing them afresh may. */
  clear(term: number, limit: number): number {
    const { timetable, random } = this;
    const { about, sessions, resource, day } = timetable.ledger.focus[term];
    const starts = timetable.state.start.values;
    if (about !== 'sessions' && about !== 'pattern') return Infinity;
    const someDay = day === NONE ? random.below(timetable.state.days) : day;
    const move = this.clearing.clear();
    for (const session of sessions)
      if (starts[session] !== UNPLACED && (resource === NONE || dayOf(starts[session]) === someDay))
        move.addAll(timetable.state.bandOf[session], UNPLACED);
    return move.size > 0 ? timetable.tryMove(move, limit) : Infinity;
  }

  /** In a re-solve: a session that has moved goes back, or at least tries another start. */
  backToOrigin(limit: number): number {
    const { random, timetable } = this;
    const { homesOf = [] } = timetable.moves;
    const starts = timetable.state.start.values;
    const isAway = (session: number): boolean => !homesOf[session].includes(starts[session]);
    if (--this.awayFreshFor < 0) {
      this.away = this.movable.filter(isAway);
      this.awayFreshFor = 100;
    }
    if (this.away.length === 0) return Infinity;
    const session = random.pick(this.away);
    if (homesOf[session].length === 0 || random.chance(0.4)) return this.retiming.elsewhere(session, limit);
    const home = random.pick(homesOf[session]);
    if (home !== UNPLACED) return this.retiming.to(session, home, limit);
    return this.retiming.elsewhere(random.pick(otherOptions(timetable.problem, session))[0], limit);
  }

  private reassignOrRetime(session: number, reassignChance: number, limit: number): number {
    const { timetable, random } = this;
    const needs = timetable.assignments.needsOf[session];
    if (needs.length === 0 || !random.chance(reassignChance)) return this.retiming.elsewhere(session, limit);
    const need = random.pick(needs);
    if (timetable.assignments.picksTeacher[need]) return this.staffing.restaff(need);
    const rooms = timetable.assignments.candidatesOf[need];
    const none = rooms.length === 0 || (timetable.assignments.isOptional[need] && random.chance(0.1));
    return timetable.tryAssignment([need], none ? NONE : random.pick(rooms));
  }

  /** Fills, hands on or drops a standby duty. */
  private duty(time: number): number {
    const { timetable, random, teachers } = this;
    const { standby } = timetable;
    if (teachers === 0) return Infinity;
    const onDuty = standby.onDuty.values[time];
    let from = NONE;
    if (onDuty > 0 && (onDuty >= standby.wanted(time) || random.chance(0.3))) {
      from = random.below(teachers);
      while (!standby.isOnDuty(from, time)) from = (from + 1) % teachers;
      if (random.chance(0.1)) return timetable.tryDuty(time, from, NONE);
    }
    let to = random.below(teachers);
    for (let tries = 0; tries < 8 && !standby.isAvailable(to, time); tries++) to = random.below(teachers);
    return timetable.tryDuty(time, from, to);
  }

  /** An unplaced session may fit better in another form, or in another week. */
  private orAnotherOption(session: number): number {
    const { sessions, choices } = this.timetable.problem;
    const { choice } = sessions[session];
    return choice !== undefined && this.random.chance(0.3) ? this.random.pick(choices[choice])[0] : session;
  }

  /** Only a move into a free period changes a resource's pattern; for one day's, it must leave or enter that day. */
  private reshape(resource: number, day: number, anySession: number, limit: number): number {
    const { random, timetable } = this;
    const { duties, days, start } = timetable.state;
    const someDay = day === NONE ? random.below(days) : day;
    const onCall = duties.values[resource * days + someDay];
    if (onCall !== 0 && random.chance(0.2)) {
      return timetable.tryDuty(
        timeAt(someDay, anyPeriod(onCall, random)),
        timetable.problem.resources[resource].teacher ?? NONE,
        random.chance(0.5) ? NONE : random.below(this.teachers),
      );
    }
    const leaves = day !== NONE && random.chance(this.chances.leave);
    const session = leaves ? this.onDay(resource, day, anySession) : anySession;
    let targetDay = leaves && random.chance(0.6) ? random.below(days) : someDay;
    if (day === NONE && start.values[session] !== UNPLACED && random.chance(this.chances.sameDay))
      targetDay = dayOf(start.values[session]);
    const free = anyFreeTime(timetable.state, resource, targetDay, random);
    return free === NONE ? this.retiming.elsewhere(session, limit) : this.retiming.over(session, free, limit);
  }

  private onDay(resource: number, day: number, fallback: number): number {
    const { taught, occupant, days, times, problem, start } = this.timetable.state;
    const periods = day === NONE ? 0 : taught.values[resource * days + day];
    if (periods === 0) return fallback;
    const { mayOverlap, sessions, assignable, weeks } = problem.resources[resource];
    const { assignments } = this.timetable;
    if (assignable !== undefined)
      return assignments.sessionOf[
        assignments.holderOf(assignable, firstWeek(weeks), timeAt(day, anyPeriod(periods, this.random)))
      ];
    if (!mayOverlap) return occupant.values[resource * times + timeAt(day, anyPeriod(periods, this.random))];
    return this.random.pick(sessions.filter((session) => dayOf(start.values[session]) === day));
  }
}
