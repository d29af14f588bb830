import { byId, groupBy, lookUp } from '../../common/collections';
import { msg } from '../../language/message';
import { lengthsOf } from '../../school/plain/lessons';
import type { SessionReference, SessionRule } from '../../school/rule-schemas';
import type { Lesson, SchoolInput } from '../../school/school';
import type { Findings } from '../table/table';
import type { XhsttConstraint } from './constraints';
import { TimeGrid } from './grid';
import type { Instance, XhsttEvent, XhsttResource, XhsttRole } from './instance';

export type ResourceList = 'teachers' | 'rooms' | 'classes';
export type XhsttPerson = Required<
  Pick<NonNullable<SchoolInput['teachers']>[number], 'id' | 'blocked' | 'limits' | 'timeWishes'>
> & { name?: string };
/** Adds what one constraint says to the school. */
export type Reader = (builder: XhsttSchoolBuilder, constraint: XhsttConstraint) => void;
type Body<Rule> = Rule extends SessionRule ? Omit<Rule, 'id' | 'sessions'> : never;

const TEACHER = /teach|lehr|prof|docent|enseign/i;
const LIMITS_TIME = ['LimitIdleTimes', 'ClusterBusyTimes', 'LimitBusyTimes', 'LimitWorkload'];
const ROOM = /room|raum|sala|salle|aula|lokaal|space|venue/i;

/** The school that an XHSTT instance describes, while its constraints are being added. */
export class XhsttSchoolBuilder {
  readonly grid: TimeGrid;
  /** By `Id`. Rooms use only their blocks. */
  readonly people: Map<string, XhsttPerson>;
  readonly lessons = new Map<XhsttEvent, Lesson>();
  /** For each role that the solver fills, the resources that it chooses from. */
  readonly candidates = new Map<XhsttRole, string[]>();
  /** For each of those that may stay empty, the wishes that it does not. */
  readonly wishesToFill = new Map<XhsttRole, XhsttConstraint[]>();
  /** A teacher's role that stays empty goes to an open post, which is a teacher of its own. */
  readonly openPosts = new Map<XhsttRole, XhsttPerson>();
  /** The rooms that have limits and are never picked. A class of the same name attends their lessons, and has the limits. */
  readonly doubledRooms = new Set<string>();
  readonly sessionRules: SessionRule[] = [];
  private readonly lists: Map<string, ResourceList>;

  constructor(
    readonly instance: Instance,
    private readonly constraints: XhsttConstraint[],
    readonly findings: Findings,
  ) {
    this.grid = new TimeGrid(instance);
    const resources = [...instance.resources.values()];
    this.people = byId(
      resources.map(({ id, name }) => ({
        id,
        name: name === id ? undefined : name,
        blocked: [],
        limits: [],
        timeWishes: [],
      })),
    );
    // A role that no constraint wants filled stays empty.
    const assigning = this.all('AssignResource').flatMap((constraint) =>
      this.openRoles(constraint).map(([, role]) => ({ role, constraint })),
    );
    for (const [role, own] of groupBy(assigning, (entry) => entry.role)) {
      this.candidates.set(
        role,
        resources.flatMap(({ id, type }) => (type === role.type ? id : [])),
      );
      if (!own.some(({ constraint }) => constraint.isHard))
        this.wishesToFill.set(
          role,
          own.map(({ constraint }) => constraint),
        );
    }
    this.lists = this.sortTypes();
  }

  all(...types: string[]): XhsttConstraint[] {
    return this.constraints.filter(({ type }) => types.includes(type));
  }

  listOf({ type }: Pick<XhsttRole, 'type'>): ResourceList {
    return lookUp(this.lists, type);
  }

  openRoles({ node, scope }: XhsttConstraint): [XhsttEvent, XhsttRole][] {
    const name = node.required('Role');
    return this.instance.eventsIn(scope).flatMap((event): [XhsttEvent, XhsttRole][] => {
      const role = event.roles.find((own) => own.name === name);
      return role && role.resource === undefined ? [[event, role]] : [];
    });
  }

  /** The roles that the solver fills with teachers, or all that are rooms. */
  rolesOf({ roles }: XhsttEvent, list: 'teachers' | 'rooms'): XhsttRole[] {
    // Matching serves earlier roles first, so those that may stay empty go last.
    return roles
      .filter(
        (role) =>
          this.listOf(role) === list && (this.candidates.has(role) || (list === 'rooms' && role.resource)),
      )
      .sort((a, b) => Number(this.wishesToFill.has(a)) - Number(this.wishesToFill.has(b)));
  }

  choicesOf(role: XhsttRole): string[] {
    return this.candidates.get(role) ?? [role.resource ?? ''];
  }

  /** The sessions of one length, by their lesson alone if it has no others. */
  sessionsOf(event: XhsttEvent, length: number): SessionReference[] {
    const lengths = this.lengthsOf(event);
    if (lengths.every((own) => own === length)) return [{ lesson: event.id }];
    return lengths.flatMap((own, index) => (own === length ? { lesson: event.id, session: index + 1 } : []));
  }

  lengthsOf(event: XhsttEvent): number[] {
    return lengthsOf(lookUp(this.lessons, event));
  }

  addRule({ id, terms }: XhsttConstraint, body: Body<SessionRule>, sessions: SessionReference[]): void {
    const key = `${id.slice(0, 180)}-${this.sessionRules.length + 1}`;
    if (sessions.length > 0) this.sessionRules.push({ id: key, ...terms, ...body, sessions });
  }

  /** Those in a constraint's scope that can have limits. It is given up for a room that the solver picks. */
  limited(constraint: XhsttConstraint): XhsttPerson[] {
    return this.instance.resourcesIn(constraint.scope).flatMap((resource) => {
      if (this.listOf(resource) !== 'rooms' || this.doubledRooms.has(resource.id))
        return lookUp(this.people, resource.id);
      constraint.giveUp();
      return [];
    });
  }

  /** Only teachers are both picked and have limits, so whatever needs both becomes one. A room does only for a required limit. */
  private sortTypes(): Map<string, ResourceList> {
    const { instance } = this;
    const under = (some: XhsttConstraint[]): XhsttResource[] =>
      some.flatMap(({ scope }) => instance.resourcesIn(scope));
    const typesIn = (some: XhsttConstraint[]): Set<string> => new Set(under(some).map(({ type }) => type));
    const limits = [
      ...this.all(...LIMITS_TIME),
      ...this.all('AvoidUnavailableTimes').filter(({ isHard }) => !isHard),
    ];
    const [limited, required, loaded] = [
      limits,
      limits.filter(({ isHard }) => isHard),
      this.all('LimitWorkload'),
    ].map(typesIn);
    const open = new Set([...this.candidates.keys()].map(({ type }) => type));
    const listOf = (id: string, name: string): ResourceList => {
      const words = `${id} ${name}`.replace(/profil/gi, '');
      if (TEACHER.test(words)) return 'teachers';
      if (!ROOM.test(words)) {
        if (loaded.has(id) || (open.has(id) && limited.has(id))) return 'teachers';
        return open.has(id) ? 'rooms' : 'classes';
      }
      if (!required.has(id) || !(open.has(id) || loaded.has(id))) return 'rooms';
      this.findings.note(
        'assumed',
        {},
        msg(
          'the resources of type "{name}" are teachers here, since a room cannot have their required limits',
          { name },
        ),
      );
      return 'teachers';
    };
    const lists = new Map([...instance.types].map(([id, name]) => [id, listOf(id, name)]));
    for (const { id, type } of under(limits))
      if (lists.get(type) === 'rooms' && !open.has(type)) this.doubledRooms.add(id);
    return lists;
  }
}
