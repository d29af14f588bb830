import type { Translations } from '../../language/message';
import { ENTITY_CHANGE_NAMING } from '../naming/documents';
import type { EntityChange } from '../records';
import { now, optional, ownedBy, primaryId, refersTo, required, StoredTable } from './define';

export interface SchoolRow {
  id: string;
  createdAt: Date;
  /** After how many days they expire. Null: never. */
  keepRunsDays: number | null;
  keepHistoryDays: number | null;
  /** The revision of its latest erasure, which has rewritten what a server may hold in memory. */
  erasedAt: number | null;
}

export const SchoolTable = new StoredTable<SchoolRow>({
  name: 'school',
  columns: {
    id: primaryId,
    createdAt: now,
    keepRunsDays: optional('integer'),
    keepHistoryDays: optional('integer'),
    erasedAt: optional('integer'),
  },
  naming: {
    id: 'nobody',
    createdAt: 'nobody',
    keepRunsDays: 'nobody',
    keepHistoryDays: 'nobody',
    erasedAt: 'nobody',
  },
});

/** The latest revision of one of a school's streams. The row is also the stream's lock. */
export interface StreamRow {
  schoolId: string;
  name: string;
  revision: number;
}

export const StreamTable = new StoredTable<StreamRow>({
  name: 'stream',
  columns: { schoolId: primaryId, name: { type: 'text', primary: true }, revision: required('integer') },
  foreignKeys: [ownedBy('schoolId', 'school')],
  naming: { schoolId: 'nobody', name: 'nobody', revision: 'nobody' },
});

/** The action of a change that retention has emptied. Its row stays, so that revisions have no holes. */
export const EXPIRED = 'expired';
export const ERASURE = 'personErase';
/** Actions whose entries do not say what changed, so that they can be neither replayed nor undone. */
export const WITHOUT_STEPS = [EXPIRED, ERASURE];

export interface ChangeRow {
  schoolId: string;
  revision: number;
  authorId: string;
  authorName: string;
  at: Date;
  /** The mutation's name. */
  action: string;
  /** In English. Other languages are worked out from `entities`. */
  summary: string;
  /** What else had to change, in sentences. The first release stored them as pairs. */
  consequences: (Translations | [english: string, german: string])[];
  entities: EntityChange[];
  /** The keys, at that time, of all that `entities` refer to. */
  keys: Record<string, string>;
  /** The entity that the mutation was about. */
  subjectId: string | null;
  /** For an undo or redo, the revision of the edit. */
  reverts: number | null;
  undone: boolean;
  idempotencyKey: string | null;
  requestHash: string | null;
}

export const ChangeTable = new StoredTable<ChangeRow>({
  name: 'change',
  columns: {
    schoolId: primaryId,
    revision: { type: 'integer', primary: true },
    authorId: required('uuid'),
    authorName: required('text'),
    at: now,
    action: required('text'),
    summary: required('text'),
    consequences: required('json'),
    entities: required('json'),
    keys: required('json'),
    subjectId: optional('uuid'),
    reverts: optional('integer'),
    undone: required('boolean'),
    idempotencyKey: optional('text'),
    requestHash: optional('text'),
  },
  foreignKeys: [ownedBy('schoolId', 'school'), refersTo('authorId', 'planner')],
  uniques: [{ columns: ['schoolId', 'authorId', 'idempotencyKey'] }],
  naming: {
    schoolId: 'nobody',
    revision: 'nobody',
    authorId: 'id',
    authorName: 'authorName',
    at: 'nobody',
    action: 'nobody',
    summary: 'sentence',
    consequences: 'sentence',
    entities: ENTITY_CHANGE_NAMING,
    keys: 'keysById',
    subjectId: 'id',
    reverts: 'nobody',
    undone: 'nobody',
    idempotencyKey: 'sentence',
    requestHash: 'nobody',
  },
});

export interface PresenceRow {
  schoolId: string;
  plannerId: string;
  client: string;
  lookingAt: string;
  seenAt: Date;
}

export const PresenceTable = new StoredTable<PresenceRow>({
  name: 'presence',
  columns: {
    schoolId: primaryId,
    plannerId: primaryId,
    client: { type: 'text', primary: true },
    lookingAt: required('text'),
    seenAt: now,
  },
  foreignKeys: [ownedBy('schoolId', 'school'), ownedBy('plannerId', 'planner')],
  naming: {
    schoolId: 'nobody',
    plannerId: 'holder',
    client: 'nobody',
    lookingAt: 'passing',
    seenAt: 'nobody',
  },
});
