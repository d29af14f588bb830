import type { MigrationInterface, QueryRunner } from 'typeorm';

export class AccountsAndPrivacy1798300000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(STATEMENTS);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward; restore a backup instead.'));
  }
}

const STATEMENTS = `
CREATE TABLE "server" (
  "id" integer NOT NULL,
  "accessChanges" integer NOT NULL,
  "invitedMayCreateSchools" boolean NOT NULL,
  CONSTRAINT "PK_f8b8af38bdc23b447c0a57c7937" PRIMARY KEY ("id")
);
INSERT INTO "server" VALUES (1, 0, true);

CREATE TABLE "group_role" (
  "schoolId" uuid NOT NULL,
  "group" text NOT NULL,
  "role" text NOT NULL,
  CONSTRAINT "PK_4c6864ff65d16cb2da50cd9ba6b" PRIMARY KEY ("schoolId", "group"),
  CONSTRAINT "FK_8839beb67fce4a3a27746f2a3af" FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE
);

CREATE TABLE "audit" (
  "id" uuid NOT NULL,
  "at" timestamptz NOT NULL,
  "action" text NOT NULL,
  "actorId" uuid NOT NULL,
  "schoolId" uuid,
  "subjectId" uuid,
  "detail" text,
  CONSTRAINT "PK_1d3d120ddaf7bc9b1ed68ed463a" PRIMARY KEY ("id")
);
CREATE INDEX "IDX_eff44b5945665268287b87b2e9" ON "audit" ("schoolId", "at");
CREATE INDEX "IDX_c21be25c37395e7cbbc016a1e9" ON "audit" ("actorId", "at");
CREATE OR REPLACE FUNCTION refuse_audit_change() RETURNS trigger LANGUAGE plpgsql AS
  $$ BEGIN RAISE 'the audit trail cannot be changed'; END $$;
CREATE TRIGGER "append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "audit" EXECUTE FUNCTION refuse_audit_change();

ALTER TABLE "planner" ADD "mayCreateSchools" boolean NOT NULL DEFAULT false, ADD "account" text,
  ADD "isAdministrator" boolean NOT NULL DEFAULT false, ADD "erasedAt" timestamptz,
  ADD CONSTRAINT "UQ_57553ea76ab92e37d56e2f777ec" UNIQUE ("account");
ALTER TABLE "token" ADD "kind" text NOT NULL DEFAULT 'personal', ADD "expiresAt" timestamptz, ADD "lastUsedAt" timestamptz;
ALTER TABLE "school" ADD "keepRunsDays" integer, ADD "keepHistoryDays" integer, ADD "erasedAt" integer;
ALTER TABLE "member" ADD "byGroup" boolean NOT NULL DEFAULT false;
ALTER TABLE "invitation" ADD "authorId" uuid;
ALTER TABLE "run" ADD "startedAt" timestamptz;
ALTER TABLE "publication" ADD "authorId" uuid;
ALTER TABLE "calendar_link" ADD "authorId" uuid, ADD "lastUsedAt" timestamptz;

-- Everyone could create schools, and keeps that right until the administrator takes it.
UPDATE "planner" SET "mayCreateSchools" = true, "isAdministrator" = (id = '00000000-0000-4000-8000-000000000001');
-- Whoever has called themselves the administrator no longer looks like it.
UPDATE "planner" SET name = name || ' (planner)' WHERE lower(name) = 'administrator' AND NOT "isAdministrator";
UPDATE "change" SET "authorName" = name FROM "planner" WHERE planner.id = "authorId" AND "authorName" <> name;
UPDATE "run" SET "authorName" = name FROM "planner" WHERE planner.id = "authorId" AND "authorName" <> name;
`;
