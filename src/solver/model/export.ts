import { Highs } from '../../mip/highs';
import type { School } from '../../school/school';
import { compile } from '../../problem/compile/compile';
import { type Overrides, withOverrides } from '../overrides';
import { wholeScope } from './scope';
import { TimetableModel } from './timetable-model';

export const MODEL_FORMATS = ['lp', 'mps'] as const;
export type ModelFormat = (typeof MODEL_FORMATS)[number];

export interface ModelOptions extends Overrides {
  coreTimeForm?: boolean;
}

/** ToMIP's model of a school, for any MIP solver. Its objective is the timetable's cost. */
export async function exportModel(
  school: School,
  format: ModelFormat,
  options: ModelOptions = {},
): Promise<Uint8Array> {
  const problem = compile(withOverrides(school, options));
  return (await Highs.load()).export(
    new TimetableModel(problem, wholeScope(problem, options.coreTimeForm)).model,
    format,
  );
}
