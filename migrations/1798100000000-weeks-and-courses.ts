import type { MigrationInterface, QueryRunner } from 'typeorm';

export class WeeksAndCourses1798100000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(STATEMENTS);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward; restore a backup instead.'));
  }
}

const STATEMENTS = `
CREATE TABLE "kind_of_week" (
  "id" uuid NOT NULL,
  "schoolId" uuid NOT NULL,
  "key" text NOT NULL,
  "version" integer NOT NULL,
  "position" integer NOT NULL,
  "revision" integer NOT NULL,
  "name" text,
  "count" integer,
  "dates" jsonb,
  "imported" boolean,
  CONSTRAINT "UQ_d8136ed966d9f13d1bf501aadd6" UNIQUE ("schoolId", "key") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT "PK_6cf8b45ab61facc092d123e36ff" PRIMARY KEY ("id")
);
CREATE TABLE "room_alternative" (
  "ownerId" uuid NOT NULL,
  "position" integer NOT NULL,
  "targetId" uuid NOT NULL,
  CONSTRAINT "PK_7f67a2e1ba530ffa33f7f7410ff" PRIMARY KEY ("ownerId", "position")
);
CREATE INDEX "IDX_24c2f6eb7640df69fa06d4ab18" ON "room_alternative" ("targetId");
CREATE TABLE "class_source" (
  "ownerId" uuid NOT NULL,
  "position" integer NOT NULL,
  "targetId" uuid NOT NULL,
  CONSTRAINT "PK_db323fcc1d9e732d96bb22fb192" PRIMARY KEY ("ownerId", "position")
);
CREATE INDEX "IDX_cb3be7d668958d5b645aaf6d01" ON "class_source" ("targetId");
CREATE TABLE "pupil" (
  "id" uuid NOT NULL,
  "schoolId" uuid NOT NULL,
  "key" text NOT NULL,
  "version" integer NOT NULL,
  "position" integer NOT NULL,
  "revision" integer NOT NULL,
  "classId" uuid,
  CONSTRAINT "UQ_a8b618304eec2817d2027d8ce9e" UNIQUE ("schoolId", "key") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT "PK_34f2dbae733affb8884c2255c21" PRIMARY KEY ("id")
);
CREATE INDEX "IDX_9b2a4293445364f3ad9ea56864" ON "pupil" ("classId");
CREATE TABLE "pupil_membership" (
  "ownerId" uuid NOT NULL,
  "position" integer NOT NULL,
  "targetId" uuid NOT NULL,
  CONSTRAINT "PK_75053063a85e9facc2e0db7e4a3" PRIMARY KEY ("ownerId", "position")
);
CREATE INDEX "IDX_7f7b5110eeb7c08c7137059e1e" ON "pupil_membership" ("targetId");
CREATE TABLE "lesson_week" (
  "ownerId" uuid NOT NULL,
  "position" integer NOT NULL,
  "targetId" uuid NOT NULL,
  CONSTRAINT "PK_aebd2e110e449b66cce9a05afdb" PRIMARY KEY ("ownerId", "position")
);
CREATE INDEX "IDX_021b35a4a3834613fedfbc6f62" ON "lesson_week" ("targetId");
ALTER TABLE "settings" ADD "mapping" jsonb;
ALTER TABLE "school_class" ADD "jointDay" boolean;
ALTER TABLE "lesson" ADD "periods" integer;
ALTER TABLE "lesson" ADD "doubles" jsonb;
ALTER TABLE "lesson" ADD "band" text;
ALTER TABLE "lesson" ADD "audience" text;
ALTER TABLE "lesson" ADD "assumed" text;
ALTER TABLE "lesson" ADD "lines" jsonb;
ALTER TABLE "lesson" ADD "pupils" jsonb;
ALTER TABLE "lesson" ADD "weekChoices" jsonb;
ALTER TABLE "publication" ADD "firstDay" text NOT NULL DEFAULT '';
ALTER TABLE "publication" DROP CONSTRAINT "PK_4552d85c6b56aeeb88870a52d84";
ALTER TABLE "publication" ADD CONSTRAINT "PK_8502fad889b6f87a24d0776d1b2" PRIMARY KEY ("schoolId", "firstDay");
ALTER TABLE "kind_of_week" ADD CONSTRAINT "FK_ae64fb7068c203fa292e37ae747"
  FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "room_alternative" ADD CONSTRAINT "FK_b31a35a68f36fcb79953e2c2421"
  FOREIGN KEY ("ownerId") REFERENCES "room"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "room_alternative" ADD CONSTRAINT "FK_24c2f6eb7640df69fa06d4ab181"
  FOREIGN KEY ("targetId") REFERENCES "room"("id") ON DELETE NO ACTION ON UPDATE NO ACTION DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "class_source" ADD CONSTRAINT "FK_ed16b2879720b1273d9738daf79"
  FOREIGN KEY ("ownerId") REFERENCES "school_class"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "class_source" ADD CONSTRAINT "FK_cb3be7d668958d5b645aaf6d012"
  FOREIGN KEY ("targetId") REFERENCES "school_class"("id") ON DELETE NO ACTION ON UPDATE NO ACTION DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "pupil" ADD CONSTRAINT "FK_ed2282d6491ddb708d5b8f60225"
  FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "pupil" ADD CONSTRAINT "FK_9b2a4293445364f3ad9ea568642"
  FOREIGN KEY ("classId") REFERENCES "school_class"("id") ON DELETE NO ACTION ON UPDATE NO ACTION DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "pupil_membership" ADD CONSTRAINT "FK_cc91d5b53a7a4e243ba206ba30d"
  FOREIGN KEY ("ownerId") REFERENCES "pupil"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "pupil_membership" ADD CONSTRAINT "FK_7f7b5110eeb7c08c7137059e1ee"
  FOREIGN KEY ("targetId") REFERENCES "pupil_group"("id") ON DELETE NO ACTION ON UPDATE NO ACTION DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE "lesson_week" ADD CONSTRAINT "FK_f05ce685396e359528962fefe43"
  FOREIGN KEY ("ownerId") REFERENCES "lesson"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "lesson_week" ADD CONSTRAINT "FK_021b35a4a3834613fedfbc6f629"
  FOREIGN KEY ("targetId") REFERENCES "kind_of_week"("id") ON DELETE NO ACTION ON UPDATE NO ACTION DEFERRABLE INITIALLY DEFERRED;
`;
