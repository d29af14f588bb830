import { InputError, type InputProblem } from '../../school/input-error';
import { exportModel } from '../../solver/mip/export';
import { exportSchool, exportTemplate, exportTimetable } from '../../formats/export';
import { writeCalendar } from '../../formats/handout/calendar';
import { readFiles } from '../../formats/import';
import type { Imported } from '../../formats/report';
import { readInto } from '../../formats/merge/merge';
import { decodeUpload } from './upload';

const TASKS = {
  decodeUpload,
  exportModel,
  exportSchool,
  exportTemplate,
  exportTimetable,
  writeCalendar,
  readInto,
  // A FET import also holds its whole document, which the server does not need.
  readFiles(...parameters: Parameters<typeof readFiles>): Imported {
    const { school, timetable, notes, mapping } = readFiles(...parameters);
    return { school, timetable, notes, mapping };
  },
};

export type Tasks = typeof TASKS;

export interface Order {
  task: keyof Tasks;
  parameters: unknown[];
}

/** An error loses its class and its fields on the way out of a thread, so bad input is an answer. */
export type Answer = { value: unknown } | { problems: InputProblem[] };

/** What a file thread runs. */
export async function perform({ task, parameters }: Order): Promise<Answer> {
  try {
    return { value: await (TASKS[task] as (...given: unknown[]) => unknown)(...parameters) };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems };
    throw error;
  }
}
