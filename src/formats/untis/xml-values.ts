import { unique } from '../../common/collections';
import { LONGEST_KEY } from '../../school/plain/bounds';
import { shortened } from '../table/names';
import type { XmlNode } from '../xml-node';
import { stated } from './export';
import { notADate, untisDate } from './files';

const PREFIXES = {
  classes: 'CL',
  teachers: 'TR',
  subjects: 'SU',
  rooms: 'RM',
  pupils: 'ST',
  groups: 'SG',
  schemes: 'UG',
};

/** The keys in an element's `id`. They may have spaces in them, so a list is split before each prefix. */
export function keysIn(node: XmlNode | undefined, list: keyof typeof PREFIXES): string[] {
  const keys = (node?.text('id') ?? '').split(new RegExp(`(?:^|\\s)${PREFIXES[list]}_`));
  return unique(keys.flatMap((key) => stated(shortened(key.trim(), LONGEST_KEY)) || []));
}

export function named(node: XmlNode, child: string, list: keyof typeof PREFIXES): string[] {
  return node.all(child).flatMap((element) => keysIn(element, list));
}

export function dateIn(node: XmlNode | undefined, name: string): string | undefined {
  const text = node?.text(name);
  return text && (untisDate(text) ?? node?.complain(notADate(text)));
}
