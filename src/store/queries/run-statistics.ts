import type { StageKind } from '../../solver/stage';
import type { ModelKind, SolvedModel } from '../../solver/statistics';
import type { Sql } from '../database';

const MODELS_OF_RUN = `run_event, json_array_elements("solvedModels") WITH ORDINALITY AS solved (details, position)
  WHERE "runId" = $1`;

/** A run's models of one kind, taken together. */
export interface ModelTotals {
  kind: ModelKind;
  models: number;
  seconds: number;
  largestShare: number;
}

/** In the order in which they ended. */
export async function findSolvedModels(
  sql: Sql,
  runId: string,
  first: number,
  skip: number,
): Promise<SolvedModel[]> {
  const rows = await sql.query<{ details: SolvedModel }[]>(
    `SELECT details FROM ${MODELS_OF_RUN} ORDER BY sequence, position LIMIT $2 OFFSET $3`,
    [runId, first, skip],
  );
  return rows.map(({ details }) => details);
}

/** In the order in which the kinds first came up. */
export function sumSolvedModels(sql: Sql, runId: string): Promise<ModelTotals[]> {
  return sql.query(
    `SELECT details->>'kind' AS kind, count(*)::integer AS models, sum((details->>'seconds')::float) AS seconds,
       max((details->>'share')::float) AS "largestShare"
     FROM ${MODELS_OF_RUN} GROUP BY 1 ORDER BY min(ARRAY[sequence, position])`,
    [runId],
  );
}

export async function hasEventOfStage(sql: Sql, runId: string, kind: StageKind): Promise<boolean> {
  const rows = await sql.query<unknown[]>(
    `SELECT FROM run_event WHERE "runId" = $1 AND "stageDetails"->>'kind' = $2 LIMIT 1`,
    [runId, kind],
  );
  return rows.length > 0;
}
