import { keysOf, lookUp, unique } from '../../common/collections';
import { msg } from '../../language/message';
import { duplicate, unknownOne } from '../../school/check/complaints';
import type { Position } from '../../school/input-error';
import { type Item, type MasterList, type SchoolBuilder } from '../school-builder';
import { freeKey } from '../table/names';
import { type XmlNode } from '../xml-node';

const TAGS = { rooms: 'classroom', subjects: 'subject', teachers: 'teacher', classes: 'class' } as const;
type List = MasterList | 'groups' | 'pupils';

/** The keys that aSc's inner ids stand for. A group that is its whole class has none. */
export class AscNames {
  private readonly keys = new Map<string, string | undefined>();
  private readonly groups = new Map<string, Item<'pupilGroups'> & { place: Position }>();

  constructor(
    root: XmlNode,
    private readonly builder: SchoolBuilder,
  ) {
    for (const list of keysOf(TAGS)) {
      const taken = new Set<string>();
      for (const node of root.all(list === 'rooms' ? 'classrooms' : list, TAGS[list])) {
        const name =
          node.text('name') ??
          ([node.text('firstname'), node.text('lastname')].filter(Boolean).join(' ') || undefined);
        const id = this.register(list, node, node.text('short') ?? name, taken);
        const capacity = list === 'rooms' && Number(node.text('capacity'));
        builder.add(
          list,
          { id, name: name === id ? undefined : name, ...(capacity && capacity > 0 ? { capacity } : {}) },
          node.place,
        );
      }
    }
    const taken = new Set<string>();
    for (const node of root.all('groups', 'group')) {
      const [schoolClass] = this.of(node, 'classid', 'classes') as (string | undefined)[];
      const size = Number(node.text('studentcount')) || undefined;
      const name = node.text('name');
      if (schoolClass === undefined || node.text('entireclass') === '1') {
        this.keys.set(`groups ${node.text('id')}`, undefined);
        if (schoolClass !== undefined) lookUp(builder.lists.classes, schoolClass).size = size;
      } else {
        const id = this.register('groups', node, `${schoolClass}/${name ?? node.text('id')}`, taken);
        this.groups.set(id, {
          id,
          name,
          class: schoolClass,
          division: node.text('divisiontag'),
          size,
          place: node.place,
        });
      }
    }
    // A pupil's name is not read, so they are known by aSc's id.
    for (const node of root.all('students', 'student'))
      builder.add(
        'pupils',
        {
          id: this.register('pupils', node, undefined, new Set()),
          class: this.of(node, 'classid', 'classes').at(0),
        },
        node.place,
      );
  }

  /** The keys of the ids in an attribute. An unknown id is a problem. */
  of(node: XmlNode, attribute: string, list: List): string[] {
    const ids = (node.text(attribute) ?? node.text(attribute.replace(/s$/, '')) ?? '')
      .split(',')
      .map((id) => id.trim())
      .filter(Boolean);
    for (const id of ids)
      if (!this.keys.has(`${list} ${id}`)) node.complain(unknownOne(`${attribute} "${id}"`));
    return unique(ids.flatMap((id) => this.keys.get(`${list} ${id}`) ?? []));
  }

  /** aSc gives every class some divisions, so a group is added only once a lesson has one of its division. */
  useGroup(id: string): Item<'pupilGroups'> {
    const used = lookUp(this.groups, id);
    if (this.builder.lists.pupilGroups.has(id)) return used;
    for (const { place, ...group } of this.groups.values())
      if (group.class === used.class && group.division === used.division)
        this.builder.add('pupilGroups', group, place);
    return used;
  }

  private register(list: List, node: XmlNode, wanted: string | undefined, taken: Set<string>): string {
    const id = node.required('id') ?? '';
    if (this.keys.has(`${list} ${id}`)) node.complain(duplicate(`id "${id}"`));
    if (wanted !== undefined && taken.has(wanted))
      this.builder.findings.note(
        'assumed',
        node.place,
        msg('a second "{wanted}" is another one, and gets a number', { wanted }),
      );
    const key = freeKey(wanted ?? id, taken);
    this.keys.set(`${list} ${id}`, key);
    return key;
  }
}
