import type { MigrationInterface, QueryRunner } from 'typeorm';

export class FairnessAndStaffing1798200000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(STATEMENTS);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward; restore a backup instead.'));
  }
}

const STATEMENTS = `
CREATE TABLE "placement_teacher" (
  "ownerId" uuid NOT NULL,
  "position" integer NOT NULL,
  "targetId" uuid NOT NULL,
  CONSTRAINT "PK_ffafbf02169db85526317359ae0" PRIMARY KEY ("ownerId", "position")
);
CREATE INDEX "IDX_71f7933c9e944119faa65e44a9" ON "placement_teacher" ("targetId");
ALTER TABLE "placement_teacher" ADD CONSTRAINT "FK_96909855b422259f47e058446c3"
  FOREIGN KEY ("ownerId") REFERENCES "placement"("id") ON DELETE CASCADE;
ALTER TABLE "placement_teacher" ADD CONSTRAINT "FK_71f7933c9e944119faa65e44a9c"
  FOREIGN KEY ("targetId") REFERENCES "teacher"("id") DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "settings" ADD "escalate" jsonb;
ALTER TABLE "lesson" ADD "teacherChoices" jsonb, ADD "teacherChangePrice" double precision, ADD "workload" double precision;
ALTER TABLE "session_rule" ADD "escalation" text, ADD "least" integer, ADD "windows" jsonb;
`;
