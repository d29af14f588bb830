import { EntitySchema } from 'typeorm';
import type { School } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import { now, ownedBy, primaryId, required } from './define';

/** The timetable that was last handed out, with the school as it was then. */
export interface PublicationRow {
  schoolId: string;
  revision: number;
  publishedAt: Date;
  authorName: string;
  school: School;
  timetable: Timetable;
  identities: {
    /** Entities' ids by their keys at the time. */
    lessons: Record<string, string>;
    teachers: Record<string, string>;
    classes: Record<string, string>;
    /** A calendar identity for each of the timetable's sessions. */
    sessions: string[];
  };
}

export const PublicationTable = new EntitySchema<PublicationRow>({
  name: 'publication',
  columns: {
    schoolId: primaryId,
    revision: required('integer'),
    publishedAt: required('timestamptz'),
    authorName: required('text'),
    school: required('jsonb'),
    timetable: required('jsonb'),
    identities: required('jsonb'),
  },
  foreignKeys: [ownedBy('schoolId', 'school')],
});

/** It is deleted when it is revoked. It outlives its teacher or class, whose deletion can be undone. */
export interface CalendarLinkRow {
  id: string;
  schoolId: string;
  kind: 'teacher' | 'class';
  ownerId: string;
  hash: string;
  createdAt: Date;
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
  },
  foreignKeys: [ownedBy('schoolId', 'school')],
  indices: [{ columns: ['schoolId'] }],
});
