import type { MigrationInterface, QueryRunner } from 'typeorm';

export class MoreReplacedPublications1798700000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE "publication" ADD "replacedAt" integer NOT NULL DEFAULT 0,
        DROP CONSTRAINT "PK_d0f64aade581d2e4f06a2326268",
        ADD CONSTRAINT "PK_61cca3cb19c209de19318b915d0" PRIMARY KEY ("schoolId", "firstDay", "isReplaced", "replacedAt")`);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward; restore a backup instead.'));
  }
}
