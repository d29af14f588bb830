import { optional, primaryId, required, StoredTable } from './define';

/**
 * One entry of the audit trail. It outlives its school, and a trigger refuses to change or delete it. People
 * are in it by id alone, so that an erasure has nothing to edit.
 */
export interface AuditRow {
  id: string;
  at: Date;
  action: string;
  actorId: string;
  schoolId: string | null;
  /** The planner, or the teacher, class or pupil, whom it is about. */
  subjectId: string | null;
  /** A role, a format or the like; never a name or a secret. */
  detail: string | null;
}

export const AuditTable = new StoredTable<AuditRow>({
  name: 'audit',
  columns: {
    id: primaryId,
    at: required('timestamptz'),
    action: required('text'),
    actorId: required('uuid'),
    schoolId: optional('uuid'),
    subjectId: optional('uuid'),
    detail: optional('text'),
  },
  indices: [{ columns: ['schoolId', 'at'] }, { columns: ['actorId', 'at'] }],
  naming: {
    id: 'nobody',
    at: 'nobody',
    action: 'nobody',
    actorId: 'id',
    schoolId: 'nobody',
    subjectId: 'id',
    detail: 'nobody',
  },
});
