import { byId, groupBy, lookUp, positionsById, range, sum } from '../../common/collections';
import type { HomeRooms, Lesson, PupilGroup, School, SchoolClass, Teacher } from '../../school/school';
import { maskOfSlots } from '../grid';
import type { ProblemRoom, RoomNeed } from '../problem';

/** Works out which rooms a session needs. */
export class RoomNeeds {
  private readonly positions: Map<string, number>;
  private readonly roomsOfGroup: Map<string | undefined, number[]>;
  private readonly teachers: Map<string, Teacher>;
  private readonly classes: Map<string, SchoolClass>;
  private readonly pupilGroups: Map<string, PupilGroup>;

  constructor(private readonly school: School) {
    this.positions = positionsById(school.rooms);
    this.roomsOfGroup = groupBy(range(school.rooms.length), (room) => school.rooms[room].group);
    this.teachers = byId(school.teachers);
    this.classes = byId(school.classes);
    this.pupilGroups = byId(school.pupilGroups);
  }

  positionsOf(ids: string[]): number[] {
    return ids.map((id) => lookUp(this.positions, id));
  }

  all(): ProblemRoom[] {
    const { school } = this;
    const groups = byId(school.roomGroups);
    const buildings = positionsById(school.buildings);
    return school.rooms.map(({ id, group, blocked }) => {
      const building = group === undefined ? undefined : lookUp(groups, group).building;
      return {
        key: id,
        blocked: maskOfSlots(school.week, blocked),
        building: building === undefined ? undefined : lookUp(buildings, building),
      };
    });
  }

  needs(lesson: Lesson, number: number): RoomNeed[] {
    const home = this.homeOf(lesson, number);
    const needs: RoomNeed[] = home
      ? [{ rooms: this.positionsOf(home.rooms), optional: home.price !== undefined }]
      : this.statedNeeds(lesson, number);
    // A session that may go without a room does so rather than take one that is too small.
    if (needs.length === 1 && needs[0].optional) needs[0].rooms = this.largeEnough(lesson, needs[0].rooms);
    // Matching serves earlier needs first, so the optional ones go last.
    return needs.sort((a, b) => Number(a.optional) - Number(b.optional));
  }

  private statedNeeds(lesson: Lesson, number: number): RoomNeed[] {
    return [
      ...Object.entries(lesson.rooms).flatMap(([group, amount]) =>
        range(amount).map(() => ({ rooms: this.roomsOfGroup.get(group) ?? [], optional: false, group })),
      ),
      ...lesson.roomChoices
        .filter(({ session = number }) => session === number)
        .map(({ rooms, optional = false }) => ({ rooms: this.positionsOf(rooms), optional })),
    ];
  }

  /** A session that asks for no room is at home with its one whole class, or else its one teacher. */
  homeOf(lesson: Lesson, number: number): HomeRooms | undefined {
    const { classes, pupilGroups, teachers } = lesson;
    const wholeClass = classes.length === 1 && pupilGroups.length === 0;
    const home =
      (wholeClass ? lookUp(this.classes, classes[0]).homeRooms : undefined) ??
      (teachers.length === 1 ? lookUp(this.teachers, teachers[0]).homeRooms : undefined);
    return home && this.statedNeeds(lesson, number).length === 0 ? home : undefined;
  }

  largeEnough({ size, classes, pupilGroups }: Lesson, rooms: number[]): number[] {
    const pupils =
      size ??
      sum(classes.map((id) => lookUp(this.classes, id).size ?? 0)) +
        sum(pupilGroups.map((id) => lookUp(this.pupilGroups, id).size ?? 0));
    return rooms.filter((room) => (this.school.rooms[room].capacity ?? Infinity) >= pupils);
  }
}
