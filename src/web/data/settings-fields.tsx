import type {
  HolidayInput,
  IntervalInput,
  RelaxationsInput,
  RulesInput,
  TermInput,
  WeightsInput,
} from '../api/generated';
import { number, t } from '../language';
import { NumberInput, NumbersInput, Optional, Rows, TextInput } from '../ui/inputs';
import { type Data, range, type Week } from '../workspace/model';
import type { Workspace } from '../workspace/workspace';
import { type Field, Fields, showSlots } from './fields';
import { Paint } from './paint';
import { Prices, Weights } from './prices';

/** The settings, flat. A day remembers the name that it had, so that renaming it keeps its blocks and pins. */
export interface Settings extends Omit<Week, 'days'>, RulesInput {
  name: string;
  days: { name: string; was?: string }[];
  term?: TermInput | null;
  weights: WeightsInput;
  relax: RelaxationsInput;
}

export function settingsOf({ name, week, term, rules, weights, relax }: Data['settings']): Settings {
  return {
    name,
    ...week,
    days: week.days.map((day) => ({ name: day, was: day })),
    term,
    ...rules,
    weights,
    relax,
  };
}

const make = new Fields<Settings>();
const showPrices = (prices: object, { titles }: Workspace): string =>
  Object.entries(prices)
    .flatMap(([rule, price]) => (typeof price === 'number' ? `${titles.get(rule)}: ${number(price)}` : []))
    .join('; ');

const periods: Field<Settings> = {
  names: ['periods', 'times', 'periodNames'],
  label: t('Periods and clock times', 'Stunden und Uhrzeiten'),
  show: ({ periods: own, times, periodNames }) =>
    [own, ...times.map(({ start, end }) => `${start}–${end}`), ...periodNames].join(', '),
  edit: ({ periods: own, times, periodNames }, change) => {
    const all = range(Math.min(own || 0, 30));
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
          label={t('Periods a day', 'Stunden am Tag')}
          required
          min={1}
          max={30}
          value={own}
          set={(value) => change({ periods: value ?? undefined })}
        />
        <details className="wide">
          <summary>{t('Clock times and names of the periods', 'Uhrzeiten und Namen der Stunden')}</summary>
          {all.map((index) => (
            <div className="row" key={index}>
              <TextInput
                label={t(`Period ${index + 1} starts`, `Stunde ${index + 1} beginnt`)}
                type="time"
                aria-required={isTimed}
                value={times.at(index)?.start}
                set={(time) => setTime(index, 'start', time)}
              />
              <TextInput
                label={t('ends', 'endet')}
                type="time"
                aria-required={isTimed}
                value={times.at(index)?.end}
                set={(time) => setTime(index, 'end', time)}
              />
              <TextInput
                label={t('Name', 'Name')}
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
    t('Week', 'Woche'),
    [
      make.custom(
        'name',
        t('Name of the school', 'Name der Schule'),
        (props) => <TextInput {...props} required />,
        String,
      ),
      make.custom(
        'longBreaksAfter',
        t('Long breaks after periods', 'Große Pausen nach Stunde'),
        (props) => <NumbersInput {...props} joint=", " hint={t('Such as 2, 4', 'Etwa 2, 4')} />,
        (own) => own.join(', '),
      ),
      periods,
      make.custom(
        'days',
        t('Days', 'Tage'),
        (props) => (
          <div className="wide days">
            <Rows<Settings['days'][number]> {...props} blank={{ name: '' }}>
              {({ name }, change) => (
                <TextInput
                  label={t('Day', 'Tag')}
                  required
                  value={name}
                  set={(own) => change({ name: own ?? '' })}
                />
              )}
            </Rows>
          </div>
        ),
        (days) => days.map(({ name }) => name).join(', '),
      ),
      make.custom(
        'coreTime',
        t('Core time, in which every class is taught', 'Kernzeit, in der jede Klasse Unterricht hat'),
        (props) => (
          <Optional<IntervalInput> {...props} blank={{ first: 2, last: 4 }}>
            {({ first, last }, change) => (
              <>
                <NumberInput
                  label={t('From period', 'Von Stunde')}
                  required
                  min={1}
                  value={first}
                  set={(own) => change({ first: own ?? undefined })}
                />
                <NumberInput
                  label={t('To period', 'Bis Stunde')}
                  required
                  min={1}
                  value={last}
                  set={(own) => change({ last: own ?? undefined })}
                />
              </>
            )}
          </Optional>
        ),
        ({ first, last }) => `${first}-${last}`,
      ),
      make.custom(
        'blocked',
        t('The whole school is closed', 'Die ganze Schule ist geschlossen'),
        ({ label, value, set }, { data }) => (
          <Paint
            label={label}
            week={data.settings.week}
            value={{ blocked: value ?? [] }}
            set={({ blocked }) => set(blocked)}
          />
        ),
        (slots, { data }) => showSlots(slots, data.settings.week),
      ),
    ],
  ],
  [
    t('Term', 'Schuljahr'),
    [
      make.custom(
        'term',
        t('Dates and holidays, for calendars', 'Termine und Ferien, für Kalender'),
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
            {({ firstDay, lastDay, timeZone, holidays }, change) => (
              <>
                <TextInput
                  label={t('First day', 'Erster Tag')}
                  type="date"
                  required
                  value={firstDay}
                  set={(own) => change({ firstDay: own ?? '' })}
                />
                <TextInput
                  label={t('Last day', 'Letzter Tag')}
                  type="date"
                  required
                  value={lastDay}
                  set={(own) => change({ lastDay: own ?? '' })}
                />
                <TextInput
                  label={t('Time zone', 'Zeitzone')}
                  required
                  value={timeZone}
                  set={(own) => change({ timeZone: own ?? '' })}
                />
                <Rows<HolidayInput>
                  label={t('Holidays', 'Ferien')}
                  value={holidays}
                  set={(own) => change({ holidays: own ?? [] })}
                  blank={{ firstDay: '' }}
                >
                  {(holiday, edit) => (
                    <>
                      <TextInput
                        label={t('Name', 'Name')}
                        value={holiday.name}
                        set={(name) => edit({ name })}
                      />
                      <TextInput
                        label={t('From', 'Von')}
                        type="date"
                        required
                        value={holiday.firstDay}
                        set={(own) => edit({ firstDay: own ?? '' })}
                      />
                      <TextInput
                        label={t('To', 'Bis')}
                        type="date"
                        value={holiday.lastDay}
                        set={(own) => edit({ lastDay: own })}
                      />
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
    t('Rules', 'Regeln'),
    [
      make.flag(
        'oncePerDay',
        t('A class meets a subject once a day', 'Eine Klasse hat ein Fach einmal am Tag'),
      ),
      make.flag('noClassGaps', t('A class has no gaps', 'Eine Klasse hat keine Springstunden')),
      make.flag(
        'keepDoublesWhole',
        t('A double does not span a long break', 'Keine Doppelstunde über eine große Pause'),
      ),
      make.flag(
        'enforceLatestStart',
        t('A class’s latest start is binding', 'Der späteste Beginn einer Klasse ist bindend'),
      ),
      make.number(
        'maxSameSubjectPerDay',
        t('Most meetings of a subject a day', 'Höchstzahl eines Fachs am Tag'),
        t('If “once a day” has a price.', 'Falls „einmal am Tag“ einen Preis hat.'),
        true,
      ),
    ],
  ],
  [
    t('Weights: the higher, the more a goal counts', 'Gewichte: je höher, desto mehr zählt ein Ziel'),
    [
      make.custom(
        'weights',
        t('Weights', 'Gewichte'),
        ({ value, set }) => (
          <div className="wide">
            <Weights value={value ?? {}} set={set} />
          </div>
        ),
        showPrices,
      ),
    ],
  ],
  [
    t('Prices: a rule that has one may be broken', 'Preise: Eine Regel mit Preis darf verletzt werden'),
    [
      make.custom(
        'relax',
        t('Prices', 'Preise'),
        ({ value, set }) => (
          <div className="wide">
            <Prices value={value ?? {}} set={set} />
          </div>
        ),
        showPrices,
      ),
    ],
  ],
];
