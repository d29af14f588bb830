import type { Flaw } from '../../school/input-error';
import { valueAt } from '../../school/check/shape';
import { findDay } from '../../language/weekdays';

/**
 * Mends in place what people type and can mean only one thing: a number in quotes, another name for a day, and
 * spaces around a name. Returns whether it has changed anything.
 */
export function tidy(input: unknown, flaws: Flaw[], givenDays?: string[]): boolean {
  const stated = givenDays ?? valueAt(input, ['week', 'days']);
  const days = Array.isArray(stated) ? stated.filter((day) => typeof day === 'string') : [];
  const mended = flaws.filter(({ path, cause }) => {
    const text = valueAt(input, path);
    if (typeof text !== 'string') return false;
    let value: unknown = text;
    if (cause === 'unknownName') value = text.trim();
    if (cause === 'notANumber' && /^\s*\d+(\.\d\d?)?\s*$/.test(text)) value = Number(text);
    if (cause === 'unknownDay') value = findDay(days, text.trim()) ?? text;
    return (
      value !== text && Reflect.set(valueAt(input, path.slice(0, -1)) as object, path[path.length - 1], value)
    );
  });
  return mended.length > 0;
}
