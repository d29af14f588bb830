import { groupBy, range, unique } from '../../../../common/collections';
import type { Random } from '../../../../common/random';
import { ofKind } from '../../../../problem/constraints';
import { RELATIONS } from '../../../../problem/pairs';
import type { Problem } from '../../../../problem/problem';
import { covered, dayOf, periodOf, timesIn, UNPLACED, type WeekMask } from '../../../../problem/time';
import { outlineOf, reachOf } from '../../../model/outline';

type Owner = 'class' | 'teacher';

/** A way to choose the sessions that one model plans afresh. */
export interface NeighbourhoodKind {
  /** It frees whole classes, whole teachers, or all that lies in some periods. */
  by: Owner | 'period';
  /** It frees them on this many days, or else on all. */
  days?: number;
}

export const NEIGHBOURHOOD_KINDS: NeighbourhoodKind[] = [
  { by: 'class' },
  { by: 'class', days: 1 },
  { by: 'class', days: 2 },
  { by: 'class', days: 3 },
  { by: 'teacher' },
  { by: 'teacher', days: 3 },
  { by: 'period' },
  { by: 'period', days: 2 },
];

export interface Neighbourhood {
  sessions: number[];
  within: WeekMask;
}

/** Chooses sessions that stand in each other's way. */
export class Neighbourhoods {
  /** By session, the sessions of each of its classes, and of each of its teachers. */
  private readonly timetablesOf: Record<Owner, number[][][]>;
  /** By session, the sessions of each teacher, class and scarce room that it has. */
  private readonly competitors: number[][][];
  /** By session, those that it cannot move without. */
  private readonly tied: number[][];

  constructor(
    private readonly problem: Problem,
    private readonly random: Random,
  ) {
    const { sessions, resources, choices, constraints } = problem;
    const bySession = (lists: number[][]): number[][][] => {
      const found = sessions.map((): number[][] => []);
      for (const list of lists) for (const session of list) found[session].push(list);
      return found;
    };
    const sessionsOfEach = (by: Owner): number[][] =>
      [
        ...groupBy(
          resources.filter(({ kind }) => kind === by),
          ({ key }) => key,
        ).values(),
      ].map((parts) => unique(parts.flatMap((part) => part.sessions)));
    const classes = sessionsOfEach('class');
    const teachers = sessionsOfEach('teacher');
    const needs = outlineOf(problem).domains.flatMap(({ needs }, session) =>
      needs
        .filter(({ candidates }) => candidates.length <= 3)
        .flatMap(({ candidates }) => candidates.map((room) => ({ room, session }))),
    );
    const rooms = [...groupBy(needs, ({ room }) => room).values()].map((uses) =>
      uses.map(({ session }) => session),
    );
    this.timetablesOf = { class: bySession(classes), teacher: bySession(teachers) };
    this.competitors = bySession([...classes, ...teachers, ...rooms]);
    const ties = ofKind(constraints, 'pairs').filter(
      ({ relation, price }) => price !== 0 && RELATIONS[relation].tie !== 'none',
    );
    this.tied = bySession([
      ...ties.map((tie) => tie.sessions),
      ...choices.map((options) => options.flat()),
    ]).map((lists) => lists.flat());
  }

  /** About `size` of the `movable` sessions, near the `seed`. Unplaced ones come along with their class or teacher. */
  around(
    seed: number,
    { by, days }: NeighbourhoodKind,
    size: number,
    starts: number[],
    movable: (session: number) => boolean,
  ): Neighbourhood {
    const { problem, random } = this;
    const promising = this.promisingTimes(seed, starts);
    const within = this.wholeDays(promising, days);
    if (by === 'period') return this.inPeriods(seed, promising, within, size, starts, movable);
    const isInside = (session: number): boolean =>
      movable(session) && (starts[session] === UNPLACED || within[dayOf(starts[session])] !== 0);
    const chosen = new Set<number>();
    const add = (session: number): void => {
      if (chosen.has(session) || !isInside(session)) return;
      chosen.add(session);
      this.tied[session].forEach(add);
    };
    const addWholeTimetable = (session: number): void => {
      const timetables = this.timetablesOf[by][session].filter((timetable) =>
        timetable.some((own) => !chosen.has(own) && isInside(own)),
      );
      add(session);
      if (timetables.length > 0) random.pick(timetables).forEach(add);
    };
    addWholeTimetable(seed);
    // A session can only go where its classes can make way.
    for (const timetable of this.timetablesOf.class[seed]) if (chosen.size < size) timetable.forEach(add);
    const all = range(problem.sessions.length);
    for (let misses = 0; chosen.size < size && misses < 200; misses++) {
      const from = misses < 20 && random.chance(0.5) ? seed : random.pick([...chosen, seed]);
      const competitors =
        misses < 100 && this.competitors[from].length > 0 ? random.pick(this.competitors[from]) : all;
      const open = competitors.filter(
        (session) => !chosen.has(session) && starts[session] !== UNPLACED && isInside(session),
      );
      if (open.length === 0) continue;
      addWholeTimetable(random.pick(open));
      misses = 0;
    }
    return { sessions: [...chosen], within };
  }

  /** All sessions in stretches of a few periods, the `promising` ones first. That holds the Kempe chains between them. */
  private inPeriods(
    seed: number,
    promising: number[],
    days: WeekMask,
    size: number,
    starts: number[],
    movable: (session: number) => boolean,
  ): Neighbourhood {
    const { problem, random } = this;
    const within = days.map(() => 0);
    const isInside = (session: number): boolean =>
      starts[session] !== UNPLACED &&
      (covered(starts[session], problem.sessions[session].length) & ~within[dayOf(starts[session])]) === 0;
    const open = range(starts.length).filter(movable);
    const length = Math.max(2, problem.sessions[seed].length);
    let inside: number[] = [];
    for (const time of [...promising, ...random.shuffled(timesIn(days))]) {
      const first = Math.max(0, periodOf(time) - random.below(2));
      within[dayOf(time)] |=
        (covered(first, length) | covered(time, problem.sessions[seed].length)) & days[dayOf(time)];
      inside = open.filter(isInside);
      if (inside.length >= size) break;
    }
    const waiting = [seed, ...inside]
      .flatMap((session) => [session, ...this.tied[session]])
      .filter((session) => starts[session] === UNPLACED && movable(session));
    return { sessions: unique([...waiting, ...inside]), within };
  }

  /** Where a session is or else could start, and a free period of each of its two fullest teachers and classes. */
  private promisingTimes(session: number, starts: number[]): number[] {
    const { problem, random } = this;
    const { open, reaches } = outlineOf(problem);
    const { lesson, resources } = problem.sessions[session];
    const freeTimesOf = (resource: number): number[] => {
      const { sessions } = problem.resources[resource];
      const free = reachOf(problem, reaches, sessions);
      for (const own of sessions)
        if (starts[own] !== UNPLACED)
          free[dayOf(starts[own])] &= ~covered(starts[own], problem.sessions[own].length);
      return timesIn(free);
    };
    const holes = random
      .shuffled(resources)
      .map(freeTimesOf)
      .filter(({ length }) => length > 0)
      .sort((a, b) => a.length - b.length)
      .slice(0, 2)
      .map((times) => random.pick(times));
    if (starts[session] !== UNPLACED) return [starts[session], ...(random.chance(0.5) ? holes : [])];
    // A lesson seldom meets twice a day.
    const usedDays = starts.flatMap((start, other) =>
      start !== UNPLACED && problem.sessions[other].lesson === lesson ? dayOf(start) : [],
    );
    const candidates = [
      ...holes.filter((time) => open[session].includes(time)).slice(0, random.below(2)),
      ...random.shuffled(open[session]),
    ];
    return [candidates.find((time) => !usedDays.includes(dayOf(time))) ?? candidates.at(0) ?? 0, ...holes];
  }

  /** The days of these times, and then others. */
  private wholeDays(times: number[], count = Infinity): WeekMask {
    const { problem, random } = this;
    const days = unique([...times.map(dayOf), ...random.shuffled(range(problem.days))]).slice(0, count);
    return range(problem.days).map((day) => (days.includes(day) ? covered(0, problem.periods) : 0));
  }
}
