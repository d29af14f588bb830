import { type ReactNode, useState } from 'react';
import { addDays, dayAt, weekStartAmong, weekStartOf } from '../../common/dates';
import { range, unique } from '../../common/collections';
import { foreignWeekdays } from '../../common/foreign-weekdays';
import type { DateRangeInput } from '../api/generated';
import { t } from '../language';
import { Form } from '../ui/actions';
import { Check, Several, TextInput } from '../ui/inputs';
import { succeeded } from '../ui/notices';
import { type Data, keysOf, optionsOf } from '../workspace/model';
import { useWorkspace } from '../workspace/workspace';

const MOST_WEEKS = 106;

/** The last dated weeks, back to where their kinds began to take turns in this order. */
function latestTurns(weeks: Data['weeks']): { key: string; firstDay: string }[] {
  const latestFirst = weeks
    .flatMap(({ key, dates }) => dates.map(({ firstDay }) => ({ key, firstDay })))
    .sort((a, b) => b.firstDay.localeCompare(a.firstDay));
  const cycle = latestFirst.findIndex(({ key }, index) => index > 0 && key === latestFirst[0].key);
  if (cycle < 2) return cycle < 0 && latestFirst.length > 1 ? latestFirst.reverse() : [];
  const end = latestFirst.findIndex(({ key }, index) => key !== latestFirst[index % cycle].key);
  return latestFirst.slice(0, end < 0 ? undefined : end).reverse();
}

/** Gives kinds of week their dates by turns, which saves typing forty of them. Dates outside that time stay. */
export function Alternation(): ReactNode {
  const { data, canEdit, editor } = useWorkspace();
  const { term, week } = data.settings;
  const isHoliday = (day: string): boolean =>
    term?.holidays.some(({ firstDay, lastDay }) => firstDay <= day && day <= (lastDay ?? firstDay)) === true;
  const isHolidayWeek = (start: string): boolean => range(5).every((day) => isHoliday(addDays(start, day)));
  // The form begins as it was last used, so that dating a longer term leaves every week its kind.
  const dated = latestTurns(data.weeks);
  const [turns, setTurns] = useState<string[] | null>(
    dated.length > 0 ? unique(keysOf(dated)) : keysOf(data.weeks).slice(0, 2),
  );
  const [from, setFrom] = useState<string | null>(
    dated.at(0)?.firstDay ?? term?.firstDay ?? dayAt(new Date()),
  );
  const [to, setTo] = useState<string | null>(term?.lastDay ?? addDays(dayAt(new Date()), 364));
  const [countsHolidays, setCountsHolidays] = useState<boolean | null>(
    dated.some(({ firstDay }) => isHolidayWeek(firstDay)),
  );
  if (!canEdit || data.weeks.length < 2) return null;

  const submit = async (): Promise<unknown> => {
    if (!from || !to || !turns?.length) return;
    const weekday = weekStartAmong(foreignWeekdays(week.days) ?? []);
    const first = weekStartOf(from, weekday);
    const last = addDays(weekStartOf(to, weekday), 6);
    const starts = range(MOST_WEEKS)
      .map((index) => addDays(first, 7 * index))
      .filter((start) => start <= last && (countsHolidays || !isHolidayWeek(start)));
    const edits = data.weeks.map(({ key, version, dates: earlier }) => {
      const kept = earlier.flatMap(({ firstDay, lastDay }): DateRangeInput[] => {
        const end = lastDay ?? firstDay;
        return [
          ...(firstDay < first ? [{ firstDay, lastDay: [end, addDays(first, -1)].sort()[0] }] : []),
          ...(end > last ? [{ firstDay: [firstDay, addDays(last, 1)].sort()[1], lastDay: end }] : []),
        ];
      });
      const own = starts.filter((_, index) => turns[index % turns.length] === key);
      const dates = [...kept, ...own.map((firstDay) => ({ firstDay, lastDay: addDays(firstDay, 6) }))];
      dates.sort((a, b) => a.firstDay.localeCompare(b.firstDay));
      return { kindOfWeekUpdate: { key, expectedVersion: version, input: { dates } } };
    });
    return succeeded({ userErrors: await editor.save(edits) });
  };
  return (
    <details className="box" open={data.weeks.some(({ dates }) => dates.length === 0)}>
      <summary>{t('Which week is of which kind')}</summary>
      <Form className="row" submit={submit}>
        <Several
          label={t('By turns, beginning with')}
          value={turns}
          set={setTurns}
          options={optionsOf(data.weeks)}
        />
        <TextInput label={t('From')} type="date" required value={from} set={setFrom} />
        <TextInput label={t('To')} type="date" required min={from ?? undefined} value={to} set={setTo} />
        {term && (
          <Check label={t('Holiday weeks take a turn')} value={countsHolidays} set={setCountsHolidays} />
        )}
        <button disabled={!turns?.length}>{t('Give the weeks their dates')}</button>
      </Form>
    </details>
  );
}
