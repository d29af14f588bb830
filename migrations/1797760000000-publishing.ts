import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Publishing1797760000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(STATEMENTS);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward; restore a backup instead.'));
  }
}

const STATEMENTS = `
CREATE TABLE "publication" (
  "schoolId" uuid NOT NULL,
  "revision" integer NOT NULL,
  "publishedAt" TIMESTAMP WITH TIME ZONE NOT NULL,
  "authorName" text NOT NULL,
  "school" jsonb NOT NULL,
  "timetable" jsonb NOT NULL,
  "identities" jsonb NOT NULL,
  CONSTRAINT "PK_4552d85c6b56aeeb88870a52d84" PRIMARY KEY ("schoolId")
);
CREATE TABLE "calendar_link" (
  "id" uuid NOT NULL,
  "schoolId" uuid NOT NULL,
  "kind" text NOT NULL,
  "ownerId" uuid NOT NULL,
  "hash" text NOT NULL,
  "createdAt" TIMESTAMP WITH TIME ZONE NOT NULL DEFAULT now(),
  CONSTRAINT "UQ_d1128e7412b278f1b908cdc51dc" UNIQUE ("hash"),
  CONSTRAINT "PK_b35855fa94cb231b6c4f473ab55" PRIMARY KEY ("id")
);
CREATE INDEX "IDX_aec6ef900ffc52da08066d73ac" ON "calendar_link"  ("schoolId");
ALTER TABLE "settings" ADD "term" jsonb;
ALTER TABLE "lesson" ADD "note" text;
ALTER TABLE "publication" ADD CONSTRAINT "FK_4552d85c6b56aeeb88870a52d84"
  FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
ALTER TABLE "calendar_link" ADD CONSTRAINT "FK_aec6ef900ffc52da08066d73acc"
  FOREIGN KEY ("schoolId") REFERENCES "school"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
`;
