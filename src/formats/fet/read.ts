import { checkSchool } from '../../school/check/school';
import { groupBy } from '../../common/collections';
import { fieldName, InputError } from '../../school/input-error';
import type { School } from '../../school/school';
import { type Bilingual, counted, listed, listedInGerman, worded } from '../../school/words';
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
  const unsupported = new Map<FetConstraint, Bilingual>();
  const constraints = document.constraints.flatMap((entry) => readConstraint(entry) ?? []);
  for (const constraint of constraints) {
    const reason = tryToRead(draft, rooms, constraint);
    if (reason !== undefined) unsupported.set(constraint, reason);
  }
  rooms.finish((constraint, reason) => unsupported.set(constraint, reason));
  reportUnsupported(unsupported, options);

  reportInactive(document, constraints.length);
  document.log.throwProblems();
  return {
    school: validated(draft.school, file.name),
    notes: document.log.notes,
    document,
    virtualRooms: rooms.virtualRooms,
  };
}

function reportInactive(document: FetDocument, activeConstraints: number): void {
  const activities = document.activitiesById.size - document.activities.length;
  const constraints = document.constraints.length - activeConstraints;
  if (activities + constraints === 0) return;
  const present = (...phrases: string[]): string[] => phrases.filter((phrase) => !phrase.startsWith('0 '));
  document.root.note('leftOut', [
    listed(
      present(
        counted(activities, 'inactive activity', 'inactive activities'),
        counted(constraints, 'inactive constraint'),
      ),
    ),
    listedInGerman(
      present(
        counted(activities, 'inaktive Aktivität', 'inaktive Aktivitäten'),
        counted(constraints, 'inaktive Bedingung', 'inaktive Bedingungen'),
      ),
    ),
  ]);
}

/** Returns why the constraint cannot be expressed, if it cannot. */
function tryToRead(draft: SchoolDraft, rooms: RoomReader, constraint: FetConstraint): Bilingual | undefined {
  try {
    if (Object.hasOwn(TIME_READERS, constraint.type)) TIME_READERS[constraint.type](draft, constraint);
    else if (!readLimit(draft, constraint) && !rooms.read(constraint))
      return ['this kind of constraint', 'diese Art von Bedingung'];
  } catch (error) {
    if (error instanceof Inexpressible) return error.reason;
    throw error;
  }
  // A field that a newer FET has added may change the meaning, unless it is switched off.
  const unread = constraint.entry.unread().filter(({ element }) => element.text.trim() !== 'false');
  return unread.length > 0
    ? [
        `its field ${listed(unread.map(({ tag }) => `<${tag}>`))}`,
        `das Feld ${unread.map(({ tag }) => `<${tag}>`).join(', ')}`,
      ]
    : undefined;
}

function reportUnsupported(unsupported: Map<FetConstraint, Bilingual>, options: ImportOptions): void {
  const alike = groupBy(unsupported, ([{ type, price }, reason]) =>
    [type, price === undefined, reason].join(),
  );
  for (const group of alike.values()) {
    const [[{ entry, price }, reason]] = group;
    const lines = group.map(([constraint]) => String(constraint.entry.element.line));
    const { length } = group;
    const amount: Bilingual =
      price === undefined
        ? [counted(length, 'hard constraint'), counted(length, 'harte Bedingung', 'harte Bedingungen')]
        : [counted(length, 'wish', 'wishes'), counted(length, 'Wunsch', 'Wünsche')];
    const message: Bilingual = [
      `Stecktafel cannot express ${reason[0]} (${amount[0]}${lines.length > 1 ? `, in lines ${listed(lines)}` : ''})`,
      `Stecktafel kann ${reason[1]} nicht abbilden (${amount[1]}${lines.length > 1 ? `, in den Zeilen ${listedInGerman(lines)}` : ''})`,
    ];
    if (price !== undefined || options.leaveOutUnsupported) entry.note('leftOut', message);
    else entry.complain(message, true);
  }
}

/** FET allows a few things, such as very long names, that a school file does not. */
function validated(school: School, file: string): School {
  const { value, flaws } = checkSchool(school);
  if (value) return value;
  throw new InputError(
    flaws.map(({ path, message }) => ({ file, field: fieldName(path), ...worded(message) })),
  );
}
