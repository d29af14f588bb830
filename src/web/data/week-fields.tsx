// The settings that give the week its shape, beside its days and periods.
import { range } from '../../common/collections';
import { hasPeriodZero, namesFromZero, periodNumber } from '../../common/periods';
import type { Slot } from '../api/generated';
import { dayName, t } from '../language';
import { Check, type Option, Select } from '../ui/inputs';
import type { Field } from './fields';
import type { Settings } from './settings-fields';

function periodOptions(week: Settings): Option[] {
  return range(Math.min(week.periods || 0, 30)).map((index) => [
    `${index + 1}`,
    `${periodNumber(week, index + 1)}`,
  ]);
}

/** 0 for a day that is closed throughout. */
function lastOpen({ periods, blocked }: Settings, day: string): number {
  const isOpen = (index: number): boolean =>
    !blocked.some((slot) => slot.day === day && slot.period === index + 1);
  return range(Math.min(periods || 0, 30)).findLastIndex(isOpen) + 1;
}

function endingAt(week: Settings, day: string, last: number): Slot[] {
  const keptUntil = Math.min(last, lastOpen(week, day));
  return [
    ...week.blocked.filter((slot) => slot.day !== day || (slot.period <= keptUntil && slot.period !== last)),
    ...range(week.periods - last).map((index) => ({ day, period: last + 1 + index })),
  ];
}

/** A day that ends early is closed from then on, so this edits the closed periods. */
export const dayLengths: Field<Settings> = {
  names: [],
  label: t('Last period of each day'),
  show: () => '',
  edit: (week, change) => (
    <fieldset className="wide fields">
      <legend>{dayLengths.label}</legend>
      {week.days.map(({ name, was: day = name }, index) => (
        <Select
          key={index}
          label={dayName(name)}
          value={String(lastOpen(week, day))}
          options={[...periodOptions(week), ['0', t('closed')]]}
          set={(last) => change({ blocked: endingAt(week, day, Number(last)) })}
        />
      ))}
    </fieldset>
  ),
};

export const periodZero: Field<Settings> = {
  names: [],
  label: t('The first period is a period 0, before the usual start'),
  show: () => '',
  edit: (week, change) => (
    <div className="wide">
      <Check
        label={periodZero.label}
        value={hasPeriodZero(week)}
        set={(isOn) => change({ periodNames: isOn ? namesFromZero(week.periods) : [] })}
      />
    </div>
  ),
};

export const afternoonFrom: Field<Settings> = {
  names: ['afternoonFrom'],
  label: t('First period of the afternoon'),
  show: (week) => (week.afternoonFrom ? String(periodNumber(week, week.afternoonFrom)) : ''),
  edit: (week, change) => (
    <Select
      label={afternoonFrom.label}
      none={t('by the clock, or else the seventh')}
      value={week.afternoonFrom?.toString()}
      options={periodOptions(week)}
      set={(first) => change({ afternoonFrom: first ? Number(first) : null })}
    />
  ),
};
