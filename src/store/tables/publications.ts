import { EntitySchema } from 'typeorm';
import type { School } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import { now, ownedBy, primaryId, required } from './define';

/** A timetable that was handed out, with the school as it was then. It holds until the next one's first day. */
export interface PublicationRow {
  schoolId: string;
  /** Empty for one that holds from the start. */
  firstDay: string;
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
    pupils?: Record<string, string>;
    /** A calendar identity for each of the timetable's sessions. */
    sessions: string[];
  };
}

export const PublicationTable = new EntitySchema<PublicationRow>({
  name: 'publication',
  columns: {
    schoolId: primaryId,
    firstDay: { type: 'text', primary: true, default: '' },
    revision: required('integer'),
    publishedAt: required('timestamptz'),
    authorName: required('text'),
    school: required('jsonb'),
    timetable: required('jsonb'),
    identities: required('jsonb'),
  },
  foreignKeys: [ownedBy('schoolId', 'school')],
});

/** It is deleted when it is revoked. It outlives its teacher, class or pupil, whose deletion can be undone. */
export interface CalendarLinkRow {
  id: string;
  schoolId: string;
  kind: 'teacher' | 'class' | 'pupil';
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
