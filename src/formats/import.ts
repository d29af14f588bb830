import { gunzipSync } from 'node:zlib';
import { z } from 'zod';
import { keysOf } from '../common/collections';
import { listed, msg } from '../language/message';
import { check } from '../school/check/shape';
import { count, interval } from '../school/fields';
import { InputError } from '../school/input-error';
import { PRESETS, withPreset } from '../school/presets';
import { dateRange, mappingSchema, type School } from '../school/school';
import type { Timetable } from '../school/timetable';
import { readAsc } from './asc/read';
import { inCodePage } from './encodings';
import { readSchool, readTimetable } from './files';
import { learn, withCorrectedWeek, withWeekOptions } from './learn/learn';
import {
  type Imported,
  ImportError,
  type ImportOptions,
  joinMappings,
  refuseUnknownReadings,
} from './report';
import { decodeText, extensionOf, MAX_FILE_BYTES, type SourceFile, tooLarge } from './source';
import { readCsv } from './table/csv';
import { readOds } from './table/ods';
import { Findings, type Table } from './table/table';
import { readXlsx } from './table/xlsx';
import { unzip } from './table/zip';
import { readGpu001, readUntis } from './untis/read';
import { gpuNumberIn, looksLike, sortUntisFiles, widthScore } from './untis/sorting';
import { readUntisXml } from './untis/xml';
import { foreignScore } from './workbook/foreign/headers';
import { readWorkbook } from './workbook/read';
import { headerScore } from './workbook/recognise';
import { ARCHIVE } from './xhstt/instance';
import { readXhstt } from './xhstt/read';
import { isFromXhstt, readSolution } from './xhstt/solution';
import { parseXml } from './xml';
import { XmlNode } from './xml-node';

const PACKED = ['.xlsx', '.xlsm', '.ods', '.zip'];
const EXTENSIONS = ['.json', '.fet', '.xml', '.xlsx', '.xlsm', '.ods', '.csv', '.tsv', '.txt', '.zip'];
/** What lies in a folder with the export. */
const BESIDE_AN_EXPORT =
  /(\.(md|pdf|docx?|png|jpe?g|ini|db)|(^|[/\\])(readme|liesmich|licen[cs]e)(\.txt)?)$/i;
const MOST_FILES = 100;
const optionsSchema = z.object({
  lunch: z.union([interval, z.literal('none')]).optional(),
  dayLengths: z.array(count).optional(),
  longBreaks: z.array(count).optional(),
  term: dateRange.optional(),
  holidays: z.array(dateRange).optional(),
  mapping: mappingSchema.optional(),
  preset: z.enum(keysOf(PRESETS)).optional(),
});

export interface ImportedFiles extends Imported {
  source: 'school file' | 'workbook' | 'Untis' | 'aSc' | 'XHSTT';
}

interface Sorted {
  schools: SourceFile[];
  timetables: SourceFile[];
  sheets: Table[];
  untis: Table[];
}

/**
 * Reads one school, and its timetable if there is one, from files of any known format. Throws an InputError
 * that lists every problem.
 */
export function readFiles(files: SourceFile[], given: ImportOptions = {}): ImportedFiles {
  const { flaws } = check(optionsSchema, given);
  if (flaws) throw InputError.fromFlaws(flaws);
  const options = { ...given, mapping: withWeekOptions(given) };
  const findings = new Findings(options.mapping);
  try {
    return read(files, options, findings);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new ImportError(error.problems, { readings: findings.readings, sheets: findings.sheets });
  }
}

function read(files: SourceFile[], options: ImportOptions, findings: Findings): ImportedFiles {
  const { schools, timetables, sheets, untis } = sort(files, options, findings);
  const gpu = sortUntisFiles(untis, findings);
  const untisFiles = Object.entries(gpu).flatMap(([name, rows]) =>
    name === 'GPU001' ? [] : (rows.at(0)?.place.file ?? name),
  );
  // The kind that most files are of is what was meant.
  const sources = [
    untisFiles,
    [...new Set(sheets.map(({ file }) => file))],
    ...schools.map(({ name }) => [name]),
  ].sort((a, b) => b.length - a.length);
  for (const file of [
    ...sources.slice(1).flat(),
    ...timetables.slice(gpu.GPU001 ? 0 : 1).map(({ name }) => name),
  ])
    findings.complain({ file }, msg('only one school and one timetable can be read at a time'));
  if (sources[0].length === 0 && !gpu.GPU001 && findings.problems.length === 0)
    findings.complain({ file: timetables.at(0)?.name ?? untis.at(0)?.file }, msg('a school file is needed'));
  findings.throwProblems();

  let imported: ImportedFiles;
  if (untisFiles.length > 0 || sources[0].length === 0)
    imported = { ...readUntis(gpu, options, findings), source: 'Untis', isForeign: true, notes: [] };
  else if (sheets.length > 0)
    imported = { ...readWorkbook(sheets, options, findings), source: 'workbook', notes: [] };
  else if (extensionOf(schools[0].name) === '.xml') imported = readXml(schools[0], options, findings);
  else imported = { ...readSchool(schools[0], { ...options, preset: undefined }), source: 'school file' };
  if (imported.isForeign) Object.assign(imported, learn(imported, findings));
  else imported.school = withCorrectedWeek(imported.school, options.mapping, findings);
  if (options.preset) imported.school = withPreset(imported.school, options.preset);
  const { school } = imported;
  if (schools.length > 0)
    findings.note(
      'read',
      { file: schools[0].name },
      msg('a school with {count, plural, one {# lesson} other {# lessons}}', {
        count: school.lessons.length,
      }),
    );
  if (gpu.GPU001 && untisFiles.length === 0 && sources[0].length > 0)
    imported.timetable = readGpu001(gpu.GPU001, school, findings);
  for (const file of timetables) {
    imported.timetable = importTimetable(file, imported).timetable;
    findings.note(
      'read',
      { file: file.name },
      msg('a timetable with {count, plural, one {# session} other {# sessions}}', {
        count: imported.timetable.sessions.length,
      }),
    );
  }
  imported.readings = [
    ...new Map(
      [...findings.readings, ...(imported.readings ?? [])].map((reading) => [reading.name, reading]),
    ).values(),
  ];
  imported.sheets = findings.sheets;
  refuseUnknownReadings(imported, options);
  const kept = joinMappings(imported.school.mapping, options.mapping);
  if (kept) imported.school.mapping = kept;
  return { ...imported, notes: [...findings.report(), ...imported.notes] };
}

function readXml(file: SourceFile, options: ImportOptions, findings: Findings): ImportedFiles {
  const element = parseXml(file);
  const root = new XmlNode(element, file.name, findings);
  if (element.tag === 'document')
    return { ...readUntisXml(root, options, findings), source: 'Untis', isForeign: true, notes: [] };
  if (element.tag === 'timetable')
    return { ...readAsc(root, options, findings), source: 'aSc', isForeign: true, notes: [] };
  if (element.tag === ARCHIVE && root.all('Instances', 'Instance').length > 0)
    return { ...readXhstt(root, options, findings), source: 'XHSTT', notes: [] };
  throw InputError.of(
    msg('this is no export of Untis or aSc, and no XHSTT instance: its root is <{tag}>', {
      tag: element.tag,
    }),
    root.place,
  );
}

/** Reads a timetable for a known school: a timetable file, a solved FET file, GPU001, or a solution to an imported XHSTT instance. */
export function importTimetable(
  given: SourceFile,
  source: School | Imported,
): Pick<Imported, 'notes'> & { timetable: Timetable } {
  const school = 'school' in source ? source.school : source;
  const file = inCodePage(unpacked(given), [], school.mapping);
  const findings = new Findings();
  if (extensionOf(file.name) === '.xml') {
    if (!isFromXhstt(source))
      throw InputError.of(msg('an XHSTT solution can only be read together with its instance'), {
        file: file.name,
      });
    return {
      timetable: readSolution(new XmlNode(parseXml(file), file.name, findings), source, findings),
      notes: [],
    };
  }
  if (!['.txt', '.csv'].includes(extensionOf(file.name)))
    return { timetable: readTimetable(file, school), notes: [] };
  const { GPU001 } = sortUntisFiles([readCsv(file, widthScore)], findings);
  findings.throwProblems();
  if (!GPU001)
    throw InputError.of(msg('this is not a timetable in the form of Untis’s GPU001'), { file: file.name });
  return { timetable: readGpu001(GPU001, school, findings), notes: findings.report() };
}

function isOnlySolutions(text: string): boolean {
  return text.includes(`<${ARCHIVE}`) && !/<Instance[\s>]/.test(text);
}

/** XHSTT's archives are handed round as .xml.gz. */
function unpacked(file: SourceFile): SourceFile {
  if (!/\.xml\.gz$/i.test(file.name)) return file;
  try {
    return {
      name: file.name.slice(0, -3),
      bytes: gunzipSync(file.bytes, { maxOutputLength: MAX_FILE_BYTES }),
    };
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge(file.name);
    throw InputError.of(msg('the file is damaged, or not packed with gzip'), { file: file.name });
  }
}

/** Untis writes an empty file for what a school does not have. One with only such a file, or without lessons, is a slip. */
function mayBeEmpty(name: string, files: SourceFile[]): boolean {
  const number = gpuNumberIn(name);
  return number !== undefined && number !== '002' && files.some((other) => other.bytes.length > 0);
}

function sort(files: SourceFile[], { mapping }: ImportOptions, findings: Findings): Sorted {
  const sorted: Sorted = { schools: [], timetables: [], sheets: [], untis: [] };
  let taken = 0;
  let size = 0;
  const take = (given: SourceFile, isPacked: boolean): void => {
    const { name } = given;
    const extension = extensionOf(name);
    if (files.length + Number(isPacked) > 1 && BESIDE_AN_EXPORT.test(name))
      return findings.note('leftOut', { file: name }, msg('a file that holds no school'));
    if (!EXTENSIONS.includes(extension) || (isPacked && extension === '.zip'))
      throw InputError.of(
        extension === '.xls'
          ? msg('this is an old .xls file, or one with a password; save it as .xlsx without one')
          : msg('unknown kind of file; the known extensions are {extensions}', {
              extensions: listed(EXTENSIONS),
            }),
        { file: name },
      );
    const file = PACKED.includes(extension) ? given : inCodePage(given, findings.readings, mapping);
    if (extension === '.zip') {
      const inside = unzip(file, (path) => !/\/$|(^|\/)(\.|__MACOSX)/.test(path));
      takeAll(
        inside.map((member) => ({ ...member, name: `${name}/${member.name}` })),
        true,
      );
    } else if (PACKED.includes(extension)) {
      const sheets = extension === '.ods' ? readOds(file) : readXlsx(file);
      size += sheets
        .flatMap(({ rows }) => rows.flatMap(({ cells }) => cells))
        .reduce((total, cell) => total + 1 + (cell?.text.length ?? 0), 0);
      sorted.sheets.push(...sheets);
    } else if (['.json', '.fet', '.xml'].includes(extension)) {
      const isTimetable =
        extension === '.json'
          ? /"format"\s*:\s*"stecktafel-timetable\//.test(decodeText(file))
          : extension === '.xml' && isOnlySolutions(decodeText(file));
      sorted[isTimetable ? 'timetables' : 'schools'].push(file);
    } else if (file.bytes.length === 0 && mayBeEmpty(name, files)) {
      findings.note('read', { file: name }, msg('no rows'));
    } else {
      const table = readCsv(
        file,
        (rows) =>
          (gpuNumberIn(name) ? 0 : 1000 * Math.max(headerScore(rows) ** 2, foreignScore(rows))) +
          (gpuNumberIn(name) || looksLike({ file: name, rows }) ? widthScore(rows) : -widthScore(rows)),
      );
      sorted[
        gpuNumberIn(name) || (headerScore(table.rows) < 2 && foreignScore(table.rows) < 2 && looksLike(table))
          ? 'untis'
          : 'sheets'
      ].push(table);
    }
  };
  const takeAll = (some: SourceFile[], isPacked: boolean): void => {
    for (const file of some) {
      let whole = file;
      findings.attempt(() => take((whole = unpacked(file)), isPacked));
      if (++taken > MOST_FILES || (size += whole.bytes.length) > 2 * MAX_FILE_BYTES)
        throw InputError.of(
          msg('one import takes {most} files and {value} MB at most', {
            most: MOST_FILES,
            value: (2 * MAX_FILE_BYTES) / 1024 / 1024,
          }),
          { file: file.name },
        );
    }
  };
  takeAll(files, false);
  return sorted;
}
