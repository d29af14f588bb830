import { groupBy, lookUp, positionsById } from '../common/collections';
import type { Numbering } from '../common/periods';
import type { Message } from '../language/message';
import { type Entities, type Kind, KINDS, labelOf, mapReferences, SCHOOL_LISTS } from '../school/entities';
import { ENTITY_LISTS, type EntityList } from '../school/entity-names';
import { noneIfEmpty } from '../school/fields';
import { SCHOOL_FORMAT } from '../school/plain/file-formats';
import { possibleSessions } from '../school/plain/lessons';
import type { School } from '../school/school';
import type { Timetable } from '../school/timetable';
import { compile } from '../problem/compile/compile';
import { timeOfSlot } from '../problem/grid';
import { emptyPlacement, toTimetable } from '../problem/placement';
import type { Placement, Problem } from '../problem/problem';
import { teacherAssignables } from '../problem/staffing';
import { type EntityChange, idOf, type Stored, type StoredEntities } from '../store/records';
import type { RunRow } from '../store/tables/runs';

export const TIMETABLE_KINDS: Kind[] = ['placements', 'duties'];

/** What is worked out from a school's entities. A later state takes over the parts that still hold. */
interface Derived {
  names?: {
    keyOf: Map<string, string>;
    idOf: Map<EntityList, Map<string, string>>;
    plain: WeakMap<Stored, unknown>;
  };
  whole?: { school: School; problem?: Problem };
}

export function keyOfStored({ data }: Stored): string | undefined {
  return 'id' in data ? data.id : undefined;
}

/** One revision of a school and its working timetable. It never changes. */
export class SchoolState {
  private knownPlacement: Placement | undefined;

  constructor(
    readonly id: string,
    readonly revision: number,
    readonly entities: StoredEntities,
    private readonly derived: Derived = {},
  ) {}

  static empty(id: string): SchoolState {
    return new SchoolState(
      id,
      0,
      Object.fromEntries(KINDS.map((kind) => [kind, []])) as unknown as StoredEntities,
    );
  }

  /** A run of an earlier release knows nothing of the kinds of entity that came later. */
  static ofRun({
    schoolId,
    revision,
    snapshot,
  }: Pick<RunRow, 'schoolId' | 'revision' | 'snapshot'>): SchoolState {
    return new SchoolState(schoolId, revision, { ...SchoolState.empty(schoolId).entities, ...snapshot });
  }

  get school(): School {
    return this.whole.school;
  }

  get numbering(): Numbering {
    return this.entities.settings.at(0)?.data.week ?? { periodNames: [] };
  }

  get problem(): Problem {
    return (this.whole.problem ??= compile(this.school));
  }

  get workingTimetable(): Timetable {
    return toTimetable(this.problem, this.placement);
  }

  /** The working timetable in the problem's terms. */
  get placement(): Placement {
    if (this.knownPlacement) return this.knownPlacement;
    const { problem, entities } = this;
    const { week } = problem.school;
    const rooms = positionsById(entities.rooms);
    const teachers = positionsById(entities.teachers);
    const firstSession = new Map<string, number>();
    let sessions = 0;
    for (const { id, data } of entities.lessons) {
      firstSession.set(id, sessions);
      sessions += possibleSessions(data).length;
    }
    const placement = emptyPlacement(problem);
    for (const { data } of entities.placements) {
      const session = lookUp(firstSession, data.lesson) + data.session - 1;
      placement.starts[session] = timeOfSlot(week, data);
      const picked = (data.teachers ?? []).map((teacher) => lookUp(teachers, teacher));
      placement.assigned[session] = [
        ...teacherAssignables(problem, session, picked),
        ...data.rooms.map((room) => lookUp(rooms, room)),
      ];
    }
    placement.duties = entities.duties.map(({ data }) => ({
      teacher: lookUp(teachers, data.teacher),
      time: timeOfSlot(week, data),
    }));
    return (this.knownPlacement = placement);
  }

  keyOf(id: string): string | undefined {
    return this.names.keyOf.get(id);
  }

  idOf(list: EntityList, key: string): string | undefined {
    return this.names.idOf.get(list)?.get(key);
  }

  find<K extends Kind>(kind: K, id: string | undefined): Stored<K> | undefined {
    return this.entities[kind].find((stored) => stored.id === id);
  }

  /** An entity as the school file has it, with keys in place of ids. */
  plain<K extends Kind>(kind: K, stored: Stored<K>): Entities[K] {
    const { plain, keyOf } = this.names;
    if (!plain.has(stored))
      plain.set(
        stored,
        mapReferences(kind, stored.data, (_, id) => keyOf.get(id) ?? id),
      );
    return plain.get(stored) as Entities[K];
  }

  label<K extends Kind>(kind: K, stored: Stored<K>): Message {
    return labelOf(kind, this.plain(kind, stored), this.numbering);
  }

  list<K extends Kind>(kind: K): Entities[K][] {
    return this.entities[kind].map((stored) => this.plain(kind, stored));
  }

  with(changes: EntityChange[], revision = this.revision): SchoolState {
    const entities: Record<Kind, Stored[]> = { ...this.entities };
    for (const [kind, ofKind] of groupBy(changes, (change) => change.kind)) {
      const changed = new Set(ofKind.map(idOf));
      const kept = entities[kind].filter(({ id }) => !changed.has(id));
      entities[kind] = kept
        .concat(ofKind.flatMap(({ after }) => after ?? []))
        .sort((a, b) => a.position - b.position || (a.id < b.id ? -1 : 1));
    }
    const keepsNames = changes.every(
      ({ before, after }) =>
        (before && keyOfStored(before)) === (after && keyOfStored(after)) ||
        !keyOfStored((before ?? after) as Stored),
    );
    const keepsSchool = changes.every(({ kind }) => TIMETABLE_KINDS.includes(kind));
    return new SchoolState(this.id, revision, entities as StoredEntities, {
      names: keepsNames ? this.derived.names : undefined,
      whole: keepsSchool ? this.derived.whole : undefined,
    });
  }

  private get whole(): NonNullable<Derived['whole']> {
    return (this.derived.whole ??= {
      school: {
        format: SCHOOL_FORMAT,
        ...this.entities.settings[0].data,
        ...Object.fromEntries(
          SCHOOL_LISTS.map((list) => [
            list,
            list === 'weeks' || list === 'pupils' ? noneIfEmpty(this.list(list)) : this.list(list),
          ]),
        ),
      } as School,
    });
  }

  private get names(): NonNullable<Derived['names']> {
    return (this.derived.names ??= {
      keyOf: new Map(
        ENTITY_LISTS.flatMap((list) => this.entities[list].map(({ id, data }) => [id, data.id] as const)),
      ),
      idOf: new Map(
        ENTITY_LISTS.map((list) => [list, new Map(this.entities[list].map(({ id, data }) => [data.id, id]))]),
      ),
      plain: new WeakMap(),
    });
  }
}
