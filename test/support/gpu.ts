import { seeds } from './random-school';

/** A row from its fields' numbers. */
export const row = (fields: Record<number, string | number>) =>
  seeds(Math.max(...Object.keys(fields).map(Number)))
    .map((field) => JSON.stringify(fields[field]) ?? '')
    .join();
export const lesson = (
  number: number,
  periods: number,
  schoolClass: string,
  teacher: string,
  subject: string,
  more = {},
) => row({ 1: number, 2: periods, 5: schoolClass, 6: teacher, 7: subject, ...more });
export const lines = (...rows: string[]) => rows.join('\r\n');
