import { type ReactNode, useState } from 'react';
import { addDays, dayAt, weekStartAmong, weekStartOf } from '../../common/dates';
import { range } from '../../common/collections';
import { foreignWeekdays } from '../../common/foreign-weekdays';
import type { DateRangeInput } from '../api/generated';
import { t } from '../language';
import { Form } from '../ui/actions';
import { Check, Several, TextInput } from '../ui/inputs';
import { succeeded } from '../ui/notices';
import { keysOf, optionsOf } from '../workspace/model';
import { useWorkspace } from '../workspace/workspace';

const MOST_WEEKS = 106;

/** Gives kinds of week their dates by turns, which saves typing forty of them. Dates outside that time stay. */
export function Alternation(): ReactNode {
  const { data, canEdit, editor } = useWorkspace();
  const { term, week } = data.settings;
  const [turns, setTurns] = useState<string[] | null>(keysOf(data.weeks).slice(0, 2));
  const [from, setFrom] = useState<string | null>(term?.firstDay ?? dayAt(new Date()));
  const [to, setTo] = useState<string | null>(term?.lastDay ?? addDays(dayAt(new Date()), 364));
  const [countsHolidays, setCountsHolidays] = useState<boolean | null>(false);
  if (!canEdit || data.weeks.length < 2) return null;

  const isHoliday = (day: string): boolean =>
    term?.holidays.some(({ firstDay, lastDay }) => firstDay <= day && day <= (lastDay ?? firstDay)) === true;
  const submit = async (): Promise<unknown> => {
    if (!from || !to || !turns?.length) return;
    const weekday = weekStartAmong(foreignWeekdays(week.days) ?? []);
    const first = weekStartOf(from, weekday);
    const last = addDays(weekStartOf(to, weekday), 6);
    const starts = range(MOST_WEEKS)
      .map((index) => addDays(first, 7 * index))
      .filter(
        (start) =>
          start <= last && (countsHolidays || !range(5).every((day) => isHoliday(addDays(start, day)))),
      );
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
