import type { MigrationInterface, QueryRunner } from 'typeorm';

export class SolvedModels1798800000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE "run_event" ADD "solvedModels" json');
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward; restore a backup instead.'));
  }
}
