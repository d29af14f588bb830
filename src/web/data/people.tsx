import type {
  LimitInput,
  LimitRule,
  PupilGroupInput,
  SchoolClassInput,
  TeacherInput,
} from '../api/generated';
import { number, t } from '../language';
import { NumberInput, Optional, PriceInput, Rows, Select, Several } from '../ui/inputs';
import { type Data, keysOf, optionsOf, slotId } from '../workspace/model';
import { type EntityKind, identified } from './entity-kind';
import { column, type Field, Fields, ruleTitle, showSlots } from './fields';
import { Paint } from './paint';

type Attendee = Pick<TeacherInput, 'name' | 'blocked' | 'timeWishes' | 'limits' | 'homeRooms'>;

const LIMITS: Record<LimitRule, { hasPeriods?: true }> = {
  MAX_PERIODS_PER_DAY: { hasPeriods: true },
  MIN_PERIODS_PER_DAY: {},
  MAX_DAYS_PER_WEEK: { hasPeriods: true },
  MIN_DAYS_PER_WEEK: {},
  MAX_PERIODS_IN_ROW: {},
  MAX_SPAN_PER_DAY: {},
  MAX_GAPS_PER_DAY: {},
  MAX_GAPS_PER_WEEK: {},
  MAX_LATE_STARTS: {},
  LUNCH_BREAK: { hasPeriods: true },
};

const common = new Fields<Attendee>();
const name = column(common.text('name', t('Name', 'Name')));
const availability: Field<Attendee> = {
  names: ['blocked', 'timeWishes'],
  label: t('Availability', 'Verfügbarkeit'),
  isColumn: true,
  edit: ({ blocked, timeWishes }, change, { data }) => (
    <Paint
      label={availability.label}
      week={data.settings.week}
      value={{ blocked: blocked ?? [], timeWishes: timeWishes ?? [] }}
      set={change}
    />
  ),
  show: ({ blocked, timeWishes }, { data }) =>
    Object.entries({
      '✕': blocked,
      '−': timeWishes?.filter(({ wanted }) => !wanted),
      '+': timeWishes?.filter(({ wanted }) => wanted),
    })
      .flatMap(([sign, slots]) => (slots?.length ? `${sign} ${showSlots(slots, data.settings.week)}` : []))
      .join('  '),
};
const limits = common.custom(
  'limits',
  t('Further limits', 'Weitere Grenzen'),
  (props, workspace) => (
    <Rows<LimitInput> {...props} blank={{ rule: 'MAX_PERIODS_IN_ROW', value: 4 }}>
      {({ rule, value, price, periods }, change) => (
        <>
          <Select
            label={t('Rule', 'Regel')}
            value={rule}
            options={(Object.keys(LIMITS) as LimitRule[]).map((own) => [own, ruleTitle(own, workspace)])}
            set={(own) =>
              own &&
              change(
                own === 'LUNCH_BREAK'
                  ? {
                      rule: own,
                      value: 1,
                      periods: {
                        first: Math.min(5, workspace.data.settings.week.periods),
                        last: Math.min(7, workspace.data.settings.week.periods),
                      },
                    }
                  : { rule: own, periods: null },
              )
            }
          />
          <NumberInput
            label={t('Value', 'Wert')}
            required
            value={value}
            set={(own) => change({ value: own ?? undefined })}
          />
          {LIMITS[rule].hasPeriods &&
            (['first', 'last'] as const).map((end) => (
              <NumberInput
                key={end}
                label={end === 'first' ? t('From period', 'Von Stunde') : t('To period', 'Bis Stunde')}
                min={1}
                value={periods?.[end]}
                set={(own) =>
                  change({
                    periods:
                      own === null
                        ? null
                        : { first: 1, last: workspace.data.settings.week.periods, ...periods, [end]: own },
                  })
                }
              />
            ))}
          <PriceInput label={t('Price', 'Preis')} value={price} set={(own) => change({ price: own })} />
        </>
      )}
    </Rows>
  ),
  (own, workspace) =>
    own
      .map(
        ({ rule, value, price, periods }) =>
          `${ruleTitle(rule, workspace)}: ${value}${periods ? ` (${periods.first}-${periods.last})` : ''}${typeof price === 'number' ? `, ${t('price', 'Preis')} ${number(price)}` : ''}`,
      )
      .join('; '),
);
const homeRooms = common.custom(
  'homeRooms',
  t('Home rooms', 'Stammräume'),
  (props, { data }) => (
    <Optional {...props} blank={{ rooms: [] }}>
      {({ rooms, price }, change) => (
        <>
          <Several
            label={t('For lessons that name no room', 'Für Unterricht ohne Raumangabe')}
            value={rooms}
            set={(own) => change({ rooms: own ?? [] })}
            options={optionsOf(data.rooms)}
          />
          <PriceInput label={t('Price', 'Preis')} value={price} set={(own) => change({ price: own })} />
        </>
      )}
    </Optional>
  ),
  ({ rooms, price }) => rooms.join(', ') + (typeof price === 'number' ? ` (${number(price)})` : ''),
);

const attendeeOf = ({
  name: own,
  blocked,
  timeWishes,
  limits: its,
}: Data['pupilGroups' | 'teachers' | 'classes'][number]): Attendee => ({
  name: own,
  blocked,
  timeWishes,
  limits: its,
});
const homeOf = ({ homeRooms: home }: Data['teachers' | 'classes'][number]): Attendee => ({
  homeRooms: home && { ...home, rooms: keysOf(home.rooms) },
});

function openPeriods(
  { settings: { week } }: Data,
  { blocked }: Pick<Data['teachers'][number], 'blocked'>,
): number {
  return week.days.length * week.periods - new Set([...week.blocked, ...blocked].map(slotId)).size;
}

/** A class is busy with its own lessons, and in each division with those of its busiest group. */
function classLoad({ pupilGroups }: Data, { key, load }: Data['classes'][number]): number {
  const busiest = new Map<unknown, number>();
  for (const group of pupilGroups.filter((own) => own.class.key === key))
    busiest.set(group.division, Math.max(group.load, busiest.get(group.division) ?? 0));
  return load + Math.max(0, ...busiest.values());
}

const teacher = new Fields<TeacherInput>();
export const TEACHERS: EntityKind<TeacherInput> = {
  title: t('Teacher', 'Lehrkraft'),
  stem: 'teacher',
  blank: {},
  about: t(
    'Everyone who teaches. Only a short name is needed.',
    'Alle, die unterrichten. Nur das Kürzel ist nötig.',
  ),
  read: ({ data }) =>
    data.teachers.map((own) => {
      const { freeDays, maxGaps, maxExtraGaps, maxPeriodsPerDay } = own;
      return {
        ...identified(own, {
          ...attendeeOf(own),
          ...homeOf(own),
          freeDays,
          maxGaps,
          maxExtraGaps,
          maxPeriodsPerDay,
        }),
        load: [own.load, openPeriods(data, own)],
      };
    }),
  fields: [
    name,
    column(teacher.number('freeDays', t('Free days', 'Freie Tage'))),
    column(teacher.number('maxPeriodsPerDay', t('Most periods a day', 'Höchststunden am Tag'))),
    column(teacher.number('maxGaps', t('Most gaps a week', 'Springstunden je Woche'))),
    teacher.number(
      'maxExtraGaps',
      t('Most extra gaps', 'Weitere Springstunden'),
      t('If that rule has a price.', 'Falls die Regel einen Preis hat.'),
    ),
    availability,
    limits,
    homeRooms,
  ],
};

const schoolClass = new Fields<SchoolClassInput>();
export const CLASSES: EntityKind<SchoolClassInput> = {
  title: t('Class', 'Klasse'),
  stem: 'class',
  blank: { latestStart: 1 },
  about: t('Pupils who are taught together.', 'Lernende, die gemeinsam Unterricht haben.'),
  read: ({ data }) =>
    data.classes.map((own) => {
      const { size, minDayLength, maxDayLength, latestStart } = own;
      return {
        ...identified(own, {
          ...attendeeOf(own),
          ...homeOf(own),
          size,
          minDayLength,
          maxDayLength,
          latestStart,
        }),
        load: [classLoad(data, own), openPeriods(data, own)],
      };
    }),
  fields: [
    name,
    column(schoolClass.number('size', t('Pupils', 'Schülerzahl'))),
    column(schoolClass.number('minDayLength', t('Shortest day', 'Kürzester Tag'))),
    column(schoolClass.number('maxDayLength', t('Longest day', 'Längster Tag'))),
    column(
      schoolClass.number(
        'latestStart',
        t('Latest start', 'Spätester Beginn'),
        t('The period by which each day begins.', 'In dieser Stunde beginnt der Tag spätestens.'),
      ),
    ),
    availability,
    limits,
    column(homeRooms),
  ],
};

const group = new Fields<PupilGroupInput>();
export const PUPIL_GROUPS: EntityKind<PupilGroupInput> = {
  title: t('Pupil group', 'Schülergruppe'),
  stem: 'pupilGroup',
  blank: {},
  about: t(
    'Parts of a class that can be taught at the same time, such as French and Latin.',
    'Teile einer Klasse, die gleichzeitig Unterricht haben können, etwa Französisch und Latein.',
  ),
  read: ({ data }) =>
    data.pupilGroups.map((own) =>
      identified(own, { ...attendeeOf(own), class: own.class.key, division: own.division, size: own.size }),
    ),
  fields: [
    name,
    column(group.one('class', t('Class', 'Klasse'), 'classes', true)),
    column(
      group.text(
        'division',
        t('Division', 'Aufteilung'),
        t('Groups of one division share no pupil.', 'Gruppen einer Aufteilung überschneiden sich nicht.'),
      ),
    ),
    column(group.number('size', t('Pupils', 'Schülerzahl'))),
    availability,
    limits,
  ],
};
