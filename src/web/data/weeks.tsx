import type { DateRangeInput, KindOfWeekInput } from '../api/generated';
import { t } from '../language';
import { Rows } from '../ui/groups';
import { TextInput } from '../ui/inputs';
import { type EntityKind, identified } from './entity-kind';
import { column, Fields } from './fields';

const week = new Fields<KindOfWeekInput>();

const dates = week.custom(
  'dates',
  t('Dates'),
  (props) => (
    <Rows<DateRangeInput>
      {...props}
      blank={{ firstDay: '' }}
      hint={t('For calendars: the days that lie in such weeks.')}
    >
      {(bind) => (
        <>
          <TextInput label={t('From')} type="date" required {...bind('firstDay')} />
          <TextInput label={t('To')} type="date" {...bind('lastDay')} />
        </>
      )}
    </Rows>
  ),
  (ranges) =>
    ranges
      .slice(0, 2)
      .map(({ firstDay, lastDay }) => [firstDay, lastDay].filter(Boolean).join(' – '))
      .join('; ') + (ranges.length > 2 ? '; …' : ''),
);

export const WEEKS: EntityKind<KindOfWeekInput> = {
  title: t('Kind of week'),
  list: 'weeks',
  stem: 'kindOfWeek',
  blank: {},
  about: t('Such as A and B weeks, or half-years. Both together make four kinds.'),
  read: ({ data }) => data.weeks.map((row) => identified(row)),
  fields: [
    ...[week.text('name', t('Name')), week.number('count', t('Number of weeks')), dates].map(column),
    week.flag('imported', t('GPU001 is written for this kind')),
  ],
};
