import { byId, lookUp } from '../../common/collections';
import { lengthsOf } from '../../school/plain/lessons';
import type { SessionReference, SessionRule } from '../../school/rule-schemas';
import type { Lesson, SchoolInput } from '../../school/school';
import { type Findings } from '../table/table';
import { type XhsttConstraint } from './constraints';
import { TimeGrid } from './grid';
import { type Instance, type Role, type XhsttEvent } from './instance';

export type ResourceList = 'teachers' | 'rooms' | 'classes';
export type Person = Required<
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
  readonly people: Map<string, Person>;
  readonly lessons = new Map<XhsttEvent, Lesson>();
  /** For each role that the solver fills, the resources that it chooses from. */
  readonly candidates = new Map<Role, string[]>();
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
    for (const constraint of this.all('AssignResource')) {
      constraint.noteHardened();
      for (const [, role] of this.openRoles(constraint))
        this.candidates.set(
          role,
          resources.flatMap(({ id, type }) => (type === role.type ? id : [])),
        );
    }
    this.lists = this.sortTypes();
  }

  all(...types: string[]): XhsttConstraint[] {
    return this.constraints.filter(({ type }) => types.includes(type));
  }

  listOf({ type }: Pick<Role, 'type'>): ResourceList {
    return lookUp(this.lists, type);
  }

  openRoles({ node, scope }: XhsttConstraint): [XhsttEvent, Role][] {
    const name = node.required('Role');
    return this.instance.eventsIn(scope).flatMap((event): [XhsttEvent, Role][] => {
      const role = event.roles.find((own) => own.name === name);
      return role && role.resource === undefined ? [[event, role]] : [];
    });
  }

  /** The roles that the solver fills with teachers, or all that are rooms. */
  rolesOf({ roles }: XhsttEvent, list: 'teachers' | 'rooms'): Role[] {
    return roles.filter(
      (role) =>
        this.listOf(role) === list && (this.candidates.has(role) || (list === 'rooms' && role.resource)),
    );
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

  /** Only teachers are both picked and have limits, so whatever needs both becomes one. */
  private sortTypes(): Map<string, ResourceList> {
    const typesIn = (some: XhsttConstraint[]): Set<string> =>
      new Set(some.flatMap(({ scope }) => this.instance.resourcesIn(scope).map(({ type }) => type)));
    const limited = typesIn([
      ...this.all(...LIMITS_TIME),
      ...this.all('AvoidUnavailableTimes').filter(({ isHard }) => !isHard),
    ]);
    const loaded = typesIn(this.all('LimitWorkload'));
    const open = new Set([...this.candidates.keys()].map(({ type }) => type));
    return new Map(
      [...this.instance.types].map(([id, name]): [string, ResourceList] => {
        const words = `${id} ${name}`.replace(/profil/gi, '');
        if (TEACHER.test(words) || loaded.has(id) || (open.has(id) && limited.has(id)))
          return [id, 'teachers'];
        return [id, (open.has(id) || ROOM.test(words)) && !limited.has(id) ? 'rooms' : 'classes'];
      }),
    );
  }
}
