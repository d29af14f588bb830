import { extended, byId, lookUp } from '../common/collections';
import { subjectColours } from '../formats/handout/colours';
import type { Entities, SchoolList } from '../school/entities';
import type { HomeRooms } from '../school/school';
import type { SchoolState } from '../planning/school-state';
import type * as Api from './types/entities';
import type { Settings } from './types/settings';
import { loadOf, type Part } from '../school/plain/lessons';
import type { HeldLine } from '../school/session-lines';

interface Nodes {
  weeks: Api.KindOfWeek;
  pupils: Api.Pupil;
  buildings: Api.Building;
  roomGroups: Api.RoomGroup;
  rooms: Api.Room;
  subjects: Api.Subject;
  teachers: Api.Teacher;
  classes: Api.SchoolClass;
  pupilGroups: Api.PupilGroup;
  lessons: Api.Lesson;
  sessionRules: Api.SessionRule;
  fixings: Api.Fixing;
  standby: Api.StandbyNeed;
}

type Identity = Pick<Api.Building, 'id' | 'version' | 'key'>;

const graphs = new WeakMap<object, SchoolGraph>();

/** One revision's entities as objects that point to each other, so that no field needs the database. */
export class SchoolGraph {
  readonly settings: Settings;
  private readonly nodes = new Map<string, unknown>();
  private readonly lists: Partial<{ [List in SchoolList]: Nodes[List][] }> = {};

  private constructor(private readonly state: SchoolState) {
    const [{ id, version, data }] = state.entities.settings;
    this.settings = { ...data, id, version };
    const attendee = (): Pick<Api.Teacher, 'lessons' | 'load'> => ({ lessons: [], load: 0 });
    const home = (given?: HomeRooms): Api.HomeRooms | undefined =>
      given && { ...given, rooms: this.each('rooms', given.rooms) };

    this.build('weeks', (data) => ({ ...data, dates: data.dates ?? [] }));
    this.build('buildings', (data) => ({ ...data, roomGroups: [] }));
    this.build('roomGroups', (data) => ({
      ...data,
      building: this.maybe('buildings', data.building),
      rooms: [],
    }));
    this.build('rooms', (data) => ({
      ...data,
      group: this.maybe('roomGroups', data.group),
      alternatives: [],
    }));
    const colours = subjectColours(state.school);
    this.build('subjects', (data) => ({ ...data, colour: lookUp(colours, data.id), lessons: [] }));
    this.build('teachers', (data) => extended(data, { ...attendee(), homeRooms: home(data.homeRooms) }));
    this.build('classes', (data) =>
      extended(data, {
        ...attendee(),
        homeRooms: home(data.homeRooms),
        pupilGroups: [],
        drawsFrom: [],
      }),
    );
    this.build('pupilGroups', (data) => ({ ...data, ...attendee(), class: this.one('classes', data.class) }));
    this.build('pupils', (data) => ({
      class: this.maybe('classes', data.class),
      pupilGroups: this.each('pupilGroups', data.pupilGroups),
      courses: [],
    }));
    this.build('lessons', (data) =>
      extended(data, {
        lines: (data.lines ?? []).map((line) => ({
          teacher: this.maybe('teachers', line.teacher),
          subject: this.maybe('subjects', line.subject),
          classes: this.each('classes', line.classes),
          pupilGroups: this.each('pupilGroups', line.pupilGroups),
          pupils: line.pupils && this.each('pupils', line.pupils),
          rooms: this.each('rooms', line.rooms),
          weeks: this.each('weeks', line.weeks),
        })),
        pupils: data.pupils && this.each('pupils', data.pupils),
        weeks: this.each('weeks', data.weeks),
        weekChoices: (data.weekChoices ?? []).map((weeks) => ({ weeks: this.each('weeks', weeks) })),
        subjects: this.each('subjects', data.subjects),
        classes: this.each('classes', data.classes),
        pupilGroups: this.each('pupilGroups', data.pupilGroups),
        teachers: this.each('teachers', data.teachers),
        teacherChoices: (data.teacherChoices ?? []).map((ids) => ({ teachers: this.each('teachers', ids) })),
        rooms: Object.entries(data.rooms).map(([group, count]) => ({
          group: this.one('roomGroups', group),
          count,
        })),
        roomChoices: data.roomChoices.map((choice) => ({
          ...choice,
          rooms: this.each('rooms', choice.rooms),
        })),
        fixings: [],
      }),
    );
    this.build('sessionRules', (data) => ({
      ...data,
      sessions: data.sessions.map(({ lesson, session }) => ({
        lesson: this.one('lessons', lesson),
        session,
      })),
      rooms: 'rooms' in data ? this.each('rooms', data.rooms) : undefined,
    }));
    this.build('fixings', (data) => ({
      ...data,
      lesson: this.one('lessons', data.lesson),
      rooms: this.each('rooms', data.rooms),
    }));
    this.build('standby', (data) => ({ ...data }));
    this.linkBack();
  }

  static of(state: SchoolState): SchoolGraph {
    // Revisions that differ only in their working timetable have the same `school`.
    if (!graphs.has(state.school)) graphs.set(state.school, new SchoolGraph(state));
    return graphs.get(state.school) as SchoolGraph;
  }

  all<List extends SchoolList>(list: List): Nodes[List][] {
    return this.lists[list] ?? [];
  }

  maybe<List extends SchoolList>(_list: List, id: string | null | undefined): Nodes[List] | undefined {
    return this.nodes.get(id ?? '') as Nodes[List] | undefined;
  }

  byKey<List extends Exclude<SchoolList, 'fixings' | 'standby'>>(
    list: List,
    key: string,
  ): Nodes[List] | undefined {
    return this.maybe(list, this.state.idOf(list, key));
  }

  byKeys<List extends Exclude<SchoolList, 'fixings' | 'standby'>>(list: List, keys: string[]): Nodes[List][] {
    return keys.map((key) => this.byKey(list, key)).filter((node) => node !== undefined);
  }

  line({ teachers, subjects, classes, pupilGroups, pupils, rooms, weeks }: HeldLine): Api.Line {
    return {
      teacher: this.byKeys('teachers', teachers).at(0),
      subject: this.byKeys('subjects', subjects).at(0),
      classes: this.byKeys('classes', classes),
      pupilGroups: this.byKeys('pupilGroups', pupilGroups),
      pupils: pupils && this.byKeys('pupils', pupils),
      rooms: this.byKeys('rooms', rooms),
      weeks: this.byKeys('weeks', weeks),
    };
  }

  private one<List extends SchoolList>(_list: List, id: string): Nodes[List] {
    return lookUp(this.nodes, id) as Nodes[List];
  }

  private each<List extends SchoolList>(list: List, ids: string[] = []): Nodes[List][] {
    return ids.map((id) => this.one(list, id));
  }

  private build<List extends SchoolList>(
    list: List,
    link: (data: Entities[List]) => Omit<Nodes[List], keyof Identity>,
  ): void {
    const nodes = this.state.entities[list].map(({ id, version, data }) => {
      const node = Object.assign(link(data), { id, version, key: 'id' in data ? data.id : undefined });
      this.nodes.set(id, node);
      return node;
    });
    Object.assign(this.lists, { [list]: nodes });
  }

  private linkBack(): void {
    const { entities, school } = this.state;
    for (const { id, data } of entities.rooms)
      this.one('rooms', id).alternatives = this.each('rooms', data.alternatives);
    for (const { id, data } of entities.classes)
      this.one('classes', id).drawsFrom = this.each('classes', data.drawsFrom);
    for (const group of this.all('roomGroups')) group.building?.roomGroups.push(group);
    for (const room of this.all('rooms')) room.group?.rooms.push(room);
    for (const group of this.all('pupilGroups')) group.class.pupilGroups.push(group);
    for (const fixing of this.all('fixings')) fixing.lesson.fixings.push(fixing);
    for (const lesson of this.all('lessons')) {
      for (const subject of lesson.subjects) subject.lessons.push(lesson);
      for (const attendee of [...lesson.teachers, ...lesson.classes, ...lesson.pupilGroups])
        attendee.lessons.push(lesson);
      for (const pupil of new Set([lesson, ...lesson.lines].flatMap(({ pupils = [] }) => pupils)))
        pupil.courses.push(lesson);
    }
    const lessons = byId(school.lessons);
    for (const list of ['teachers', 'classes', 'pupilGroups'] as const) {
      for (const attendee of this.all(list)) {
        const takesPart = (part: Part): boolean =>
          part[list].includes(attendee.key) && (list === 'teachers' || !part.pupils);
        attendee.load = loadOf(
          school,
          attendee.lessons.map(({ key }) => lookUp(lessons, key)),
          takesPart,
        );
      }
    }
  }
}
