import { checkSchool } from '../../school/check-school';
import { groupBy } from '../../school/collections';
import { fieldName, InputError } from '../../school/input-error';
import type { School } from '../../school/school';
import { counted, listed } from '../../school/words';
import type { Imported, ImportOptions } from '../report';
import type { SourceFile } from '../source';
import { type Activity, FetDocument, type FetRoom } from './document';
import { SchoolDraft } from './draft';
import { readLimit } from './read-limits';
import { RoomReader } from './read-rooms';
import { TIME_READERS } from './read-times';
import { type FetConstraint, Inexpressible, readConstraint } from './weights';

export interface ImportedFet extends Imported {
  document: FetDocument;
  virtualRooms: Map<Activity, FetRoom>;
}

export function readFet(file: SourceFile, options: ImportOptions = {}): ImportedFet {
  const document = new FetDocument(file);
  const draft = new SchoolDraft(document);
  const rooms = new RoomReader(draft);
  const unsupported = new Map<FetConstraint, string>();
  const constraints = document.constraints.flatMap((entry) => readConstraint(entry) ?? []);
  for (const constraint of constraints) {
    const reason = tryToRead(draft, rooms, constraint);
    if (reason !== undefined) unsupported.set(constraint, reason);
  }
  rooms.finish((constraint, reason) => unsupported.set(constraint, reason));
  reportUnsupported(unsupported, options);

  const inactive = [
    counted(
      document.activitiesById.size - document.activities.length,
      'inactive activity',
      'inactive activities',
    ),
    counted(document.constraints.length - constraints.length, 'inactive constraint'),
  ].filter((phrase) => !phrase.startsWith('0 '));
  if (inactive.length > 0) document.root.note('leftOut', listed(inactive));
  document.log.throwProblems();
  return {
    school: validated(draft.school, file.name),
    notes: document.log.notes,
    document,
    virtualRooms: rooms.virtualRooms,
  };
}

/** Returns why the constraint cannot be expressed, if it cannot. */
function tryToRead(draft: SchoolDraft, rooms: RoomReader, constraint: FetConstraint): string | undefined {
  try {
    if (Object.hasOwn(TIME_READERS, constraint.type)) TIME_READERS[constraint.type](draft, constraint);
    else if (!readLimit(draft, constraint) && !rooms.read(constraint)) return 'this kind of constraint';
  } catch (error) {
    if (error instanceof Inexpressible) return error.message;
    throw error;
  }
  // A field that a newer FET has added may change the meaning, unless it is switched off.
  const unread = constraint.entry.unread().filter(({ element }) => element.text.trim() !== 'false');
  return unread.length > 0 ? `its field ${listed(unread.map(({ tag }) => `<${tag}>`))}` : undefined;
}

function reportUnsupported(unsupported: Map<FetConstraint, string>, options: ImportOptions): void {
  const alike = groupBy(unsupported, ([{ type, price }, reason]) =>
    [type, price === undefined, reason].join(),
  );
  for (const group of alike.values()) {
    const [[{ entry, price }, reason]] = group;
    const lines = group.map(([constraint]) => String(constraint.entry.element.line));
    const amount =
      price === undefined
        ? counted(group.length, 'hard constraint')
        : counted(group.length, 'wish', 'wishes');
    const message = `Stecktafel cannot express ${reason} (${amount}${lines.length > 1 ? `, in lines ${listed(lines)}` : ''})`;
    if (price !== undefined || options.leaveOutUnsupported) entry.note('leftOut', message);
    else entry.complain(message, true);
  }
}

/** FET allows a few things, such as very long names, that a school file does not. */
function validated(school: School, file: string): School {
  const { value, flaws } = checkSchool(school);
  if (value) return value;
  throw new InputError(flaws.map(({ path, message }) => ({ file, field: fieldName(path), message })));
}
