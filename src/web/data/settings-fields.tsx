import { keysOf, range } from '../../common/collections';
import { periodNumber, periodNumbered, periodSpan } from '../../common/periods';
import type {
  EscalatingRule,
  HolidayInput,
  IntervalInput,
  RelaxationsInput,
  RulesInput,
  TermInput,
  TotalsInput,
  WeightsInput,
} from '../api/generated';
import { number, t } from '../language';
import { Optional, Rows } from '../ui/groups';
import { NumberInput, NumbersInput, PeriodInput, Several, TextInput } from '../ui/inputs';
import { type Data, type Week } from '../workspace/model';
import type { Workspace } from '../workspace/workspace';
import { type Field, Fields } from './fields';
import { afternoonFrom, dayLengths, periodZero } from './week-fields';
import { TOTAL_TITLES } from '../quality/total-titles';
import { Prices } from './prices';

/** The settings, flat. A day remembers the name that it had, so that renaming it keeps its blocks and pins. */
export interface Settings extends Omit<Week, 'days' | 'assumed'>, RulesInput {
  name: string;
  days: { name: string; was?: string }[];
  term?: TermInput | null;
  weights: WeightsInput;
  relax: RelaxationsInput;
  escalate?: EscalatingRule[] | null;
  figuresToBeat?: TotalsInput | null;
}

export function settingsOf({
  name,
  week,
  term,
  rules,
  weights,
  relax,
  escalate,
  figuresToBeat,
}: Data['settings']): Settings {
  // tsc names a relaxation that the query lacks.
  relax satisfies Record<keyof RelaxationsInput, unknown>;
  const { days, periods, longBreaksAfter, coreTime, lunch, lunchDayLength, times, periodNames, blocked } =
    week;
  return {
    name,
    periods,
    longBreaksAfter,
    coreTime,
    times,
    periodNames,
    blocked,
    days: days.map((day) => ({ name: day, was: day })),
    term,
    ...rules,
    weights,
    relax,
    escalate,
    figuresToBeat,
    lunch,
    lunchDayLength,
    afternoonFrom: week.afternoonFrom,
  };
}

const make = new Fields<Settings>();
const showPrices = (prices: object, { catalogue }: Workspace): string =>
  Object.entries(prices)
    .flatMap(([rule, price]) =>
      typeof price === 'number' ? `${catalogue.title(rule)}: ${number(price)}` : [],
    )
    .join('; ');

const prices = (name: 'weights' | 'relax', label: string): Field<Settings> =>
  make.custom(
    name,
    label,
    ({ value, set }) => (
      <div className="wide">
        <Prices value={value ?? {}} set={set} areGoals={name === 'weights'} />
      </div>
    ),
    showPrices,
  );

const interval = (name: 'coreTime' | 'lunch', label: string, blank: IntervalInput): Field<Settings> =>
  make.custom(
    name,
    label,
    (props, { data }, typed) => {
      // A day that is being shortened must not make a field invalid that the planner has not touched.
      const week = { ...typed, periods: Math.max(typed.periods, data.settings.week.periods) };
      return (
        <Optional<IntervalInput> {...props} blank={blank}>
          {(bind) => (
            <>
              <PeriodInput label={t('From period')} required week={week} {...bind('first')} />
              <PeriodInput label={t('To period')} required week={week} {...bind('last')} />
            </>
          )}
        </Optional>
      );
    },
    ({ first, last }, { data }) => periodSpan(data.settings.week, first, last),
  );

const preset: Field<Settings> = {
  names: [],
  label: t('Presets'),
  show: () => '',
  edit: ({ weights }, change, { catalogue }) => (
    <div className="wide buttons" role="group" aria-label={preset.label}>
      {catalogue.presets.map((own) => (
        <button
          type="button"
          key={own.title}
          onClick={() => change({ weights: { ...weights, ...own.weights }, escalate: own.escalate })}
        >
          {own.title}
        </button>
      ))}
    </div>
  ),
};

const escalate = make.custom(
  'escalate',
  t('Escalating'),
  ({ set, ...props }, { catalogue }) => (
    <Several
      {...props}
      set={(rules) => set(rules as EscalatingRule[] | null)}
      hint={t('Five for one person then cost as much as 25.')}
      options={catalogue.options('escalatable')}
      nameOf={(rule) => catalogue.title(rule)}
    />
  ),
  (rules, { catalogue }) => rules.map((rule) => catalogue.title(rule)).join(', '),
);

const toBeat = make.custom(
  'figuresToBeat',
  t('Figures to beat: a run raises the weight of each in which it is behind'),
  (props) => (
    <Optional<TotalsInput> {...props} blank={{}}>
      {(bind) =>
        keysOf(TOTAL_TITLES).map((total) => (
          <NumberInput key={total} label={TOTAL_TITLES[total]} step="any" {...bind(total)} />
        ))
      }
    </Optional>
  ),
  (totals) =>
    keysOf(TOTAL_TITLES)
      .map((total) => totals[total] ?? '–')
      .join(', '),
);

const periods: Field<Settings> = {
  names: ['periods', 'times', 'periodNames'],
  label: t('Periods and clock times'),
  show: ({ periods: amount, times, periodNames }) =>
    [amount, ...times.map(({ start, end }) => `${start}–${end}`), ...periodNames].join(', '),
  edit: ({ periods: amount, times, periodNames }, change) => {
    const all = range(Math.min(amount || 0, 30));
    const setTime = (index: number, end: 'start' | 'end', time: string | null): void =>
      change({
        times: all.map((other) => ({
          ...(times.at(other) ?? { start: '', end: '' }),
          ...(other === index && { [end]: time ?? '' }),
        })),
      });
    const isTimed = times.some(({ start, end }) => start || end);
    return (
      <>
        <NumberInput
          label={t('Periods a day')}
          required
          min={1}
          max={30}
          value={amount}
          set={(value) => change({ periods: value ?? undefined })}
        />
        <details className="wide">
          <summary>{t('Clock times and names of the periods')}</summary>
          {all.map((index) => (
            <div className="row" key={index}>
              <TextInput
                label={t('Period {index} starts', { index: periodNumber({ periodNames }, index + 1) })}
                type="time"
                aria-required={isTimed}
                value={times.at(index)?.start}
                set={(time) => setTime(index, 'start', time)}
              />
              <TextInput
                label={t('ends')}
                type="time"
                aria-required={isTimed}
                value={times.at(index)?.end}
                set={(time) => setTime(index, 'end', time)}
              />
              <TextInput
                label={t('Name')}
                value={periodNames.at(index)}
                set={(name) =>
                  change({
                    periodNames: all.map((other) => (other === index ? name : periodNames.at(other)) ?? ''),
                  })
                }
              />
            </div>
          ))}
        </details>
      </>
    );
  },
};

export const SETTINGS_SECTIONS: [heading: string, fields: Field<Settings>[]][] = [
  [
    t('Week'),
    [
      make.custom('name', t('Name of the school'), (props) => <TextInput {...props} required />, String),
      make.custom(
        'longBreaksAfter',
        t('Long breaks after periods'),
        ({ value, set, label }, _, week) => (
          <NumbersInput
            // It keeps what was typed, which another numbering outdates.
            key={periodNumber(week, 1)}
            label={label}
            value={value?.map((period) => periodNumber(week, period))}
            set={(typed) => set(typed?.map((given) => periodNumbered(week, given)) ?? null)}
            joint=", "
            hint={t('Such as 2, 4')}
          />
        ),
        (breaks, { data }) => breaks.map((period) => periodNumber(data.settings.week, period)).join(', '),
      ),
      periods,
      periodZero,
      make.custom(
        'days',
        t('Days'),
        (props) => (
          <div className="wide days">
            <Rows<Settings['days'][number]> {...props} blank={{ name: '' }}>
              {(bind) => <TextInput label={t('Day')} required {...bind('name')} />}
            </Rows>
          </div>
        ),
        (days) => days.map(({ name }) => name).join(', '),
      ),
      dayLengths,
      afternoonFrom,
      interval('coreTime', t('Core time, in which every class is taught'), { first: 2, last: 4 }),
      interval('lunch', t('Lunch: one idle period among these is no gap'), { first: 5, last: 7 }),
      make.number(
        'lunchDayLength',
        t('Lunch only on days with this many periods'),
        t('Empty: on every day.'),
      ),
      make.slots('blocked', t('The whole school is closed')),
    ],
  ],
  [
    t('Term'),
    [
      make.custom(
        'term',
        t('Dates and holidays, for calendars'),
        (props) => (
          <Optional<TermInput>
            {...props}
            blank={{
              firstDay: '',
              lastDay: '',
              timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
              holidays: [],
            }}
          >
            {(bind) => (
              <>
                <TextInput label={t('First day')} type="date" required {...bind('firstDay')} />
                <TextInput label={t('Last day')} type="date" required {...bind('lastDay')} />
                <TextInput label={t('Time zone')} required {...bind('timeZone')} />
                <Rows<HolidayInput> label={t('Holidays')} {...bind('holidays')} blank={{ firstDay: '' }}>
                  {(bindHoliday) => (
                    <>
                      <TextInput label={t('Name')} {...bindHoliday('name')} />
                      <TextInput label={t('From')} type="date" required {...bindHoliday('firstDay')} />
                      <TextInput label={t('To')} type="date" {...bindHoliday('lastDay')} />
                    </>
                  )}
                </Rows>
              </>
            )}
          </Optional>
        ),
        ({ holidays, timeZone, ...term }) =>
          [
            timeZone,
            ...[term, ...holidays].map(({ firstDay, lastDay }) =>
              [firstDay, lastDay].filter(Boolean).join(' – '),
            ),
          ].join('; '),
      ),
    ],
  ],
  [
    t('Rules'),
    [
      make.flag('oncePerDay', t('A class meets a subject once a day')),
      make.flag('noClassGaps', t('A class has no gaps')),
      make.flag('keepDoublesWhole', t('A double does not span a long break')),
      make.flag('enforceLatestStart', t('A class’s latest start is binding')),
      make.number(
        'maxSameSubjectPerDay',
        t('Most meetings of a subject a day'),
        t('If “once a day” has a price.'),
        true,
      ),
    ],
  ],
  [
    t('Weights: the higher, the more a goal counts'),
    [preset, prices('weights', t('Weights')), escalate, toBeat],
  ],
  [t('Prices: a rule that has one may be broken'), [prices('relax', t('Prices'))]],
];
