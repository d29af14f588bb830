import { joined, listed, type Message, msg } from '../../language/message';
import { say } from '../../language/say';
import { checkSchool } from '../../school/check/school';
import { groupBy } from '../../common/collections';
import { fieldName, InputError, remark } from '../../school/input-error';
import type { School } from '../../school/school';
import type { Imported, ImportOptions } from '../report';
import type { SourceFile } from '../source';
import { type Activity, FetDocument, type FetRoom } from './document';
import { FetSchoolBuilder } from './school-builder';
import { readBlockPlanning } from './read-blocks';
import { COUNT_READERS } from './read-counts';
import { readHalfDays } from './read-half-days';
import { readLimit } from './read-limits';
import { RoomReader } from './read-rooms';
import { TIME_READERS } from './read-times';
import { type FetConstraint, Inexpressible, readConstraint } from './weights';

const READERS = { ...TIME_READERS, ...COUNT_READERS };

export interface ImportedFet extends Imported {
  document: FetDocument;
  virtualRooms: Map<Activity, FetRoom>;
}

export function readFet(file: SourceFile, options: ImportOptions = {}): ImportedFet {
  const document = new FetDocument(file);
  const builder = new FetSchoolBuilder(document);
  const rooms = new RoomReader(builder);
  const unsupported = new Map<FetConstraint, Message>();
  const constraints = document.constraints.flatMap((entry) => readConstraint(entry, document.mode) ?? []);
  if (document.hasHalfDays) readHalfDays(builder);
  // Blocks come first, since some limits pass over blocked periods.
  const rank = ({ type }: FetConstraint): number =>
    Number(!/^(Break|(Teacher|StudentsSet)NotAvailable)Times$/.test(type));
  for (const constraint of constraints.toSorted((a, b) => rank(a) - rank(b))) {
    const reason = tryToRead(builder, rooms, constraint);
    if (reason !== undefined) unsupported.set(constraint, reason);
  }
  rooms.finish((constraint, reason) => unsupported.set(constraint, reason));
  if (document.mode.name === 'Block_Planning') readBlockPlanning(builder);
  reportUnsupported(unsupported, options);

  reportInactive(document, constraints.length);
  document.log.throwProblems();
  return {
    school: validated(builder.school, file.name),
    notes: document.log.notes,
    document,
    virtualRooms: rooms.virtualRooms,
  };
}

function reportInactive(document: FetDocument, activeConstraints: number): void {
  const activities = document.activitiesById.size - document.activities.length;
  const constraints = document.constraints.length - activeConstraints;
  if (activities + constraints === 0) return;
  const parts = [
    activities > 0 &&
      msg('{activities, plural, one {# inactive activity} other {# inactive activities}}', { activities }),
    constraints > 0 &&
      msg('{constraints, plural, one {# inactive constraint} other {# inactive constraints}}', {
        constraints,
      }),
  ];
  document.root.note('leftOut', listed(parts.filter((part) => part !== false)));
}

/** Returns why the constraint cannot be expressed, if it cannot. */
function tryToRead(
  builder: FetSchoolBuilder,
  rooms: RoomReader,
  constraint: FetConstraint,
): Message | undefined {
  try {
    if (Object.hasOwn(READERS, constraint.type)) READERS[constraint.type](builder, constraint);
    else if (!readLimit(builder, constraint) && !rooms.read(constraint))
      return msg('this kind of constraint');
  } catch (error) {
    if (error instanceof Inexpressible) return error.reason;
    throw error;
  }
  // A field that a newer FET has added may change the meaning, unless it is switched off.
  const unread = constraint.entry.unread().filter(({ element }) => element.text.trim() !== 'false');
  return unread.length > 0
    ? msg('its field {tags}', { tags: listed(unread.map(({ tag }) => `<${tag}>`)) })
    : undefined;
}

function reportUnsupported(unsupported: Map<FetConstraint, Message>, options: ImportOptions): void {
  const alike = groupBy(unsupported, ([{ type, price }, reason]) =>
    [type, price === undefined, say(reason)].join(),
  );
  for (const group of alike.values()) {
    const [[{ entry, price }, reason]] = group;
    const lines = group.map(([constraint]) => String(constraint.entry.element.line));
    const { length } = group;
    const amount: Message =
      price === undefined
        ? msg('{length, plural, one {# hard constraint} other {# hard constraints}}', { length })
        : msg('{length, plural, one {# wish} other {# wishes}}', { length });
    const extent = joined([amount, length > 1 && msg('in lines {lines}', { lines: listed(lines) })], ', ');
    const message = msg('Stecktafel cannot express {reason} ({extent})', { reason, extent });
    if (price !== undefined || options.leaveOutUnsupported) entry.note('leftOut', message);
    else entry.complain(message, true);
  }
}

/** FET allows a few things, such as very long names, that a school file does not. */
function validated(school: School, file: string): School {
  const { value, flaws } = checkSchool(school);
  if (value) return value;
  throw new InputError(flaws.map(({ path, message }) => remark(message, { file, field: fieldName(path) })));
}
