import { groupBy, lookUp, range, unique } from '../../common/collections';
import type { Need, Problem } from '../../problem/problem';
import { covered, dayOf, periodOf, periodsIn, timeAt, timesIn } from '../../problem/time';
import { element, elements, type XmlElement } from '../xml';
import { reference } from './solution';

/** An event in the making. A lesson that the solver divides is one; any other has one for each session. */
export interface WrittenEvent {
  id: string;
  sessions: number[];
  duration: number;
  groups: string[];
  resources: string[];
}

/** A constraint in the making. */
export interface Written {
  type: string;
  /** The elements of its `AppliesTo`. */
  scope: XmlElement[];
  fields: XmlElement[];
  /** Multiplies the price. */
  factor?: number;
  /** Set where any deviation is one breach. */
  isStep?: boolean;
}

export function references(list: string, tag: string, ids: string[]): XmlElement {
  return element(
    list,
    ids.map((id) => reference(tag, id)),
  );
}

export function bounds(least: number, most: number, suffix = ''): XmlElement[] {
  return elements({ [`Minimum${suffix}`]: least, [`Maximum${suffix}`]: most });
}

/** An XHSTT instance in the making: its names for what a school has, and the groups that constraints have asked for. */
export class XhsttWriting {
  readonly times: number[];
  readonly events: WrittenEvent[];
  readonly timeGroups = new Map<string, { id: string; times: number[] }>();
  readonly eventGroups = new Map<string, string>();
  /** By `Id`. */
  readonly resources = new Map<string, { type: string; name: string }>();
  private readonly eventOf = new Map<number, WrittenEvent>();

  constructor(readonly problem: Problem) {
    const { sessions, resources, assignables, days, periods } = problem;
    this.times = timesIn(range(days).map(() => covered(0, periods)));
    const alike = groupBy(range(sessions.length), (session) =>
      sessions[session].lesson.periods ? sessions[session].lesson : session,
    );
    this.events = [...alike.values()].map((own, index) => {
      const { lesson, length } = sessions[own[0]];
      const event = {
        id: `E${index + 1}`,
        sessions: own,
        duration: lesson.periods ?? length,
        groups: [],
        resources: [],
      };
      for (const session of own) this.eventOf.set(session, event);
      return event;
    });
    resources.forEach(({ kind, key, pupilGroups, sessions: attended, isStandIn }, resource) => {
      if (isStandIn || this.isSeated(resource)) return;
      const type = { teacher: 'Teacher', class: 'Class', pupil: 'Student' }[kind];
      this.resources.set(this.resourceId(resource), { type, name: [key, ...pupilGroups].join(' ') });
      for (const event of unique(attended.map((session) => lookUp(this.eventOf, session))))
        event.resources.push(this.resourceId(resource));
    });
    assignables.forEach(
      ({ key, teacher }, room) =>
        teacher ?? this.resources.set(this.roomId(room), { type: 'Room', name: key }),
    );
  }

  timeId(time: number): string {
    return `D${dayOf(time) + 1}_${periodOf(time) + 1}`;
  }

  resourceId(resource: number): string {
    const { teacher, isStandIn, sessions } = this.problem.resources[resource];
    return (isStandIn && this.counter(sessions)) || `P${(teacher ?? resource) + 1}`;
  }

  roomId(room: number): string {
    const { teacher } = this.problem.assignables[room];
    return teacher === undefined ? `R${room + 1}` : this.resourceId(teacher);
  }

  /** The needs that the solver fills, by the names of their roles. */
  rolesOf({ sessions: [first] }: WrittenEvent): [string, Need][] {
    return this.problem.sessions[first].needs
      .filter(({ teacher }) => teacher !== 'named')
      .map((need, index) => [`${need.teacher ? 'Teacher' : 'Room'}${index + 1}`, need]);
  }

  /** Undefined if the sessions are only part of an event. */
  eventsOf(sessions: number[]): WrittenEvent[] | undefined {
    const events = unique(sessions.map((session) => this.eventAt(session)));
    return events.every((event) => event.sessions.every((session) => sessions.includes(session)))
      ? events
      : undefined;
  }

  eventAt(session: number): WrittenEvent {
    return lookUp(this.eventOf, session);
  }

  onEvents(events: WrittenEvent[]): XmlElement[] {
    return [
      references(
        'Events',
        'Event',
        events.map(({ id }) => id),
      ),
    ];
  }

  onGroup(events: WrittenEvent[]): XmlElement[] {
    const key = events.map(({ id }) => id).join();
    const id = this.eventGroups.get(key) ?? `G${this.eventGroups.size + 1}`;
    if (!this.eventGroups.has(key)) for (const event of events) event.groups.push(id);
    this.eventGroups.set(key, id);
    return [references('EventGroups', 'EventGroup', [id])];
  }

  onResources(ids: string[]): XmlElement[] {
    return [references('Resources', 'Resource', ids)];
  }

  listTimes(times: number[]): XmlElement {
    return references(
      'Times',
      'Time',
      times.map((time) => this.timeId(time)),
    );
  }

  /** `limits` go into each group's element. */
  listGroups(groups: number[][], limits: XmlElement[] = []): XmlElement {
    const ids = groups.map((times) => {
      const group = this.timeGroups.get(times.join()) ?? { id: `TG${this.timeGroups.size + 1}`, times };
      this.timeGroups.set(times.join(), group);
      return group.id;
    });
    return element(
      'TimeGroups',
      ids.map((id) => reference('TimeGroup', id, limits)),
    );
  }

  timesOn(day: number, periods = -1): number[] {
    return periodsIn(periods & covered(0, this.problem.periods)).map((period) => timeAt(day, period));
  }

  /** A resource that only attends these sessions, since XHSTT counts periods for resources alone. */
  counter(sessions: number[]): string {
    const events = unique(sessions.map((session) => this.eventAt(session)));
    const name = events.map(({ id }) => id).join(' ');
    const known = [...this.resources].find(([, own]) => own.type === 'Counter' && own.name === name)?.[0];
    const id = known ?? `C${this.resources.size + 1}`;
    if (!known) for (const event of events) event.resources.push(id);
    this.resources.set(id, { type: 'Counter', name });
    return id;
  }

  private isSeated(resource: number): boolean {
    return this.problem.resources[resource].assignable !== undefined;
  }
}
