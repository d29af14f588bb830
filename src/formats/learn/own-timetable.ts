import { append, byId, lookUp, range, sum, unique } from '../../common/collections';
import { wallWeeks } from '../../problem/advice/wall-weeks';
import { compileBare } from '../../problem/compile/compile';
import { toPlacement } from '../../problem/placement';
import { countPeriods, type WeekMask } from '../../problem/time';
import { haveCommonWeek, maskOfWeek, maskOfWeeks } from '../../problem/weeks';
import { shareWeek } from '../../school/plain/lessons';
import type { Lesson, School } from '../../school/school';
import type { Timetable } from '../../school/timetable';

/** A timetable says little about a school's habits unless it is nearly whole, and has some full days. */
const LEAST = { placedShare: 0.8, classDays: 10, periodsPerDay: 3 };
/** From this many class days on, what no class does is taken for a rule. */
const SURE_CLASS_DAYS = 40;

/** The timetable that came with an import, as evidence of what the school wants. */
export class OwnTimetable {
  /** Each class's weeks, one for each kind of week that the timetable shows. */
  readonly classWeeks = new Map<string, WeekMask[]>();
  readonly teacherWeeks = new Map<string, WeekMask[]>();
  /** The taught periods of every day of every class, empty days aside. */
  readonly classDays: number[];
  /** When any class has a lesson, and when anyone has. */
  readonly usedByClasses: WeekMask;
  readonly used: WeekMask;

  private constructor(
    private readonly school: School,
    private readonly timetable: Timetable,
  ) {
    const problem = compileBare(school);
    const { placement } = toPlacement(problem, timetable);
    const shown = maskOfWeeks(school, timetable.weeks ?? []);
    const walls = range(problem.weekShares.length)
      .filter((week) => haveCommonWeek(shown, maskOfWeek(week)))
      .map((week) => wallWeeks(problem, placement, week));
    for (const { classes, teachers } of walls) {
      for (const [id, { taught }] of classes) append(this.classWeeks, id, taught);
      for (const [id, { taught }] of teachers) append(this.teacherWeeks, id, taught);
    }
    const ofClasses = [...this.classWeeks.values()].flat();
    const ofTeachers = [...this.teacherWeeks.values()].flat();
    const joined = (weeks: WeekMask[]): WeekMask =>
      range(problem.days).map((day) => weeks.reduce((all, week) => all | week[day], 0));
    this.classDays = ofClasses.flat().filter(Boolean);
    this.usedByClasses = joined(ofClasses);
    this.used = joined([...ofClasses, ...ofTeachers]);
  }

  /** Undefined for a timetable that is too small or too unfinished to learn from. */
  static of(school: School, timetable: Timetable): OwnTimetable | undefined {
    const own = new OwnTimetable(school, timetable);
    const due = sum(school.lessons.filter((lesson) => own.shows(lesson)).flatMap(({ sessions }) => sessions));
    const isTelling =
      sum(timetable.sessions.map(({ length }) => length)) >= LEAST.placedShare * due &&
      own.classDays.length >= LEAST.classDays &&
      sum(own.classDays.map(countPeriods)) >= LEAST.periodsPerDay * own.classDays.length;
    return isTelling ? own : undefined;
  }

  /** Whether it is large enough, and for all weeks, so that what it never does is no chance. */
  get isSure(): boolean {
    return this.classDays.length >= SURE_CLASS_DAYS && !this.timetable.weeks;
  }

  /** By class: how many times as many periods it has in its fullest kind of week as in those that are shown. */
  growth(): Map<string, number> {
    const { weeks = [], lessons, pupilGroups } = this.school;
    const groups = byId(pupilGroups);
    const ofClass = new Map<string, Lesson[]>();
    for (const lesson of lessons)
      for (const id of unique([
        ...lesson.classes,
        ...lesson.pupilGroups.map((group) => lookUp(groups, group).class),
      ]))
        append(ofClass, id, lesson);
    const fullest = (own: Lesson[], ids: string[]): number =>
      Math.max(
        1,
        ...ids.map((id) =>
          sum(own.flatMap((lesson) => (shareWeek(lesson.weeks, [id]) ? lesson.sessions : []))),
        ),
      );
    const all = weeks.map(({ id }) => id);
    return new Map(
      [...ofClass].map(([id, own]) => [id, fullest(own, all) / fullest(own, this.timetable.weeks ?? all)]),
    );
  }

  shows(lesson: Lesson): boolean {
    return shareWeek(lesson.weeks, this.timetable.weeks);
  }
}
