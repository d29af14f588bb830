import type { School } from '../school/school';
import { exportModel, MODEL_FORMATS, type ModelFormat } from '../solver/mip/export';
import { parseOptions, type SolveOptions } from '../solver/options';
import { formatOf, readFiles, writeSchool, writeTimetable } from '../formats/files';
import { countEntries, type Exported, type Imported, type ImportOptions } from '../formats/report';
import { extensionOf } from '../formats/source';
import { checkWritable, load, save } from './disk';
import { EXIT, type Exit } from './exit';
import { printNotes } from './print';
import { asFlags } from './solve';

export interface ConvertFlags extends ImportOptions, Pick<SolveOptions, 'relax' | 'coreTimeForm'> {
  out: string;
  weight?: SolveOptions['weights'];
}

export async function convertCommand(paths: string[], flags: ConvertFlags): Promise<Exit> {
  const { out } = flags;
  const modelFormat = MODEL_FORMATS.find((format) => extensionOf(out) === `.${format}`);
  if (!modelFormat) formatOf(out);
  checkWritable(out, paths);
  const imported = readFiles(paths.map(load), flags);
  const { bytes, notes } = modelFormat
    ? await writeModel(imported.school, modelFormat, flags)
    : write(out, imported);
  save(out, bytes);
  printNotes([...imported.notes, ...notes]);
  const counts = countEntries(imported.school).filter(({ count }) => count > 0);
  console.log(`Read ${counts.map(({ kind, count }) => `${kind}: ${count}`).join(', ')}.\nWrote ${out}.`);
  return EXIT.done;
}

function write(name: string, imported: Imported): Exported {
  return imported.timetable
    ? writeTimetable(name, imported, imported.timetable)
    : writeSchool(name, imported.school);
}

async function writeModel(
  school: School,
  format: ModelFormat,
  { weight, relax, coreTimeForm }: ConvertFlags,
): Promise<Exported> {
  const settings = asFlags(() => parseOptions({ weights: weight, relax, coreTimeForm }, school));
  return { bytes: await exportModel(school, format, settings), notes: [] };
}
