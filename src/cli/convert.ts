import type { Language } from '../language/languages';
import { msg, sentence } from '../language/message';
import { parseSchool } from '../school/check/school';
import { InputError, remark } from '../school/input-error';
import type { School, Term } from '../school/school';
import { compile } from '../problem/compile/compile';
import { evaluateTimetable, withVerdict } from '../problem/evaluation';
import { exportModel, MODEL_FORMATS } from '../solver/model/export';
import { parseOptions, type SolveOptions } from '../solver/options';
import { exportFormat, EXPORTS, exportSchool, exportTemplate, exportTimetable } from '../formats/export';
import { type ImportedFiles, readFiles } from '../formats/import';
import { summariseChanges } from '../formats/merge/changes';
import { type Merged, readInto } from '../formats/merge/merge';
import { countEntries, type Exported, type ExportOptions, joinMappings, type View } from '../formats/report';
import { extensionOf } from '../formats/source';
import { checkWritable, filesIn, load, save } from './disk';
import { type Exit, EXIT } from './exit';
import { type ImportFlags, openSchool, openTimetable, splitImportFlags } from './files';
import { tell } from './output';
import { printNotes } from './print';
import { printInterpretation } from './readings';
import { asFlags } from './solve';

export interface ConvertFlags
  extends ImportFlags, Omit<ExportOptions, 'views'>, Pick<SolveOptions, 'relax' | 'coreTimeForm'> {
  out?: string;
  dryRun?: boolean;
  into?: string;
  keep?: string;
  saveMapping?: string;
  write?: 'school' | 'timetable';
  view?: View[];
  term?: Term['holidays'];
  holidays?: Term['holidays'];
  timeZone?: string;
  weight?: SolveOptions['weights'];
}

export async function convertCommand(given: string[], flags: ConvertFlags): Promise<Exit> {
  const { out, dryRun } = flags;
  if (out === undefined && !dryRun)
    throw InputError.of(msg('say where to write with --out, or add --dry-run'));
  const paths = given.flatMap(filesIn);
  const inputs = [...paths, ...[flags.into, flags.keep].flatMap((path) => path ?? [])];
  for (const path of [out, flags.saveMapping]) if (path !== undefined) checkWritable(path, inputs);
  const imported = await read(paths, flags);
  imported.school = withTerm(imported.school, flags);
  const exported = out === undefined ? undefined : await write(out, imported, flags);
  if (out !== undefined && exported && !dryRun) save(out, exported.bytes);
  if (flags.saveMapping !== undefined)
    save(
      flags.saveMapping,
      `${JSON.stringify(joinMappings(imported.school.mapping, imported.mapping) ?? {}, null, 2)}\n`,
    );
  printNotes([...imported.notes, ...(exported?.notes ?? [])]);
  printInterpretation(imported);
  for (const line of summariseChanges(imported.changes ?? [])) tell(sentence(line));
  if (imported.changes?.length === 0) tell(msg('Nothing in the school changes.'));
  const counts = countEntries(imported.school).filter(({ count }) => count > 0);
  tell(msg('Read {counts}.', { counts: counts.map(({ kind, count }) => `${kind}: ${count}`).join(', ') }));
  tell(dryRun ? msg('This was a dry run; nothing was written.') : msg('Wrote {out}.', { out }));
  return EXIT.done;
}

async function read(
  paths: string[],
  flags: ConvertFlags,
): Promise<ImportedFiles & Partial<Pick<Merged, 'changes'>>> {
  const options = { ...splitImportFlags(flags)[0], term: flags.term?.[0], holidays: flags.holidays };
  if (flags.into === undefined && flags.keep !== undefined)
    throw InputError.of(msg('needs --into'), { field: '--keep' });
  if (flags.into === undefined) return readFiles(paths.map(load), options);
  const current = await openSchool(flags.into, {});
  const working = flags.keep === undefined ? current.timetable : await openTimetable(flags.keep, current);
  const merged = readInto(current.school, working, paths.map(load), options);
  return {
    ...merged,
    timetable: merged.timetable.sessions.length > 0 ? merged.timetable : undefined,
    source: 'school file',
  };
}

export async function templateCommand({
  out,
  language,
}: {
  out: string;
  language?: Language;
}): Promise<Exit> {
  checkWritable(out);
  save(out, (await exportTemplate(out, language)).bytes);
  tell(msg('Wrote {out}. Fill it in, and then run: stecktafel solve {out} --out timetable.pdf', { out }));
  return EXIT.done;
}

function withTerm(school: School, { term, holidays, timeZone }: ConvertFlags): School {
  const changes = {
    ...term?.[0],
    ...(holidays && { holidays }),
    ...(timeZone !== undefined && { timeZone }),
  };
  return Object.keys(changes).length > 0
    ? parseSchool({ ...school, term: { ...school.term, ...changes } })
    : school;
}

async function write(name: string, imported: ImportedFiles, flags: ConvertFlags): Promise<Exported> {
  const { school, timetable, source } = imported;
  const { weight, relax, coreTimeForm } = flags;
  const extension = extensionOf(name);
  const modelFormat = MODEL_FORMATS.find((format) => extension === `.${format}`);
  if (modelFormat) {
    const settings = asFlags(() => parseOptions({ weights: weight, relax, coreTimeForm }, school));
    return { bytes: await exportModel(school, modelFormat, settings), notes: [] };
  }
  // Whoever converts a whole Untis export wants the school first; a solved FET file and an XHSTT archive have both.
  const isPlaced = imported.sheets?.some(({ columns }) =>
    columns.some(({ means }) => ['day', 'onDay'].includes(means)),
  );
  const isForSchool =
    extension === '.zip' ||
    ((source === 'Untis' || source === 'aSc' || isPlaced || flags.into !== undefined) &&
      !['.fet', '.xml'].includes(extension) &&
      EXPORTS.school.some((format) => format === extension));
  const options = { ...flags, views: flags.view };
  if ((flags.write ?? (timetable && !isForSchool ? 'timetable' : 'school')) === 'school') {
    const { bytes, notes } = await exportSchool(name, school, options);
    if (timetable)
      notes.push({
        kind: 'leftOut',
        ...remark(msg('the timetable; --write timetable puts it into a file of its own'), { file: name }),
      });
    return { bytes, notes };
  }
  exportFormat(name, 'timetable');
  if (!timetable) throw InputError.of(msg('none of the files is a timetable'), { field: '--write' });
  return exportTimetable(
    name,
    imported,
    withVerdict(timetable, evaluateTimetable(compile(school), timetable)),
    options,
  );
}
