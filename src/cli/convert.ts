import { formatOf, readFiles, writeSchool, writeTimetable } from '../formats/files';
import { countEntries, type ImportOptions } from '../formats/report';
import { checkWritable, load, save } from './disk';
import { EXIT, type Exit } from './exit';
import { printNotes } from './print';

export interface ConvertFlags extends ImportOptions {
  out: string;
}

export function convertCommand(paths: string[], flags: ConvertFlags): Exit {
  const { out } = flags;
  formatOf(out);
  checkWritable(out, paths);
  const imported = readFiles(paths.map(load), flags);
  const { bytes, notes } = imported.timetable
    ? writeTimetable(out, imported, imported.timetable)
    : writeSchool(out, imported.school);
  save(out, bytes);
  printNotes([...imported.notes, ...notes]);
  const counts = countEntries(imported.school).filter(({ count }) => count > 0);
  console.log(`Read ${counts.map(({ kind, count }) => `${kind}: ${count}`).join(', ')}.\nWrote ${out}.`);
  return EXIT.done;
}
