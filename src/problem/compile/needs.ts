import { byId, groupBy, lookUp, match, positionsById, range, sum, unique } from '../../common/collections';
import { partsOf } from '../../school/plain/lessons';
import type {
  Fixing,
  HomeRooms,
  Lesson,
  PupilGroup,
  School,
  SchoolClass,
  Teacher,
} from '../../school/school';
import { maskOfSlots } from '../grid';
import type { Assignable, Need } from '../problem';
import { allWeeks, commonWeeks, joinWeeks, maskOfWeeks } from '../weeks';

/** Works out which rooms and teachers the solver must assign to a session. */
export class Needs {
  private readonly positions: Map<string, number>;
  private readonly roomsOfGroup: Map<string | undefined, number[]>;
  private readonly teachers: Map<string, Teacher>;
  private readonly classes: Map<string, SchoolClass>;
  private readonly pupilGroups: Map<string, PupilGroup>;
  private readonly roomPins: Map<string, Fixing[]>;
  /** By teacher's `id`, their position among the assignables. */
  private readonly assignableOfTeacher: Map<string, number>;

  constructor(private readonly school: School) {
    this.positions = positionsById(school.rooms);
    this.roomsOfGroup = groupBy(range(school.rooms.length), (room) => school.rooms[room].group);
    this.teachers = byId(school.teachers);
    this.classes = byId(school.classes);
    this.pupilGroups = byId(school.pupilGroups);
    this.roomPins = groupBy(
      school.fixings.filter(({ session }) => session !== undefined),
      ({ lesson }) => lesson,
    );
    const candidates = new Set(school.lessons.flatMap(({ teacherChoices = [] }) => teacherChoices.flat()));
    const pickable = school.teachers.filter(
      ({ id, limits }) => candidates.has(id) || limits.some(({ rule }) => rule === 'workload'),
    );
    this.assignableOfTeacher = new Map(pickable.map(({ id }, index) => [id, school.rooms.length + index]));
  }

  positionsOf(ids: string[]): number[] {
    return ids.map((id) => lookUp(this.positions, id));
  }

  all(): Assignable[] {
    const { school } = this;
    const groups = byId(school.roomGroups);
    const buildings = positionsById(school.buildings);
    const rooms = school.rooms.map(({ id, group, blocked }) => {
      const building = group === undefined ? undefined : lookUp(groups, group).building;
      return {
        key: id,
        blocked: maskOfSlots(school.week, blocked),
        building: building === undefined ? undefined : lookUp(buildings, building),
      };
    });
    const teachers = school.teachers.flatMap(({ id, blocked }, teacher) =>
      this.assignableOfTeacher.has(id)
        ? {
            key: id,
            blocked: maskOfSlots(school.week, [...school.week.blocked, ...blocked]),
            building: undefined,
            teacher,
          }
        : [],
    );
    return [...rooms, ...teachers];
  }

  /** A teacher who could be picked for another lesson is taken by those that name them, too. */
  teacherNeeds(lesson: Lesson, weeks: number): Need[] {
    const needOf = (ids: string[], teacher: Need['teacher'], taken: number): Need => ({
      candidates: ids.map((id) => lookUp(this.assignableOfTeacher, id)),
      optional: false,
      teacher,
      weeks: commonWeeks(weeks, taken),
    });
    const weeksOf = (id: string): number =>
      partsOf(lesson).reduce(
        (all, part) =>
          part.teachers.includes(id) ? joinWeeks(all, maskOfWeeks(this.school, part.weeks)) : all,
        0,
      );
    const others = (ids: string[]): string[] => ids.filter((id) => !lesson.teachers.includes(id));
    return [
      ...lesson.teachers.flatMap((id) =>
        this.assignableOfTeacher.has(id) ? needOf([id], 'named', weeksOf(id)) : [],
      ),
      ...(lesson.teacherChoices ?? []).map((ids) => needOf(others(ids), 'picked', weeks)),
    ].filter((need) => need.weeks !== 0);
  }

  needs(lesson: Lesson, number: number, weeks: number): Need[] {
    const home = this.homeOf(lesson, number);
    const stated: Need[] = home
      ? [{ candidates: this.positionsOf(home.rooms), optional: home.price !== undefined, weeks }]
      : this.statedNeeds(lesson, number, weeks);
    // A session that may go without a room does so rather than take one that is too small.
    if (stated.length === 1 && stated[0].optional)
      stated[0].candidates = this.largeEnough(lesson, stated[0].candidates);
    const needs = home ? stated : stated.map((need) => this.relaxed(need));
    const pins = this.roomPins.get(lesson.id)?.filter(({ session }) => session === number) ?? [];
    const pinned = this.positionsOf(unique(pins.flatMap(({ rooms }) => rooms)));
    // Matching serves earlier needs first, so the optional ones go last.
    return withPinned(apartByWeeks(needs), pinned, weeks).sort(
      (a, b) => Number(a.optional) - Number(b.optional),
    );
  }

  private statedNeeds(lesson: Lesson, number: number, weeks: number): Need[] {
    const lines = partsOf(lesson).filter(({ rooms }) => rooms.length > 0);
    return [
      ...Object.entries(lesson.rooms).flatMap(([group, amount]) =>
        range(amount).map(() => ({
          candidates: this.roomsOfGroup.get(group) ?? [],
          optional: false,
          group,
          weeks,
        })),
      ),
      ...lesson.roomChoices
        .filter(({ session = number }) => session === number)
        .map(({ rooms, optional = false }) => ({ candidates: this.positionsOf(rooms), optional, weeks })),
      ...[...groupBy(lines, ({ rooms }) => rooms[0]).values()].map((sharing) => ({
        candidates: this.positionsOf(unique(sharing.flatMap(({ rooms }) => rooms))),
        optional: false,
        weeks: commonWeeks(
          weeks,
          sharing.map((line) => maskOfWeeks(this.school, line.weeks)).reduce(joinWeeks, 0),
        ),
      })),
    ].filter((need) => need.weeks !== 0);
  }

  /** The need with what the school allows at a price: other rooms, or none. */
  private relaxed(need: Need): Need {
    const { relax, rooms: all } = this.school;
    if (relax.alternativeRoom === undefined && relax.missingRoom === undefined) return need;
    const alternatives =
      relax.alternativeRoom === undefined || need.group !== undefined
        ? []
        : need.candidates.flatMap((room) => all[room].alternatives ?? []);
    const rooms = unique([...need.candidates, ...this.positionsOf(alternatives)]);
    return {
      ...need,
      ...(rooms.length > need.candidates.length && { candidates: rooms, wanted: need.candidates }),
      ...(relax.missingRoom !== undefined && !need.optional && { optional: true, isRelaxed: true }),
    };
  }

  /** A session that asks for no room is at home with its one whole class, or else its one teacher. */
  homeOf(lesson: Lesson, number: number): HomeRooms | undefined {
    const { classes, pupilGroups, teachers } = lesson;
    const wholeClass = classes.length === 1 && !lesson.pupils && pupilGroups.length === 0;
    const home =
      (wholeClass ? lookUp(this.classes, classes[0]).homeRooms : undefined) ??
      (teachers.length === 1 ? lookUp(this.teachers, teachers[0]).homeRooms : undefined);
    return home && this.statedNeeds(lesson, number, allWeeks(this.school)).length === 0 ? home : undefined;
  }

  largeEnough({ size, classes, pupilGroups, pupils: enrolled }: Lesson, rooms: number[]): number[] {
    const pupils =
      size ??
      enrolled?.length ??
      sum(classes.map((id) => lookUp(this.classes, id).size ?? 0)) +
        sum(pupilGroups.map((id) => lookUp(this.pupilGroups, id).size ?? 0));
    return rooms.filter((room) => (this.school.rooms[room].capacity ?? Infinity) >= pupils);
  }
}

/** The planner is in charge: a pinned room that no need asks for takes the place of one that no pinned room serves. */
function withPinned(needs: Need[], pinned: number[], weeks: number): Need[] {
  if (pinned.length === 0) return needs;
  const served = match(needs.map(({ candidates }) => candidates.filter((room) => pinned.includes(room))));
  const others = pinned.filter((room) => !served.includes(room));
  const needFor = (room: number, held: number): Need => ({
    candidates: [room],
    optional: false,
    weeks: held,
  });
  const kept = needs.map((need, index) => {
    const room = served[index] === undefined ? others.shift() : undefined;
    return room === undefined ? need : needFor(room, need.weeks);
  });
  return [...kept, ...others.map((room) => needFor(room, weeks))];
}

/** A timetable does not say which need a room serves, so a room must tell the weeks in which it is taken. */
function apartByWeeks(needs: Need[]): Need[] {
  if (needs.every(({ weeks }) => weeks === needs[0].weeks)) return needs;
  const ownerOf = (room: number): Need | undefined =>
    needs.find(({ candidates }) => candidates[0] === room) ??
    needs.find(({ candidates }) => candidates.includes(room));
  return needs.map((need) => ({
    ...need,
    candidates: need.candidates.filter((room) => ownerOf(room)?.weeks === need.weeks),
  }));
}
