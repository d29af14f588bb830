import type { MigrationInterface, QueryRunner } from 'typeorm';

export class ReplacedPublications1798400000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE "publication" ADD "isReplaced" boolean NOT NULL DEFAULT false,
        DROP CONSTRAINT "PK_8502fad889b6f87a24d0776d1b2",
        ADD CONSTRAINT "PK_d0f64aade581d2e4f06a2326268" PRIMARY KEY ("schoolId", "firstDay", "isReplaced")`);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward; restore a backup instead.'));
  }
}
