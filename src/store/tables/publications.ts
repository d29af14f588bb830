import type { School } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import type { Identities } from '../../dates/dated-timetable';
import type { OwnerKind } from '../../dates/weekly-sessions';
import { IDENTITIES_NAMING, SCHOOL_NAMING, TIMETABLE_NAMING } from '../naming/documents';
import { now, optional, ownedBy, primaryId, required, StoredTable } from './define';
import { LAYOUTS } from './entity-layouts';

/** A timetable that was handed out, with the school as it was then. It holds until the next one's first day. */
export interface PublicationRow {
  schoolId: string;
  /** Empty for one that holds from the start. */
  firstDay: string;
  /** Some that were replaced are kept, to show what has changed and to bring them back. */
  isReplaced: boolean;
  /** The revision of the publications at which that happened, or else 0. */
  replacedAt: number;
  revision: number;
  publishedAt: Date;
  /** Null for one from before this was recorded. */
  authorId: string | null;
  authorName: string;
  school: School;
  timetable: Timetable;
  identities: Identities;
}

export const PublicationTable = new StoredTable<PublicationRow>({
  name: 'publication',
  columns: {
    schoolId: primaryId,
    firstDay: { type: 'text', primary: true, default: '' },
    isReplaced: { type: 'boolean', primary: true, default: false },
    replacedAt: { type: 'integer', primary: true, default: 0 },
    revision: required('integer'),
    publishedAt: required('timestamptz'),
    authorId: optional('uuid'),
    authorName: required('text'),
    school: required('jsonb'),
    timetable: required('jsonb'),
    identities: required('jsonb'),
  },
  foreignKeys: [ownedBy('schoolId', 'school')],
  naming: {
    schoolId: 'nobody',
    firstDay: 'nobody',
    isReplaced: 'nobody',
    replacedAt: 'nobody',
    revision: 'nobody',
    publishedAt: 'nobody',
    authorId: 'id',
    authorName: 'authorName',
    school: SCHOOL_NAMING,
    timetable: TIMETABLE_NAMING,
    identities: IDENTITIES_NAMING,
  },
  idsByKey: ({ identities }) => [
    ...Object.entries(identities.teachers),
    ...Object.entries(identities.pupils ?? {}),
  ],
});

export const PUBLICATION_ACTIONS = {
  published: 'A timetable was published.',
  withdrawn: 'A publication was taken back.',
  rewritten: 'A person was erased from all publications.',
};

/** One entry in the log of a school's publications. */
export interface PublicationChangeRow {
  schoolId: string;
  revision: number;
  /** The school's own revision at the time. */
  schoolRevision: number;
  at: Date;
  action: keyof typeof PUBLICATION_ACTIONS;
  /** Nothing has changed before this day. Empty if all days may have. */
  firstDay: string;
}

export const PublicationChangeTable = new StoredTable<PublicationChangeRow>({
  name: 'publication_change',
  columns: {
    schoolId: primaryId,
    revision: { type: 'integer', primary: true },
    schoolRevision: required('integer'),
    at: now,
    action: required('text'),
    firstDay: required('text'),
  },
  foreignKeys: [ownedBy('schoolId', 'school')],
  naming: {
    schoolId: 'nobody',
    revision: 'nobody',
    schoolRevision: 'nobody',
    at: 'nobody',
    action: 'nobody',
    firstDay: 'nobody',
  },
});

/** It is deleted when it is revoked. It outlives its owner, whose deletion can be undone. */
export interface CalendarLinkRow {
  id: string;
  schoolId: string;
  kind: OwnerKind;
  ownerId: string;
  hash: string;
  createdAt: Date;
  /** Null for one from before this was recorded. */
  authorId: string | null;
  lastUsedAt: Date | null;
}

export const CalendarLinkTable = new StoredTable<CalendarLinkRow>({
  name: 'calendar_link',
  columns: {
    id: primaryId,
    schoolId: required('uuid'),
    kind: required('text'),
    ownerId: required('uuid'),
    hash: { type: 'text', unique: true },
    createdAt: now,
    authorId: optional('uuid'),
    lastUsedAt: optional('timestamptz'),
  },
  foreignKeys: [ownedBy('schoolId', 'school')],
  indices: [{ columns: ['schoolId'] }],
  naming: {
    id: 'nobody',
    schoolId: 'nobody',
    kind: 'nobody',
    ownerId: 'holder',
    hash: 'nobody',
    createdAt: 'nobody',
    authorId: 'id',
    lastUsedAt: 'nobody',
  },
});

/** SQL for today's key of the teacher, class, pupil or room whose id a column holds. */
export function keyOfOwner(column: string): string {
  const { teachers, classes, pupils, rooms } = LAYOUTS;
  const keys = [teachers, classes, pupils, rooms].map(
    ({ table }) => `(SELECT key FROM "${table}" WHERE id = ${column})`,
  );
  return `coalesce(${keys.join(', ')})`;
}
