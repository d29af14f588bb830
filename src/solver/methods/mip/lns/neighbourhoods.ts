import { groupBy, range, unique } from '../../../../common/collections';
import type { Random } from '../../../../common/random';
import { ofKind } from '../../../../problem/constraints';
import { RELATIONS } from '../../../../problem/pairs';
import type { Problem } from '../../../../problem/problem';
import { covered, dayOf, periodsIn, UNPLACED, type WeekMask } from '../../../../problem/time';
import { outlineOf } from '../../../model/outline';

/** A way to choose the sessions that one model plans afresh. */
export interface NeighbourhoodKind {
  /** It frees whole classes, or whole teachers. */
  by: 'class' | 'teacher';
  /** It frees them on this many days, or else on all. */
  days?: number;
}

export const ALL_NEIGHBOURHOODS: NeighbourhoodKind[] = [
  { by: 'class' },
  { by: 'class', days: 1 },
  { by: 'class', days: 2 },
  { by: 'class', days: 3 },
  { by: 'teacher' },
  { by: 'teacher', days: 3 },
];

export interface Neighbourhood {
  sessions: number[];
  within: WeekMask;
}

/** Chooses sessions that stand in each other's way. */
export class Neighbourhoods {
  /** By session, the sessions of each of its classes, and of each of its teachers. */
  private readonly timetablesOf: Record<NeighbourhoodKind['by'], number[][][]>;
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
    const sessionsOfEach = (by: NeighbourhoodKind['by']): number[][] =>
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
    const within = this.window(seed, starts[seed], days);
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

  /** Some whole days, among them the session's own or one that is open to it. */
  private window(session: number, start: number, count = Infinity): WeekMask {
    const { problem, random } = this;
    const { starts } = outlineOf(problem).domains[session];
    const shuffled = random.shuffled(range(problem.days));
    const first =
      start === UNPLACED ? shuffled.find((day) => periodsIn(starts[day]).length > 0) : dayOf(start);
    const days = unique([first ?? 0, ...shuffled]).slice(0, count);
    return range(problem.days).map((day) => (days.includes(day) ? covered(0, problem.periods) : 0));
  }
}
