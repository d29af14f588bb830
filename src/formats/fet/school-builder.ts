import { groupBy, lookUp, sum, unique } from '../../common/collections';
import { LONGEST_TEXT } from '../../school/plain/bounds';
import { SCHOOL_FORMAT } from '../../school/plain/file-formats';
import {
  type Lesson,
  type PupilGroup,
  type School,
  type SchoolClass,
  schoolSchema,
  type Teacher,
} from '../../school/school';
import type { SessionReference, SessionRule } from '../../school/rule-schemas';
import type { Activity, FetDocument, PupilSet } from './document';
import { UNLIMITED_CAPACITY } from './entry';
import { cut, type Named, names } from './names';

type WithoutCommon<Rule> = Rule extends SessionRule ? Omit<Rule, 'id' | 'sessions' | 'price'> : never;
export type RuleBody = WithoutCommon<SessionRule>;

/** The school that a FET document describes, while its constraints are being added. */
export class FetSchoolBuilder {
  readonly school: School;
  readonly teachers = new Map<string, Teacher>();
  private readonly classes = new Map<SchoolClass, PupilSet[]>();
  private readonly classOf = new Map<PupilSet, SchoolClass>();
  private readonly groupOf = new Map<PupilSet, PupilGroup>();
  private readonly sessions = new Map<Activity, { lesson: Lesson; session: number }>();
  private readonly takenIds = new Set<string>();

  constructor(readonly fet: FetDocument) {
    const hours = names(fet.hours.values());
    const rooms = [...fet.rooms.values()].filter(({ sets }) => !sets);
    this.school = {
      ...schoolSchema.parse({
        format: SCHOOL_FORMAT,
        name: 'FET',
        week: { days: ['-'], periods: 1 },
        subjects: [],
        teachers: [],
        classes: [],
        lessons: [],
      }),
      name: cut(
        fet.root.optional('Institution_Name')?.replace(/\s+/g, ' ').trim() || fet.log.file,
        LONGEST_TEXT,
      ),
      buildings: [],
      subjects: [...fet.subjects.values()].map(identity),
      // They are plain room groups until a constraint is about buildings.
      roomGroups: [...fet.buildings.values()].map(identity),
      rooms: rooms.map((room) => ({
        ...identity(room),
        group: room.building,
        capacity: (room.capacity ?? Infinity) < UNLIMITED_CAPACITY ? room.capacity : undefined,
        blocked: [],
      })),
    };
    const { school } = this;
    Object.assign(school.week, { days: names(fet.days.values()), periods: hours.length, periodNames: hours });
    Object.assign(school.rules, { oncePerDay: false, noClassGaps: false });
    for (const teacher of fet.teachers.values()) this.teachers.set(teacher.written, attendee(teacher));
    school.teachers = [...this.teachers.values()];
    // Many activities have the same pupils, and need be looked at only once.
    const loads = [...groupBy(fet.activities, ({ pupils }) => JSON.stringify(names(pupils))).values()].map(
      (some) => ({
        pupils: some[0].pupils,
        duration: sum(some.map(({ duration }) => duration)),
      }),
    );
    for (const year of fet.years) for (const set of classesOf(year, loads)) this.addClass(set);
    const alike = groupBy(fet.activities, ({ id, groupId, subject, teachers, pupils, size }) =>
      JSON.stringify([groupId || -id, subject?.name, names(teachers), names(pupils), size]),
    );
    for (const activities of alike.values()) this.addLesson(activities);
  }

  /** Makes each of FET's buildings one of the school's, without the rule on long breaks, which FET does not have. */
  useBuildings(): void {
    const { school } = this;
    school.buildings = [...this.fet.buildings.values()].map(identity);
    for (const group of school.roomGroups) group.building = group.id;
    Object.assign(school.relax, { classTravel: 0, teacherTravel: 0 });
  }

  sessionOf(activity: Activity): { lesson: Lesson; session: number } {
    return lookUp(this.sessions, activity);
  }

  /** The whole classes, and the groups of other classes, that these sets make up. */
  pupilsOf(sets: PupilSet[]): { classes: SchoolClass[]; groups: PupilGroup[] } {
    const atoms = unique(sets.flatMap((set) => set.atoms));
    const byClass = [...groupBy(atoms, (atom) => lookUp(this.classOf, atom))];
    const isWhole = ([schoolClass, named]: [SchoolClass, PupilSet[]]): boolean =>
      named.length === lookUp(this.classes, schoolClass).length;
    return {
      classes: byClass.filter(isWhole).map(([schoolClass]) => schoolClass),
      groups: byClass
        .filter((entry) => !isWhole(entry))
        .flatMap(([, named]) => named.map((atom) => lookUp(this.groupOf, atom))),
    };
  }

  /** With `oneByOne`, each session is named singly and in order; otherwise a whole lesson goes by its name. */
  addRule(body: RuleBody, activities: Activity[], price: number | undefined, oneByOne = false): void {
    if (activities.length === 0) return;
    const sessions = activities.map((activity) => this.sessionOf(activity));
    const references = (
      oneByOne
        ? sessions.map((session) => [session])
        : [...groupBy(sessions, ({ lesson }) => lesson).values()]
    ).flatMap((ofLesson): SessionReference[] =>
      ofLesson.length === ofLesson[0].lesson.sessions.length
        ? [{ lesson: ofLesson[0].lesson.id }]
        : ofLesson.map(({ lesson, session }) => ({ lesson: lesson.id, session })),
    );
    const { sessionRules } = this.school;
    sessionRules.push({
      ...body,
      id: `${body.rule}-${sessionRules.length + 1}`,
      sessions: references,
      price,
    });
  }

  /** Groups may overlap, so each pupil's class is the first group, or else the year, that has them. */
  private addClass(set: PupilSet): void {
    const atoms = set.atoms.filter((atom) => !this.classOf.has(atom));
    if (atoms.length === 0) return;
    const whole = atoms.length === set.atoms.length;
    const owner = whole || atoms.length > 1 ? set : atoms[0];
    const schoolClass: SchoolClass = {
      ...attendee(owner),
      size: (whole ? set.size : sum(atoms.map(({ size }) => size))) || undefined,
    };
    this.school.classes.push(schoolClass);
    this.classes.set(schoolClass, atoms);
    for (const atom of atoms) {
      this.classOf.set(atom, schoolClass);
      if (atoms.length === 1) continue;
      const group: PupilGroup = { ...attendee(atom), class: schoolClass.id, size: atom.size || undefined };
      this.school.pupilGroups.push(group);
      this.groupOf.set(atom, group);
    }
  }

  private addLesson(activities: Activity[]): void {
    const [{ id, subject, teachers, pupils, size }] = activities;
    const { classes, groups } = this.pupilsOf(pupils);
    const label = [
      names(pupils.length > 0 ? pupils : teachers)
        .join('+')
        .slice(0, 60),
      subject?.name.slice(0, 100),
    ]
      .filter(Boolean)
      .join('-');
    let key = label;
    while (this.takenIds.has(key)) key = `${key}-${id}`;
    this.takenIds.add(key);
    const lesson: Lesson = {
      id: key,
      subjects: subject ? [subject.name] : [],
      classes: classes.map((schoolClass) => schoolClass.id),
      pupilGroups: groups.map((group) => group.id),
      teachers: names(teachers),
      sessions: activities.map(({ duration }) => duration),
      rooms: {},
      roomChoices: [],
      blocked: [],
      size: size === sum([...classes, ...groups].map((part) => part.size ?? 0)) ? undefined : size,
      audience: groups.length > 0 ? names(pupils).join(', ').slice(0, 1000) : undefined,
      edge: false,
      fetIds: activities.map((activity) => activity.id),
    };
    this.school.lessons.push(lesson);
    activities.forEach((activity, index) => this.sessions.set(activity, { lesson, session: index + 1 }));
  }
}

/**
 * Some schools make each class a year, with its halves and courses as groups. The groups are the classes only if one
 * of them has most of its pupils' lessons. Those that do come first, since groups may overlap.
 */
function classesOf(year: PupilSet, loads: Pick<Activity, 'pupils' | 'duration'>[]): PupilSet[] {
  const periodsWith = (fits: (set: PupilSet) => boolean): number =>
    loads.reduce((total, { pupils, duration }) => total + (pupils.some(fits) ? duration : 0), 0);
  const isClass = (group: PupilSet): boolean =>
    2 * periodsWith((set) => set === group) >= periodsWith(({ atoms }) => atoms.includes(group.atoms[0]));
  const [classes, others] = [true, false].map((wanted) =>
    year.parts.filter((group) => isClass(group) === wanted),
  );
  const hasOwnLessons = classes.some((group) => periodsWith((set) => set === group) > 0);
  if (hasOwnLessons) return [...classes, ...others];
  // Others make the whole school one year, its years the groups, and its classes the subgroups.
  const areClasses = year.atoms.every(isClass) && periodsWith((set) => year.atoms.includes(set)) > 0;
  return areClasses ? year.atoms : [year];
}

function identity({ name, longName }: Named): { id: string; name?: string } {
  return { id: name, name: longName === name ? undefined : longName };
}

function attendee(named: Named): Pick<Teacher, 'id' | 'name' | 'blocked' | 'timeWishes' | 'limits'> {
  return { ...identity(named), blocked: [], timeWishes: [], limits: [] };
}
