import { range, recordOf } from '../../common/collections';
import { msg } from '../../language/message';
import { unknownOne } from '../../school/check/complaints';
import type { XmlNode } from '../xml-node';

export type Unit = 'days' | 'weeks' | 'terms';

/** aSc's masks have a digit for each day, week or term. Since 2012 lessons name theirs by a definition. */
export class AscMasks {
  private readonly definitions: Record<Unit, { node: XmlNode; masks: string[] }[]>;

  constructor(private readonly root: XmlNode) {
    this.definitions = recordOf(['days', 'weeks', 'terms'], (unit) =>
      root.all(`${unit}defs`, `${unit}def`).map((node) => ({ node, masks: masksIn(node, unit) })),
    );
  }

  /** The masks that a lesson may choose from. An empty one stands for all, and so does one without a 1. */
  of(lesson: XmlNode, unit: Unit): string[] {
    const id = lesson.text(`${unit}defid`);
    const definition = this.definitions[unit].find(({ node }) => node.text('id') === id);
    if (id !== undefined && !definition && this.definitions[unit].length > 0)
      lesson.complain(unknownOne(`${unit}defid "${id}"`));
    const masks = (definition?.masks ?? masksIn(lesson, unit)).filter((mask) => mask.includes('1'));
    return masks.length > 0 ? masks : [''];
  }

  /** How many there are, by the definitions or else by the masks in use. */
  count(unit: Unit): number {
    const masks =
      this.definitions[unit].length > 0
        ? this.definitions[unit].flatMap((definition) => definition.masks)
        : [...this.root.all('lessons', 'lesson'), ...this.root.all('cards', 'card')].flatMap(
            (node) => node.text(unit)?.split(',') ?? [],
          );
    return masks.reduce((most, mask) => Math.max(most, /^[01]*/.exec(mask.trim())?.[0].length ?? 0), 0);
  }

  /** For each day, week or term, the definition of it alone, which has its name. */
  singles(unit: Unit, count: number): (XmlNode | undefined)[] {
    return range(count).map((position) => {
      const mask = `${'0'.repeat(position)}1`.padEnd(count, '0');
      return this.definitions[unit].find(({ masks }) => masks.join() === mask)?.node;
    });
  }
}

export function masksIn(node: XmlNode, unit: Unit): string[] {
  const text = node.text(unit);
  if (text === undefined) return [];
  const masks = text.split(',').map((mask) => mask.trim());
  if (masks.every((mask) => /^[01]*$/.test(mask))) return masks;
  return (
    node.complain(msg('"{unit}" must be digits 0 and 1, such as 01000, not "{text}"', { unit, text })) ?? []
  );
}
