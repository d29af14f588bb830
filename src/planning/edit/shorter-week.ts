import { isDeepStrictEqual } from 'node:util';
import { msg } from '../../language/message';
import { SCHOOL_LISTS } from '../../school/entities';
import type { Slot } from '../../school/fields';
import type { Limit, Week } from '../../school/school';
import type { PendingChange } from './pending-change';

/** Takes out of every entity the blocks, wishes, pins and limits that lie outside the week. */
export function dropOutsideWeek(pending: PendingChange): void {
  const { entities } = pending.state;
  const { week } = entities.settings[0].data;
  let count = 0;
  for (const kind of SCHOOL_LISTS)
    for (const stored of entities[kind]) {
      const data = liesOutside(stored.data, week)
        ? undefined
        : (within(stored.data, week) as typeof stored.data);
      if (isDeepStrictEqual(data, stored.data)) continue;
      if (data) pending.write(kind, data, stored);
      else pending.remove(kind, stored);
      count++;
    }
  if (count > 0)
    pending.consequences.push(
      msg('{count, plural, one {# entry has} other {# entries have}} lost times that lie outside the week.', {
        count,
      }),
    );
}

/** For anything with a time, or with a range of periods. */
function liesOutside(value: unknown, { days, periods }: Week): boolean {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
  const { day, period = 1, length = 1, periods: range } = value as Partial<Slot & Limit & { length: number }>;
  return (
    (day !== undefined && !days.includes(day)) ||
    period + length - 1 > periods ||
    (range?.first ?? 1) > periods
  );
}

function within(value: unknown, week: Week, field?: string): unknown {
  if (field === 'latestStart' || field === 'last') return Math.min(value as number, week.periods);
  if (typeof value !== 'object' || value === null || field === 'rooms') return value;
  if (Array.isArray(value))
    return value.filter((item) => !liesOutside(item, week)).map((item) => within(item, week));
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, within(part, week, name)]));
}
