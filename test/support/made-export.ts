import { file } from './schools';
import { lesson, lines, row } from './gpu';

const SUBJECTS = 10;

export interface Habits {
  classes?: number;
  /** A class's periods on a day, both from 1. */
  periodsOf: (schoolClass: number, day: number) => number[];
  /** More fields of a lesson in GPU002, and its room in GPU001. */
  fieldsOf?: (schoolClass: number, subject: number) => object;
  roomOf?: (schoolClass: number, subject: number) => string;
  /** More rows, by file. */
  more?: Record<string, string[]>;
}

export const upTo = (last: number, first = 1) =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);
export const placed = (
  number: number,
  who: string,
  teacher: string,
  subject: string,
  day: number,
  period: number,
  room = '',
) => row({ 1: number, 2: who, 3: teacher, 4: subject, 5: room, 6: day, 7: period, 9: '' });

/** An Untis export with a timetable that has these habits. Periods 1-2, 3-4 and so on are doubles, and no teacher has a clash. */
export function madeExport({ classes = 8, periodsOf, fieldsOf, roomOf, more = {} }: Habits) {
  const [GPU001, GPU002]: string[][] = [[], []];
  for (const own of upTo(classes))
    for (const subject of upTo(SUBJECTS)) {
      const [number, names] = [100 * own + subject, [`c${own}`, `T${subject}`, `S${subject}`]] as const;
      const times = upTo(5).flatMap((day) =>
        periodsOf(own, day)
          .filter((period) => (own + 3 * day + Math.ceil(period / 2)) % SUBJECTS === subject - 1)
          .map((period) => [day, period] as const),
      );
      if (times.length > 0)
        GPU002.push(lesson(number, times.length, ...names, { 44: '', ...fieldsOf?.(own, subject) }));
      GPU001.push(...times.map((time) => placed(number, ...names, ...time, roomOf?.(own, subject))));
    }
  const all = { GPU001, GPU002 };
  for (const [name, rows] of Object.entries(more)) all[name] = [...(all[name] ?? []), ...rows];
  return Object.entries(all).map(([name, rows]) => file(`${name}.TXT`, lines(...rows)));
}
