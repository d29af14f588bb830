import { append, keysOf, lookUp, unique } from '../../common/collections';
import { msg } from '../../language/message';
import { duplicate, unknownOne } from '../../school/check/complaints';
import type { Position } from '../../school/input-error';
import { type Item, type MasterList, PRICE, type SchoolBuilder } from '../school-builder';
import { freeKey } from '../table/names';
import type { XmlNode } from '../xml-node';

const TAGS = { rooms: 'classroom', subjects: 'subject', teachers: 'teacher', classes: 'class' } as const;
const MOST_PUPILS = 100_000;
/** A group's id is in both of its lists: for the parts of classes that it stands for, and for the whole ones. */
type List = MasterList | 'groups' | 'wholeClasses' | 'pupils';

/** The keys that aSc's inner ids stand for. */
export class AscNames {
  private readonly keys = new Map<string, string[]>();
  private readonly groups = new Map<string, Item<'pupilGroups'> & { place: Position }>();
  private readonly members = new Map<string, string[]>();

  constructor(
    root: XmlNode,
    private readonly builder: SchoolBuilder,
  ) {
    for (const list of keysOf(TAGS))
      this.addList(list, root.all(list === 'rooms' ? 'classrooms' : list, TAGS[list]));
    const taken = new Set<string>();
    const pupils = root.all('students', 'student');
    // A pupil's name is not read, so they are known by aSc's id.
    for (const node of pupils) {
      const id = freeKey(node.text('id') ?? '?', new Set());
      this.register('pupils', node, [id]);
      builder.add('pupils', { id, class: this.known(node, 'classid', 'classes').at(0) }, node.place);
    }
    for (const node of root.all('groups', 'group')) this.addGroup(node, taken);
    for (const node of pupils)
      for (const group of this.known(node, 'groupids', 'groups'))
        append(this.members, group, this.known(node, 'id', 'pupils')[0]);
  }

  /** The keys of the ids in an attribute. An unknown id is a problem. */
  of(node: XmlNode, attribute: string, list: List): string[] {
    return this.find(node, attribute, list, (id) => node.complain(unknownOne(`${attribute} "${id}"`)));
  }

  /** For what a school can do without, such as a pupil who has left: an unknown id is only reported. */
  known(node: XmlNode, attribute: string, list: List): string[] {
    return this.find(node, attribute, list, (id) =>
      this.builder.findings.note(
        'leftOut',
        node.place,
        msg('{attribute} "{id}", which the file does not have', { attribute, id }),
      ),
    );
  }

  /** The classes that a lesson has as a whole by its groups. */
  wholeClasses(lesson: XmlNode): string[] {
    return this.find(lesson, 'groupids', 'wholeClasses');
  }

  /** aSc gives every class some divisions, so a group is added only once a lesson has one of its division. */
  useGroup(id: string): Item<'pupilGroups'> {
    const { lists } = this.builder;
    const used = lookUp(this.groups, id);
    if (lists.pupilGroups.has(id)) return used;
    const seen = new Set<string>();
    for (const { place, ...group } of this.groups.values()) {
      if (group.class !== used.class || group.division !== used.division) continue;
      this.builder.add('pupilGroups', group, place);
      for (const key of unique(this.members.get(group.id) ?? [])) {
        const pupil = lookUp(lists.pupils, key);
        if ((pupil.class ??= group.class) === group.class && !seen.has(key))
          (pupil.pupilGroups ??= []).push(group.id);
        else
          this.builder.findings.note(
            'leftOut',
            place,
            msg('a pupil of group {group} who is in another class, or in another group of its division', {
              group: group.id,
            }),
          );
        seen.add(key);
      }
    }
    return used;
  }

  private addList(list: MasterList, nodes: XmlNode[]): void {
    const taken = new Set<string>();
    for (const node of nodes) {
      const name =
        node.text('name') ??
        ([node.text('firstname'), node.text('lastname')].filter(Boolean).join(' ') || undefined);
      const id = this.keyFor(node, node.text('short') ?? name ?? node.text('id') ?? '?', taken);
      this.register(list, node, [id]);
      const capacity = list === 'rooms' && amountIn(node, 'capacity');
      const rooms =
        list === 'classes' || list === 'teachers' ? this.known(node, 'classroomids', 'rooms') : [];
      this.builder.add(
        list,
        {
          id,
          name: name === id ? undefined : name,
          ...(capacity ? { capacity } : {}),
          ...(rooms.length > 0 && { homeRooms: { rooms, price: PRICE } }),
        },
        node.place,
      );
    }
  }

  /** With the option "groupstype2", one group can lie in several classes. */
  private addGroup(node: XmlNode, taken: Set<string>): void {
    const { lists } = this.builder;
    const classes = this.known(node, 'classids', 'classes');
    const name = node.text('name');
    const isWhole = node.flag('entireclass');
    const size = classes.length === 1 ? amountIn(node, 'studentcount') : undefined;
    const pupils = this.known(node, 'studentids', 'pupils');
    const parts = (isWhole ? [] : classes).map((schoolClass) => {
      const id = this.keyFor(node, `${schoolClass}/${name ?? node.text('id')}`, taken);
      const division = node.text('divisiontag') ?? node.text('ascttdivision');
      this.groups.set(id, { id, name, class: schoolClass, division, size, place: node.place });
      this.members.set(
        id,
        pupils.filter((key) => classes.length === 1 || lookUp(lists.pupils, key).class === schoolClass),
      );
      return id;
    });
    this.register('groups', node, parts);
    this.keys.set(`wholeClasses ${node.text('id')}`, isWhole ? classes : []);
    if (isWhole && size) lookUp(lists.classes, classes[0]).size = size;
  }

  /** An attribute for several ids may also have the singular's name. */
  private find(node: XmlNode, attribute: string, list: List, missing?: (id: string) => void): string[] {
    const ids = (node.text(attribute) ?? node.text(attribute.replace(/s$/, '')) ?? '')
      .split(',')
      .map((id) => id.trim());
    return unique(
      ids.filter(Boolean).flatMap((id) => {
        const keys = this.keys.get(`${list} ${id}`);
        if (!keys) missing?.(id);
        return keys ?? [];
      }),
    );
  }

  private register(list: List, node: XmlNode, keys: string[]): void {
    const id = node.required('id') ?? '';
    if (this.keys.has(`${list} ${id}`)) node.complain(duplicate(`id "${id}"`));
    this.keys.set(`${list} ${id}`, keys);
  }

  private keyFor(node: XmlNode, wanted: string, taken: Set<string>): string {
    if (taken.has(wanted))
      this.builder.findings.note(
        'assumed',
        node.place,
        msg('a second "{wanted}" is another one, and gets a number', { wanted }),
      );
    return freeKey(wanted, taken);
  }
}

/** aSc writes "*", 0 or -1 where there is no number of pupils. */
function amountIn(node: XmlNode, name: string): number | undefined {
  return /^[*-]/.test(node.text(name) ?? '') ? undefined : node.number(name, MOST_PUPILS) || undefined;
}
