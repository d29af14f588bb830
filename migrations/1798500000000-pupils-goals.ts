import type { MigrationInterface, QueryRunner } from 'typeorm';

export class PupilsGoals1798500000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE "subject" ADD "isMain" boolean;
      ALTER TABLE "settings" ADD "figuresToBeat" jsonb`);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward; restore a backup instead.'));
  }
}
