import type { Flaw } from '../../school/input-error';
import { valueAt } from '../../school/shape';
import { findDay } from '../../school/weekdays';

/**
 * Mends in place what people type and can mean only one thing: a number in quotes, another name for a day, and
 * spaces around a name. Returns whether it has changed anything.
 */
export function tidy(input: unknown, flaws: Flaw[], givenDays?: string[]): boolean {
  const stated = givenDays ?? valueAt(input, ['week', 'days']);
  const days = Array.isArray(stated) ? stated.filter((day) => typeof day === 'string') : [];
  const mended = flaws.filter(({ path, message: [message] }) => {
    const text = valueAt(input, path);
    if (typeof text !== 'string' || message.startsWith('unknown field')) return false;
    let value: unknown = message.startsWith('unknown') ? text.trim() : text;
    if (/^must be a (whole )?number/.test(message) && /^\s*\d+(\.\d\d?)?\s*$/.test(text))
      value = Number(text);
    if (message.startsWith('unknown day')) value = findDay(days, text.trim()) ?? text;
    return (
      value !== text && Reflect.set(valueAt(input, path.slice(0, -1)) as object, path[path.length - 1], value)
    );
  });
  return mended.length > 0;
}
