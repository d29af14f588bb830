import { append, byId, groupBy, lookUp, unique } from '../../common/collections';
import { listed, type Message, msg, quoted } from '../../language/message';
import type { Slot } from '../../school/fields';
import type { RoomChoice } from '../../school/school';
import type { Activity, FetRoom } from './document';
import type { FetElement } from './entry';
import { names } from './names';
import type { FetSchoolBuilder } from './school-builder';
import { type FetConstraint, Inexpressible } from './weights';

const WISHED_BLOCK = msg('a room that is unavailable only as a wish');

interface Preference {
  constraint: FetConstraint;
  rooms: FetRoom[];
  /** For a virtual room, the real ones that it is locked to. */
  realRooms: FetRoom[];
}

/** Times at which a teacher may not have a room. */
interface Bar {
  entry: FetElement;
  room: FetRoom;
  slots: Slot[];
}

/** Collects FET's room constraints, which only together say what an activity needs. */
export class RoomReader {
  /** The virtual room of each activity that has one. */
  readonly virtualRooms = new Map<Activity, FetRoom>();
  private readonly preferred = new Map<Activity, Preference[]>();
  private readonly home = new Map<Activity, Preference[]>();
  private readonly virtualBlocks = new Map<FetRoom, Slot[]>();
  private readonly barred = new Map<Activity, Bar[]>();

  constructor(private readonly builder: FetSchoolBuilder) {}

  /** False for a constraint of another kind. */
  read(constraint: FetConstraint): boolean {
    const { entry, type } = constraint;
    const { fet } = this.builder;
    if (type === 'BasicCompulsorySpace') return true;
    if (type === 'RoomNotAvailableTimes') return this.readBlocks(constraint);
    if (type === 'TeacherRoomNotAvailableTimes') return this.readBar(constraint);
    const [, owner, plural] =
      /^(Activity|Subject|ActivityTag|SubjectActivityTag|TeacherHome|StudentsSetHome)(?:Preferred)?Room(s?)$/.exec(
        type,
      ) ?? [];
    if (!owner) return false;
    const rooms = plural
      ? entry.references('Preferred_Room', fet.rooms, 'room')
      : entry.reference('Room', fet.rooms, 'room');
    const preference = {
      constraint,
      rooms: unique(rooms),
      realRooms: entry.references('Real_Room', fet.rooms, 'room'),
    };
    for (const activity of this.activitiesOf(owner, constraint)) {
      append(owner.endsWith('Home') ? this.home : this.preferred, activity, preference);
    }
    return true;
  }

  /** Turns what was collected into room choices and priced wishes. */
  finish(giveUp: (constraint: FetConstraint, reason: Message) => void): void {
    const { builder } = this;
    const wishes = new Map<Preference, Activity[]>();
    for (const [lesson, activities] of groupBy(
      builder.fet.activities,
      (activity) => builder.sessionOf(activity).lesson,
    )) {
      const choices = activities.map((activity) => {
        // A preferred room comes before the home rooms.
        const preferences = this.preferred.get(activity) ?? this.home.get(activity) ?? [];
        for (const wish of preferences.filter(({ constraint }) => constraint.price !== undefined))
          append(wishes, wish, activity);
        return this.withoutBarred(activity, this.choicesOf(activity, preferences));
      });
      const alike = unique(choices.map((choice) => JSON.stringify(choice))).length === 1;
      lesson.roomChoices = alike
        ? choices[0]
        : choices.flatMap((ofSession, index) =>
            ofSession.map((choice) => ({ ...choice, session: index + 1 })),
          );
    }
    for (const [{ constraint, rooms }, activities] of wishes) {
      const real = rooms.filter(({ sets }) => !sets);
      if (real.length < rooms.length) giveUp(constraint, msg('a wish for a virtual room'));
      if (real.length > 0)
        builder.addRule({ rule: 'preferredRooms', rooms: names(real) }, activities, constraint.price);
    }
    for (const [room, slots] of this.virtualBlocks) {
      const users = [...this.virtualRooms].filter(([, used]) => used === room).map(([activity]) => activity);
      builder.addRule({ rule: 'forbiddenTimes', slots }, users, undefined);
    }
  }

  private choicesOf(activity: Activity, preferences: Preference[]): RoomChoice[] {
    const hard = preferences.filter(({ constraint }) => constraint.price === undefined);
    if (hard.length === 0) {
      const wished = unique(preferences.flatMap(({ rooms }) => rooms.filter(({ sets }) => !sets)));
      // Where a wish is not granted, FET falls back on the home rooms.
      const homes = this.home.get(activity)?.filter(({ constraint }) => constraint.price === undefined) ?? [];
      const fallback = homes.flatMap(({ rooms }) => rooms.filter(({ sets }) => !sets));
      if (fallback.length > 0) return [{ rooms: names(unique([...wished, ...fallback])) }];
      return wished.length > 0 ? [{ rooms: names(wished), optional: true }] : [];
    }
    const { constraint } = hard[0];
    const rooms = hard[0].rooms.filter(
      (room) =>
        hard.every((other) => other.rooms.includes(room)) &&
        (!room.sets || (room.capacity ?? Infinity) >= activity.size),
    );
    if (rooms.length === 0)
      constraint.entry.complain(
        msg('no room meets all hard room constraints of activity {id}', { id: activity.id }),
      );
    const real = rooms.filter(({ sets }) => !sets);
    if (rooms.length > Math.max(1, real.length)) {
      constraint.entry.note(
        'assumed',
        real.length > 0
          ? msg('of a choice that has virtual rooms, only its real rooms are used')
          : msg('of a choice that has virtual rooms, only the first is used'),
      );
    }
    if (real.length > 0 || rooms.length === 0) return [{ rooms: names(real) }];
    this.virtualRooms.set(activity, rooms[0]);
    const locked = hard.find(({ realRooms }) => realRooms.length > 0)?.realRooms.map((room) => [room]);
    return (locked ?? rooms[0].sets ?? []).map((set) => ({ rooms: names(set) }));
  }

  /** No rule joins a room to a time. So the activity avoids the times if it needs that room, and else the room. */
  private withoutBarred(activity: Activity, choices: RoomChoice[]): RoomChoice[] {
    return (this.barred.get(activity) ?? []).reduce((left, { entry, room, slots }) => {
      const isNeeded = left.some(
        ({ rooms, optional }) => !optional && rooms.every((name) => name === room.name),
      );
      if (isNeeded || this.virtualRooms.get(activity) === room) {
        this.builder.addRule({ rule: 'forbiddenTimes', slots }, [activity], undefined);
        return left;
      }
      if (left.some(({ rooms }) => rooms.includes(room.name)))
        entry.note(
          'assumed',
          msg('where the teacher has other rooms to choose from, this one is never used'),
        );
      return left
        .map((choice) => ({ ...choice, rooms: choice.rooms.filter((name) => name !== room.name) }))
        .filter(({ rooms }) => rooms.length > 0);
    }, choices);
  }

  private readBar({ entry, price }: FetConstraint): true {
    const { fet } = this.builder;
    if (price !== undefined) throw new Inexpressible(WISHED_BLOCK);
    const slots = fet.slots(entry, 'Not_Available_Time');
    const [teacher] = entry.reference('Teacher', fet.teachers, 'teacher');
    const taught = fet.activities.filter(({ teachers }) => slots.length > 0 && teachers.includes(teacher));
    for (const room of entry.reference('Room', fet.rooms, 'room'))
      for (const activity of taught) append(this.barred, activity, { entry, room, slots });
    return true;
  }

  private activitiesOf(owner: string, { entry }: FetConstraint): Activity[] {
    const { fet } = this.builder;
    if (owner === 'Activity') return fet.namedActivities(entry);
    if (owner === 'TeacherHome') {
      const [teacher] = entry.reference('Teacher', fet.teachers, 'teacher');
      return fet.activities.filter(({ teachers }) => teachers.length === 1 && teachers[0] === teacher);
    }
    if (owner === 'StudentsSetHome') {
      const [set] = entry.reference('Students', fet.pupilSets, 'set of students');
      return fet.activities.filter(({ pupils }) => pupils.length === 1 && pupils[0] === set);
    }
    const bySubject = owner.startsWith('Subject');
    const byTag = owner.endsWith('Tag');
    const named = [
      ['Subject', fet.subjects, bySubject],
      ['Activity_Tag', fet.tags, byTag],
    ] as const;
    // FET lets a wish for rooms stay when its subject or tag is gone, and it then applies to nothing.
    const gone = named.flatMap(([tag, known, isNeeded]) =>
      isNeeded
        ? [entry.optional(tag) ?? ''].filter((name) => name && !known.has(name) && !known.has(name.trim()))
        : [],
    );
    if (gone.length === 0) {
      const subjects = bySubject ? entry.reference('Subject', fet.subjects, 'subject') : [];
      const tags = byTag ? entry.reference('Activity_Tag', fet.tags, 'activity tag') : [];
      return fet.activities.filter(
        (activity) =>
          subjects.every((subject) => activity.subject === subject) &&
          tags.every((tag) => activity.tags.includes(tag)),
      );
    }
    entry.note(
      'leftOut',
      msg('it is about {gone}, which the file does not have', { gone: listed(gone.map(quoted)) }),
    );
    return [];
  }

  private readBlocks({ entry, price }: FetConstraint): true {
    const { fet, school } = this.builder;
    if (price !== undefined) throw new Inexpressible(WISHED_BLOCK);
    const slots = fet.slots(entry, 'Not_Available_Time');
    for (const room of entry.reference('Room', fet.rooms, 'room')) {
      if (room.sets) for (const slot of slots) append(this.virtualBlocks, room, slot);
      else lookUp(byId(school.rooms), room.name).blocked.push(...slots);
    }
    return true;
  }
}
