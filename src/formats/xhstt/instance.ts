import { byId, unique } from '../../common/collections';
import { msg, quoted } from '../../language/message';
import { duplicate, unknownOne } from '../../school/check/complaints';
import type { Position } from '../../school/input-error';
import { MAX_SESSIONS } from '../../school/plain/bounds';
import type { XmlNode } from '../xml-node';

export const ARCHIVE = 'HighSchoolTimetableArchive';

/** An event's need for one resource. */
export interface XhsttRole {
  name: string | undefined;
  type: string;
  /** Undefined where the solver chooses. */
  resource: string | undefined;
  workload: number;
}

export interface XhsttEvent {
  id: string;
  name: string | undefined;
  course: string | undefined;
  duration: number;
  start: number | undefined;
  roles: XhsttRole[];
  place: Position;
}

export interface XhsttResource {
  id: string;
  name: string | undefined;
  type: string;
}

/** Looks up what elements refer to. An unknown reference is reported, and left out. */
export function referred<Value>(nodes: XmlNode[], known: ReadonlyMap<string, Value>): Value[] {
  return nodes.flatMap((node) => {
    const id = node.required('Reference');
    const value = known.get(id ?? '');
    if (id !== undefined && value === undefined) node.complain(unknownOne(quoted(id)));
    return value === undefined ? [] : [value];
  });
}

function byTheirIds(nodes: XmlNode[]): Map<string, XmlNode> {
  const found = new Map<string, XmlNode>();
  for (const node of nodes) {
    const id = node.required('Id');
    if (id !== undefined && found.has(id)) node.complain(duplicate(quoted(id)));
    else if (id !== undefined) found.set(id, node);
  }
  return found;
}

/** Members name their groups. This turns that round. */
function membersOf<Member>(groups: XmlNode[], members: [Member, XmlNode[]][]): Map<string, Member[]> {
  const found = new Map([...byTheirIds(groups).keys()].map((id): [string, Member[]] => [id, []]));
  for (const [member, references] of members)
    for (const group of new Set(referred(references, found))) group.push(member);
  return found;
}

export function wholeNumber(node: XmlNode, name: string, fallback?: number): number {
  if (fallback === undefined) node.required(name);
  return node.number(name, 1e9) ?? fallback ?? 0;
}

/** The times, resources and events of an XHSTT instance. Times are their positions in its one sequence. */
export class Instance {
  readonly id: string;
  readonly name: string;
  readonly times: Map<string, number>;
  /** The name of each time's day. */
  readonly dayNames: (string | undefined)[];
  readonly resources: Map<string, XhsttResource>;
  /** By `Id`, their names. */
  readonly types: Map<string, string>;
  readonly events: Map<string, XhsttEvent>;
  private readonly timeGroups: Map<string, number[]>;
  private readonly resourceGroups: Map<string, XhsttResource[]>;
  private readonly eventGroups: Map<string, XhsttEvent[]>;

  constructor(node: XmlNode) {
    this.id = node.required('Id') ?? '';
    this.name = node.all('MetaData').at(0)?.text('Name') ?? this.id;
    const times = [...byTheirIds(node.all('Times', 'Time'))];
    if (times.length === 0) node.complain(msg('"{name}" is missing or empty', { name: 'Times' }));
    this.times = new Map(times.map(([id], time) => [id, time]));
    const groups = node.all('Times', 'TimeGroups', '*');
    this.timeGroups = membersOf(
      groups,
      times.map(([, time], index) => [
        index,
        [...time.all('Week'), ...time.all('Day'), ...time.all('TimeGroups', 'TimeGroup')],
      ]),
    );
    const groupNames = new Map(
      groups.map((group) => [group.text('Id'), group.text('Name') ?? group.text('Id')]),
    );
    this.dayNames = times.map(([, time]) => groupNames.get(time.all('Day').at(0)?.text('Reference')));

    const types = byTheirIds(node.all('Resources', 'ResourceTypes', 'ResourceType'));
    this.types = new Map([...types].map(([id, type]) => [id, type.text('Name') ?? id]));
    const resources = [...byTheirIds(node.all('Resources', 'Resource'))].map(
      ([id, own]): [XhsttResource, XmlNode[]] => [
        { id, name: own.text('Name'), type: this.typeOf(own) },
        own.all('ResourceGroups', 'ResourceGroup'),
      ],
    );
    this.resources = byId(resources.map(([resource]) => resource));
    this.resourceGroups = membersOf(node.all('Resources', 'ResourceGroups', 'ResourceGroup'), resources);

    const events = [...byTheirIds(node.all('Events', 'Event'))].map(([id, own]): [XhsttEvent, XmlNode[]] => [
      this.readEvent(id, own),
      [...own.all('Course'), ...own.all('EventGroups', 'EventGroup')],
    ]);
    this.events = byId(events.map(([event]) => event));
    this.eventGroups = membersOf(node.all('Events', 'EventGroups', '*'), events);
  }

  groupsOfTimes(node: XmlNode): number[][] {
    return referred(node.all('TimeGroups', 'TimeGroup'), this.timeGroups);
  }

  groupsOfEvents(node: XmlNode): XhsttEvent[][] {
    return unique(referred(node.all('EventGroups', 'EventGroup'), this.eventGroups));
  }

  timesIn(node: XmlNode): number[] {
    return unique([...referred(node.all('Times', 'Time'), this.times), ...this.groupsOfTimes(node).flat()]);
  }

  eventsIn(node: XmlNode): XhsttEvent[] {
    return unique([
      ...referred(node.all('Events', 'Event'), this.events),
      ...this.groupsOfEvents(node).flat(),
    ]);
  }

  resourcesIn(node: XmlNode): XhsttResource[] {
    return unique([
      ...referred(node.all('Resources', 'Resource'), this.resources),
      ...this.groupMembers(node),
    ]);
  }

  private groupMembers(node: XmlNode): XhsttResource[] {
    return referred(node.all('ResourceGroups', 'ResourceGroup'), this.resourceGroups).flat();
  }

  private typeOf(node: XmlNode): string {
    const references = node.all('ResourceType');
    if (references.length === 0) node.complain(msg('"{name}" is missing or empty', { name: 'ResourceType' }));
    referred(references, this.types);
    return references.at(0)?.text('Reference') ?? '';
  }

  private readEvent(id: string, node: XmlNode): XhsttEvent {
    node.required('Duration');
    const duration = node.number('Duration', MAX_SESSIONS) ?? 1;
    if (duration === 0) node.complain(msg('"{name}" is missing or empty', { name: 'Duration' }));
    const workload = wholeNumber(node, 'Workload', duration);
    const roles = node.all('Resources', 'Resource').map((role): XhsttRole => {
      const resource =
        role.text('Reference') === undefined ? undefined : referred([role], this.resources).at(0);
      const type = role.text('Reference') === undefined ? this.typeOf(role) : (resource?.type ?? '');
      return {
        name: role.text('Role'),
        type,
        resource: resource?.id,
        workload: wholeNumber(role, 'Workload', workload),
      };
    });
    return {
      id,
      name: node.text('Name'),
      course: node.all('Course').at(0)?.text('Reference'),
      duration,
      start: referred(node.all('Time'), this.times).at(0),
      roles: [
        ...roles,
        ...this.groupMembers(node).map(({ id: resource, type }) => ({
          name: undefined,
          type,
          resource,
          workload,
        })),
      ],
      place: node.place,
    };
  }
}
