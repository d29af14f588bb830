import { InputError, type InputProblem } from '../../school/input-error';
import { compile } from '../../problem/compile/compile';
import { exportModel } from '../../solver/model/export';
import { exportSchool, exportTemplate, exportTimetable } from '../../formats/export';
import { exportCalendar } from '../../formats/handout/calendar';
import { readFiles } from '../../formats/import';
import { type Merged, readInto } from '../../formats/merge/merge';
import { type Imported, ImportError, type Interpretation } from '../../formats/report';
import { type WorkingEntries, workingEntriesOf } from '../edit/adopt';

const TASKS = {
  exportModel,
  exportSchool,
  exportTemplate,
  exportTimetable,
  exportCalendar,
  readInto(
    ...[school, timetable, files, options]: Parameters<typeof readInto>
  ): Merged & { working: WorkingEntries } {
    const merged = readInto(school, timetable, files, options);
    return { ...merged, working: workingEntriesOf(compile(merged.school), merged.timetable) };
  },
  // A FET import also holds its whole document, which the server does not need.
  readFiles(...[files, options]: Parameters<typeof readFiles>): Imported & { working?: WorkingEntries } {
    const { school, timetable, notes, readings, sheets, mapping, takesGrid } = readFiles(files, options);
    return {
      school,
      notes,
      readings,
      sheets,
      mapping,
      takesGrid,
      working: timetable && workingEntriesOf(compile(school), timetable),
    };
  },
};

export type Tasks = typeof TASKS;

export interface Order {
  task: keyof Tasks;
  parameters: unknown[];
}

/** An error loses its class and its fields on the way out of a thread, so bad input is an answer. */
export type Answer =
  { value: unknown } | { json: string } | { problems: InputProblem[]; interpretation?: Interpretation };

/** What a file thread runs. */
export async function perform({ task, parameters }: Order): Promise<Answer> {
  try {
    const value = await (TASKS[task] as (...given: unknown[]) => unknown)(...parameters);
    // The server takes a large school in several times sooner as JSON.
    return task === 'readFiles' || task === 'readInto' ? { json: JSON.stringify(value) } : { value };
  } catch (error) {
    if (error instanceof InputError)
      return {
        problems: error.problems,
        interpretation: error instanceof ImportError ? error.interpretation : undefined,
      };
    throw error;
  }
}
