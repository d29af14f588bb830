import { countPeriods, covered, dayOf, firstPeriod, timeAt, UNPLACED } from '../../problem/time';
import { Staffing } from './staffing';
import type { RatedTimetable } from './timetable/rated-timetable';
import { NONE } from './timetable/state';
import { Chains, type Daring } from './chains';
import type { Random } from '../../common/random';
import { PROPOSING, REPAIRING } from './tuning';
import { otherOptions } from '../../problem/choices';

const UNLIMITED = 1000;

/** How long chains may be, and how often one may repeat a subject in a day or unplace a session. */
type Boldness = Pick<typeof REPAIRING, 'chainLength' | 'repeat' | 'evict' | 'evictsTied'>;

/** Thinks of changes to try. Each public method tries one on the timetable and returns its rating. */
export class Proposals {
  private readonly chains: Chains;
  private readonly staffing: Staffing;
  private readonly movable: number[];
  private readonly teachers: number;
  private readonly daring: Daring = {
    length: 0,
    repeats: 0,
    evictions: 0,
    evictsTied: false,
    cutAfter: 0,
    keepsBonds: false,
  };
  private away: number[] = [];
  private awayFreshFor = 0;
  private settings: Boldness = REPAIRING;

  constructor(
    private readonly timetable: RatedTimetable,
    private readonly random: Random,
  ) {
    this.chains = new Chains(timetable);
    this.staffing = new Staffing(timetable, random);
    this.movable = timetable.state.startsOf.flatMap((starts, session) =>
      starts.length > (timetable.problem.sessions[session].choice === undefined ? 1 : 0) ? [session] : [],
    );
    this.teachers = timetable.problem.school.teachers.length;
  }

  dare(settings: Boldness): void {
    this.settings = settings;
  }

  /** Any session to any of its starts; now and then, any standby duty to another teacher. */
  anywhere(limit: number): number {
    const { movable, random } = this;
    const { wantedTimes } = this.timetable.standby;
    if (this.staffing.isUsed && random.chance(PROPOSING.restaff)) return this.staffing.anywhere();
    const index = random.below(movable.length + wantedTimes.length);
    if (index < movable.length) return this.elsewhere(movable[index], limit);
    return wantedTimes.length > 0 ? this.duty(wantedTimes[index - movable.length]) : Infinity;
  }

  /** A change that has a chance of mending this term of the ledger. */
  aimedAt(term: number, limit: number): number {
    const { random, timetable } = this;
    const { about, sessions, resource, day, time } = timetable.ledger.focus[term];
    if (about === 'standby') return this.duty(time);
    if (about === 'moves') return this.homeward(limit);
    if (sessions.length === 0) return about === 'pattern' ? this.anywhere(limit) : Infinity;
    const session = sessions[random.below(sessions.length)];
    switch (about) {
      case 'pattern':
        if (timetable.problem.resources[resource].room !== undefined && random.chance(PROPOSING.restaff))
          return this.staffing.around(resource, day);
        return this.reshape(resource, day, session, limit);
      case 'workload':
        return this.staffing.around(resource, NONE);
      case 'roomUse':
        return random.chance(0.5) ? this.staffing.unite(session) : this.elsewhere(session, limit);
      case 'order':
        return this.roomOrTime(this.onDay(resource, day, session), 0.05, limit);
      case 'roomChanges':
        return this.roomOrTime(this.onDay(resource, day, session), 0.4, limit);
      case 'pin':
        if (time !== NONE && timetable.state.start.values[session] !== time)
          return this.chain(session, time, limit);
        return this.roomOrTime(session, 0.5, limit);
      case 'rooms':
        return this.roomOrTime(session, 0.3, limit);
      case 'start':
        return this.elsewhere(this.orAnotherOption(session), limit);
      default:
        return this.elsewhere(session, limit);
    }
  }

  /** Takes out the sessions of a broken term, or those of its day. Where no chain mends it, placing them afresh may. */
  clear(term: number, limit: number): number {
    const { timetable, random } = this;
    const { about, sessions, resource, day } = timetable.ledger.focus[term];
    const starts = timetable.state.start.values;
    if (about !== 'sessions' && about !== 'pattern') return Infinity;
    const someDay = day === NONE ? random.below(timetable.state.days) : day;
    const move = this.chains.move.clear();
    for (const session of sessions)
      if (starts[session] !== UNPLACED && (resource === NONE || dayOf(starts[session]) === someDay))
        move.add(session, UNPLACED);
    return move.size > 0 ? timetable.tryMove(move, limit) : Infinity;
  }

  /** In a re-solve: a session that has moved goes back, or at least tries another start. */
  homeward(limit: number): number {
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
    if (homesOf[session].length === 0 || random.chance(0.4)) return this.elsewhere(session, limit);
    const home = random.pick(homesOf[session]);
    if (home !== UNPLACED) return this.chain(session, home, limit);
    return this.elsewhere(random.pick(otherOptions(timetable.problem, session))[0], limit);
  }

  private roomOrTime(session: number, roomChance: number, limit: number): number {
    const { timetable, random } = this;
    const needs = timetable.rooms.needsOf[session];
    if (needs.length === 0 || !random.chance(roomChance)) return this.elsewhere(session, limit);
    const need = random.pick(needs);
    if (timetable.rooms.picksTeacher[need]) return this.staffing.restaff(need);
    const rooms = timetable.rooms.candidatesOf[need];
    const none = rooms.length === 0 || (timetable.rooms.isOptional[need] && random.chance(0.1));
    return timetable.tryRoom([need], none ? NONE : random.pick(rooms));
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

  private elsewhere(session: number, limit: number): number {
    const { state, problem } = this.timetable;
    const starts = state.startsOf[session];
    const start = state.start.values[session];
    if (starts.length === 0) return Infinity;
    if (problem.sessions[session].choice !== undefined && !state.isDue(session))
      return this.otherOption(session, limit);
    const sameDay = start !== UNPLACED && this.random.chance(PROPOSING.sameDay);
    const target = sameDay
      ? timeAt(dayOf(start), this.random.below(problem.periods))
      : starts[this.random.below(starts.length)];
    return this.chain(session, target, limit);
  }

  /** An unplaced session may fit better in another form, or in another week. */
  private orAnotherOption(session: number): number {
    const { sessions, choices } = this.timetable.problem;
    const { choice } = sessions[session];
    return choice !== undefined && this.random.chance(0.3) ? this.random.pick(choices[choice])[0] : session;
  }

  /** Joins two singles, divides a double, or changes a session's weeks: whichever makes this session due. */
  private otherOption(session: number, limit: number): number {
    const { random, timetable } = this;
    const { start, startsOf } = timetable.state;
    const { sessions, choices } = timetable.problem;
    const { choice = NONE, option = NONE, length } = sessions[session];
    const leaving = choices[choice].flat().filter((other) => start.values[other] !== UNPLACED);
    if (startsOf[session].length === 0) return Infinity;
    const anywhere = random.pick(startsOf[session]);
    const kept = leaving.length > 0 ? start.values[random.pick(leaving)] : anywhere;
    const vacated = start.values[leaving.find((other) => start.values[other] !== kept) ?? session];
    const arriving = choices[choice][option];
    let [first, shift] = [kept, 0];
    if (arriving.some((other) => sessions[other].isSecond)) {
      // One half stays, and what is in the other's way takes the period that it leaves.
      first += random.below(2);
      shift = 2 * kept + 1 - first - anywhere;
    } else if (length === 2 && vacated !== UNPLACED) {
      first -= random.below(2);
      shift = vacated - (first === kept ? kept + 1 : first);
    } else if (random.chance(0.5)) {
      [first, shift] = [anywhere, kept - anywhere];
    }
    this.setDaring(leaving.length > 0);
    const targetOf = (other: number): number => (sessions[other].isSecond ? anywhere : first);
    return this.chains.replace(leaving, arriving, targetOf, shift, this.daring)
      ? timetable.tryMove(this.chains.move, limit)
      : Infinity;
  }

  /** Only a move into a free period changes a resource's pattern; for one day's, it must leave or enter that day. */
  private reshape(resource: number, day: number, anySession: number, limit: number): number {
    const { random, timetable } = this;
    const { duties, days, lengthOf, start } = timetable.state;
    const someDay = day === NONE ? random.below(days) : day;
    const onCall = duties.values[resource * days + someDay];
    if (onCall !== 0 && random.chance(0.2)) {
      return timetable.tryDuty(
        timeAt(someDay, this.anyPeriod(onCall)),
        timetable.problem.resources[resource].teacher ?? NONE,
        random.chance(0.5) ? NONE : random.below(this.teachers),
      );
    }
    const leaves = day !== NONE && random.chance(PROPOSING.leave);
    const session = leaves ? this.onDay(resource, day, anySession) : anySession;
    let targetDay = leaves && random.chance(0.6) ? random.below(days) : someDay;
    if (day === NONE && start.values[session] !== UNPLACED && random.chance(PROPOSING.sameDay))
      targetDay = dayOf(start.values[session]);
    const free = this.freeTime(resource, targetDay);
    return free === NONE
      ? this.elsewhere(session, limit)
      : this.chain(session, free - random.below(lengthOf[session]), limit);
  }

  /** A time at which a resource is free, on this day or else the next that has one. */
  private freeTime(resource: number, firstDay: number): number {
    const { taught, blocked, days, problem } = this.timetable.state;
    for (let offset = 0; offset < days; offset++) {
      const day = (firstDay + offset) % days;
      const free =
        covered(0, problem.periods) &
        ~(taught.values[resource * days + day] | blocked[resource * days + day]);
      if (free !== 0) return timeAt(day, this.anyPeriod(free));
    }
    return NONE;
  }

  private onDay(resource: number, day: number, fallback: number): number {
    const { taught, occupant, days, times, problem, start } = this.timetable.state;
    const periods = day === NONE ? 0 : taught.values[resource * days + day];
    if (periods === 0) return fallback;
    const { mayOverlap, sessions, room, weeks } = problem.resources[resource];
    const { rooms } = this.timetable;
    if (room !== undefined)
      return rooms.sessionOf[rooms.holderOf(room, firstPeriod(weeks), timeAt(day, this.anyPeriod(periods)))];
    if (!mayOverlap) return occupant.values[resource * times + timeAt(day, this.anyPeriod(periods))];
    return this.random.pick(sessions.filter((session) => dayOf(start.values[session]) === day));
  }

  private anyPeriod(mask: number): number {
    let rest = mask;
    for (let skip = this.random.below(countPeriods(mask)); skip > 0; skip--) rest &= rest - 1;
    return firstPeriod(rest);
  }

  private chain(session: number, target: number, limit: number): number {
    const { timetable, random, chains, daring } = this;
    const { start, resourcesOf, occupant, lengthOf, times, days } = timetable.state;
    if (!timetable.state.mayStart(session, target)) return Infinity;
    if (start.values[session] === UNPLACED && !timetable.state.isDue(session))
      return this.otherOption(session, limit);
    const resources = resourcesOf[session];
    const resource = resources.length > 0 ? resources[random.below(resources.length)] : NONE;
    let origin = start.values[session];
    let companion = NONE;
    if (origin === UNPLACED) {
      // Whatever is in the way can go where one of the session's people is still free.
      const free = resource === NONE ? NONE : this.freeTime(resource, random.below(days));
      origin = free === NONE ? target : free;
    } else if (resource !== NONE && random.chance(PROPOSING.companion)) {
      companion = occupant.values[resource * times + origin + lengthOf[session]];
    }
    this.setDaring(start.values[session] !== UNPLACED);
    return chains.build(session, origin, target, companion, daring)
      ? timetable.tryMove(chains.move, limit)
      : Infinity;
  }

  private setDaring(isPlaced: boolean): void {
    const { random, daring, settings } = this;
    if (isPlaced && !random.chance(settings.evict)) daring.evictions = 0;
    else
      daring.evictions = random.chance(isPlaced ? PROPOSING.evictMany : PROPOSING.insertMany) ? UNLIMITED : 1;
    daring.evictsTied = settings.evictsTied && daring.evictions === UNLIMITED;
    const dice = random.fraction();
    daring.keepsBonds = this.staffing.hasBonds && random.chance(PROPOSING.keepBonds);
    daring.length = dice < PROPOSING.longChain ? UNLIMITED : settings.chainLength;
    daring.repeats = dice < PROPOSING.longChain ? 3 : dice < settings.repeat ? 1 : 0;
    daring.cutAfter = daring.evictions > 0 && random.chance(PROPOSING.cut) ? random.below(3) : UNLIMITED;
  }
}
