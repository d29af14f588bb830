import { EntitySchema } from 'typeorm';
import type { School } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import { now, optional, ownedBy, primaryId, required } from './define';
import { LAYOUTS } from './entity-layouts';

/** A timetable that was handed out, with the school as it was then. It holds until the next one's first day. */
export interface PublicationRow {
  schoolId: string;
  /** Empty for one that holds from the start. */
  firstDay: string;
  /** The one that was last replaced for a day is kept, to show what has changed and to bring it back. */
  isReplaced: boolean;
  revision: number;
  publishedAt: Date;
  /** Null for one from before this was recorded. */
  authorId: string | null;
  authorName: string;
  school: School;
  timetable: Timetable;
  identities: {
    /** Entities' ids by their keys at the time. */
    lessons: Record<string, string>;
    teachers: Record<string, string>;
    classes: Record<string, string>;
    pupils?: Record<string, string>;
    rooms?: Record<string, string>;
    /** A calendar identity for each of the timetable's sessions. */
    sessions: string[];
  };
}

export const PublicationTable = new EntitySchema<PublicationRow>({
  name: 'publication',
  columns: {
    schoolId: primaryId,
    firstDay: { type: 'text', primary: true, default: '' },
    isReplaced: { type: 'boolean', primary: true, default: false },
    revision: required('integer'),
    publishedAt: required('timestamptz'),
    authorId: optional('uuid'),
    authorName: required('text'),
    school: required('jsonb'),
    timetable: required('jsonb'),
    identities: required('jsonb'),
  },
  foreignKeys: [ownedBy('schoolId', 'school')],
});

/** It is deleted when it is revoked. It outlives its owner, whose deletion can be undone. */
export interface CalendarLinkRow {
  id: string;
  schoolId: string;
  kind: 'teacher' | 'class' | 'pupil' | 'room';
  ownerId: string;
  hash: string;
  createdAt: Date;
  /** Null for one from before this was recorded. */
  authorId: string | null;
  lastUsedAt: Date | null;
}

export const CalendarLinkTable = new EntitySchema<CalendarLinkRow>({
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
});

/** SQL for today's key of the teacher, class, pupil or room whose id a column holds. */
export function keyOfOwner(column: string): string {
  const { teachers, classes, pupils, rooms } = LAYOUTS;
  const keys = [teachers, classes, pupils, rooms].map(
    ({ table }) => `(SELECT key FROM "${table}" WHERE id = ${column})`,
  );
  return `coalesce(${keys.join(', ')})`;
}
