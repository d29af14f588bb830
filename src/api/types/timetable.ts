import { Arg, Float, Int } from 'type-graphql';
import { append, byId, extended, groupBy, unique } from '../../common/collections';
import type { Language } from '../../language/languages';
import { msg } from '../../language/message';
import { say } from '../../language/say';
import { linesOfSession } from '../../school/session-lines';
import type { Timetable as PlainTimetable } from '../../school/timetable';
import { figuresOf } from '../../problem/advice/figures';
import { pupilWeeks } from '../../problem/advice/pupil-week';
import { freeRooms } from '../../problem/advice/rooms';
import { rateSlots, suggestChains } from '../../problem/advice/slots';
import { totalsOf } from '../../problem/advice/totals';
import { isDue, otherOptions } from '../../problem/choices';
import { evaluatePlacement, type Evaluation, withVerdict } from '../../problem/evaluation';
import { slotOfTime } from '../../problem/grid';
import { toPlacement, toTimetable } from '../../problem/placement';
import { type Placement, positionOf, type Problem } from '../../problem/problem';
import { RULES } from '../../problem/rules/list';
import { keysOfAssigned } from '../../problem/staffing';
import { UNPLACED } from '../../problem/time';
import type { Violation as PlainViolation } from '../../problem/violation';
import { weeksOfMask } from '../../problem/weeks';
import { timetableToJson } from '../../formats/json/write';
import { holds } from '../../planning/edit/pins';
import { Refusal } from '../../planning/refusal';
import type { SchoolState } from '../../planning/school-state';
import { type Optional, pageSize } from '../context';
import { HEAVY, Many, One, Type } from '../decorators';
import { lazily } from '../lazily';
import { SchoolGraph } from '../school-graph';
import type { Lesson } from './entities';
import {
  ClassTimetable,
  CostItem,
  Duty,
  Figures,
  PersonKind,
  PupilTimetable,
  RoomOption,
  RoomTimetable,
  Session,
  SlotRating,
  SwapChain,
  TeacherTimetable,
  Violation,
} from './sessions';
import { languageArgument, Totals } from './values';

const workingTimetables = new WeakMap<SchoolState, Timetable>();
const onlyKey = (what: string): ReturnType<typeof Arg> =>
  Arg('key', () => String, { nullable: true, description: `Only this ${what}.` });
const lessonKey = Arg('lesson', () => String, { description: 'The lesson’s key.' });
const sessionNumber = Arg('session', () => Int, { description: 'The session’s number.' });

@Type('A timetable, judged by the evaluator.')
export class Timetable {
  private readonly placement: Placement;
  private knownEvaluation: Evaluation | undefined;
  private readonly knownSessions = new Map<number, Session>();
  private buildSession: ((position: number) => Session) | undefined;

  constructor(
    private readonly state: SchoolState,
    /** Undefined for the working timetable. */
    private readonly timetable?: PlainTimetable,
    private readonly problem: Problem = state.problem,
  ) {
    this.placement = timetable ? toPlacement(problem, timetable).placement : state.placement;
  }

  static working(state: SchoolState): Timetable {
    if (!workingTimetables.has(state)) workingTimetables.set(state, new Timetable(state));
    return workingTimetables.get(state) as Timetable;
  }

  @One(() => Boolean, 'Whether it keeps every hard rule.')
  get valid(): boolean {
    return this.evaluation.valid;
  }

  @One(() => Float, 'The weighted goals, plus the price of every rule that is broken at one.')
  get cost(): number {
    return this.evaluation.cost;
  }

  @Many(() => CostItem, 'The cost by goal and priced rule.')
  costs(@languageArgument language: Optional<Language>): CostItem[] {
    return this.evaluation.costs.map((item) => ({
      ...item,
      amount: Math.round(item.amount),
      meanAmount: item.amount,
      title: say(RULES[item.rule].title, language),
    }));
  }

  @Many(() => Violation, 'Broken hard rules first, then those that are broken at a price.', 200)
  violations(@languageArgument language: Optional<Language>): Violation[] {
    const { violations } =
      language && language !== 'en'
        ? evaluatePlacement(this.problem, this.placement, language)
        : this.evaluation;
    return violations.map((violation) => this.link(violation, language));
  }

  @Many(
    () => Figures,
    'Gaps, days and broken wishes of each teacher, class and pupil, the worst off first.',
    200,
    10 * HEAVY,
  )
  figures(
    @Arg('kind', () => PersonKind, { nullable: true, description: 'Only these.' })
    kind: Optional<Figures['kind']>,
  ): Figures[] {
    const { school } = this.problem;
    return figuresOf(this.problem, this.placement)
      .filter((own) => own.kind === (kind ?? own.kind))
      .map((own) => ({
        ...own,
        gapsAt: own.gapsAt.map(({ week, time }) => ({
          ...slotOfTime(school.week, time),
          week: school.weeks?.[week]?.id,
        })),
      }));
  }

  @One(
    () => Totals,
    'What staff and pupils see of it, in the kind of week that an imported timetable was for, or else as a mean over all.',
    10 * HEAVY,
  )
  get totals(): Totals {
    return totalsOf(this.problem, this.placement);
  }

  @One(() => String, 'The text of its timetable file.', HEAVY)
  get file(): string {
    return timetableToJson(this.plain());
  }

  @Many(
    () => Session,
    'All sessions, the unplaced ones too. Where the solver chooses, those of the chosen option.',
    1000,
  )
  get sessions(): Session[] {
    const {
      problem,
      placement: { starts },
    } = this;
    return [...starts.keys()]
      .filter((session) => starts[session] !== UNPLACED || isDue(problem, starts, session))
      .map((session) => this.session(session));
  }

  @Many(() => Session, 'The sessions that wait for a place.', 200)
  get unplaced(): Session[] {
    return this.sessions.filter(({ day }) => day === undefined);
  }

  @Many(() => Duty, 'The standby duties.', 50)
  get standby(): Duty[] {
    const teachers = this.graph.all('teachers');
    return this.placement.duties.map(({ teacher, time }) => ({
      teacher: teachers[teacher],
      ...slotOfTime(this.problem.school.week, time),
    }));
  }

  @Many(() => ClassTimetable, 'The week of each class.', 40)
  byClass(@onlyKey('class') key: Optional<string>): ClassTimetable[] {
    const classesOf = ({ classes, pupilGroups, pupils = [] }: Lesson): Lesson['classes'] =>
      unique([...classes, ...[...pupilGroups, ...pupils].flatMap((part) => part.class ?? [])]);
    return this.weeks(this.graph.all('classes'), key, ({ lesson }) => classesOf(lesson)).map(
      ([schoolClass, sessions]) => ({ class: schoolClass, sessions }),
    );
  }

  @Many(() => TeacherTimetable, 'The week of each teacher.', 70)
  byTeacher(@onlyKey('teacher') key: Optional<string>): TeacherTimetable[] {
    const duties = groupBy(this.standby, ({ teacher }) => teacher);
    const weeks = this.weeks(this.graph.all('teachers'), key, ({ lesson, pickedTeachers }) => [
      ...lesson.teachers,
      ...pickedTeachers,
    ]);
    return weeks.map(([teacher, sessions]) => ({ teacher, sessions, standby: duties.get(teacher) ?? [] }));
  }

  @Many(() => PupilTimetable, 'The week of each pupil.', 200, 10 * HEAVY)
  byPupil(@onlyKey('pupil') key: Optional<string>): PupilTimetable[] {
    const pupils = (this.problem.school.pupils ?? []).filter(({ id }) => (key ?? id) === id);
    return pupilWeeks(this.problem, this.placement, pupils).map(({ sessions, gaps }, index) => ({
      pupil: this.graph.byKeys('pupils', [pupils[index].id])[0],
      sessions: sessions.map((session) => this.session(session)),
      gaps,
    }));
  }

  @Many(() => RoomTimetable, 'The week of each room.', 70)
  byRoom(@onlyKey('room') key: Optional<string>): RoomTimetable[] {
    return this.weeks(this.graph.all('rooms'), key, ({ rooms }) => rooms).map(([room, sessions]) => ({
      room,
      sessions,
    }));
  }

  @Many(() => SlotRating, 'What moving one session to each slot of the week would do.', 40, 20 * HEAVY)
  slotRatings(
    @lessonKey lesson: string,
    @sessionNumber session: number,
    @languageArgument language: Optional<Language>,
  ): SlotRating[] {
    return rateSlots(this.problem, this.placement, this.find(lesson, session)).map((rating) =>
      lazily(
        extended(rating, { inTheWay: rating.inTheWay.map((other) => this.session(other)) }),
        'violations',
        () => rating.describe(language ?? 'en').map((violation) => this.link(violation, language)),
      ),
    );
  }

  @Many(
    () => SwapChain,
    'Short exchanges that take one session elsewhere and move no other that is pinned, the cheapest first.',
    10,
    20 * HEAVY,
  )
  swapChains(
    @lessonKey lesson: string,
    @sessionNumber session: number,
    @Arg('first', () => Int, { nullable: true, description: 'How many; 10 by default.' })
    first: Optional<number>,
  ): SwapChain[] {
    const chains = suggestChains(this.problem, this.placement, this.find(lesson, session))
      .filter(({ moves }) => moves.slice(1).every((move) => !this.session(move.session).timePinned))
      .slice(0, pageSize(first, 10));
    return chains.map(({ moves, costChange }) => ({
      costChange,
      moves: moves.map((move) => ({ ...move, session: this.session(move.session) })),
    }));
  }

  @Many(
    () => RoomOption,
    'The other rooms that are free for a placed session and hold its pupils.',
    40,
    20 * HEAVY,
  )
  freeRooms(@lessonKey lesson: string, @sessionNumber session: number): RoomOption[] {
    const rooms = this.graph.all('rooms');
    return freeRooms(this.problem, this.placement, this.find(lesson, session)).map(({ room, isUsual }) => ({
      room: rooms[room],
      isUsual,
    }));
  }

  plain(): PlainTimetable {
    return withVerdict(toTimetable(this.problem, this.placement), this.evaluation);
  }

  /** Each is built when it is first asked for, since a rating needs only a few. */
  private session(position: number): Session {
    const known = this.knownSessions.get(position);
    if (known) return known;
    const session = (this.buildSession ??= this.sessionBuilder())(position);
    this.knownSessions.set(position, session);
    const { sessions } = this.problem;
    session.otherOptions = otherOptions(this.problem, position)
      .flatMap((option) => option.find((other) => sessions[other].lesson === sessions[position].lesson) ?? [])
      .map((other) => this.session(other));
    return session;
  }

  private get graph(): SchoolGraph {
    return SchoolGraph.of(this.state);
  }

  private get evaluation(): Evaluation {
    return (this.knownEvaluation ??= evaluatePlacement(this.problem, this.placement));
  }

  private find(lesson: string, number: number | undefined): number {
    const session = positionOf(this.problem, { lesson, session: number });
    if (session < 0)
      throw Refusal.of(
        'NOT_FOUND',
        msg('There is no session {number} of lesson "{lesson}".', { number, lesson }),
      );
    return session;
  }

  private weeks<Owner extends { key: string }>(
    owners: Owner[],
    key: Optional<string>,
    ownersOf: (session: Session) => Owner[],
  ): [Owner, Session[]][] {
    const { starts } = this.placement;
    const placed = [...starts.keys()]
      .filter((session) => starts[session] !== UNPLACED)
      .sort((a, b) => starts[a] - starts[b]);
    const sessionsOf = new Map<Owner, Session[]>();
    for (const session of placed)
      for (const owner of ownersOf(this.session(session))) append(sessionsOf, owner, this.session(session));
    return owners
      .filter((owner) => (key ?? owner.key) === owner.key)
      .map((owner) => [owner, sessionsOf.get(owner) ?? []]);
  }

  private sessionBuilder(): (position: number) => Session {
    const { problem, placement, graph, state } = this;
    const stored = this.timetable ? [] : state.entities.placements;
    const versions = new Map(stored.map(({ data, version }) => [`${data.session} ${data.lesson}`, version]));
    const pinsOf = groupBy(problem.school.fixings, ({ lesson }) => lesson);
    const plainRooms = byId(problem.school.rooms);
    return (session) => {
      const { lesson: plain, number, length, weeks: mask } = problem.sessions[session];
      const key = plain.id;
      const weeks = weeksOfMask(problem.school, mask);
      const given = keysOfAssigned(problem, session, placement.assigned[session]);
      const lines = plain.lines ? linesOfSession(plainRooms, plain, { ...given, weeks }) : [];
      const [lesson] = graph.byKeys('lessons', [key]);
      const slot =
        placement.starts[session] === UNPLACED
          ? undefined
          : slotOfTime(problem.school.week, placement.starts[session]);
      const pins = (pinsOf.get(key) ?? []).filter((pin) =>
        holds(pin, { lesson: key, session: number, ...slot }, length),
      );
      return {
        lesson,
        number,
        length,
        day: slot?.day,
        period: slot?.period,
        rooms: graph.byKeys('rooms', given.rooms),
        pickedTeachers: graph.byKeys('teachers', given.teachers ?? []),
        weeks: graph.byKeys('weeks', weeks),
        lines: lines.map((line) => graph.line(line)),
        otherOptions: [],
        timePinned: pins.some(
          ({ day, period }) => day !== undefined && day === slot?.day && period === slot.period,
        ),
        roomsPinned: pins.some(({ rooms }) => rooms.length > 0),
        version: versions.get(`${number} ${lesson.id}`) ?? 0,
      };
    };
  }

  private link(violation: PlainViolation, language: Optional<Language>): Violation {
    const { graph } = this;
    return {
      ...violation,
      title: say(RULES[violation.rule].title, language),
      teachers: graph.byKeys('teachers', violation.teachers),
      classes: graph.byKeys('classes', violation.classes),
      pupilGroups: graph.byKeys('pupilGroups', violation.pupilGroups),
      rooms: graph.byKeys('rooms', violation.rooms),
      pupils: graph.byKeys('pupils', violation.pupils ?? []),
      weeks: graph.byKeys('weeks', violation.weeks ?? []),
      sessions: violation.sessions.map(({ lesson, session }) => this.session(this.find(lesson, session))),
      sessionRule: graph.byKey('sessionRules', violation.sessionRule ?? ''),
    };
  }
}
