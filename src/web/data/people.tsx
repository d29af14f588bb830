import type {
  LimitInput,
  PupilInput,
  HomeRoomsInput,
  PupilGroupInput,
  SchoolClassInput,
  TeacherInput,
} from '../api/generated';
import { sum } from '../../common/collections';
import { number, t } from '../language';
import { Optional } from '../ui/groups';
import { PriceInput, Several } from '../ui/inputs';
import { type Data, keysOf, optionsOf, type Session, slotId } from '../workspace/model';
import { readNumber } from './cells';
import { type EntityKind, identified, type Load } from './entity-kind';
import { column, type Field, Fields, showSlots } from './fields';
import { Limits, showLimits } from './limits';
import { Paint } from './paint';

type Attendee = Pick<TeacherInput, 'name' | 'blocked' | 'timeWishes' | 'limits' | 'homeRooms'>;

const common = new Fields<Attendee>();
const name = column(common.text('name', t('Name')));
const availability: Field<Attendee> = {
  names: ['blocked', 'timeWishes'],
  label: t('Availability'),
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
const furtherLimits = common.custom(
  'limits',
  t('Further limits'),
  (props) => <Limits {...props} />,
  showLimits,
);
const homeRooms = common.custom(
  'homeRooms',
  t('Home rooms'),
  (props, { data }) => (
    <Optional {...props} blank={{ rooms: [] }}>
      {(bind) => (
        <>
          <Several
            label={t('For lessons that name no room')}
            {...bind('rooms')}
            options={optionsOf(data.rooms)}
          />
          <PriceInput label={t('Price')} {...bind('price')} />
        </>
      )}
    </Optional>
  ),
  ({ rooms, price }) => rooms.join(', ') + (typeof price === 'number' ? ` (${number(price)})` : ''),
);

const homeOf = ({ homeRooms }: Pick<Data['teachers'][number], 'homeRooms'>): HomeRoomsInput | null =>
  homeRooms && { ...homeRooms, rooms: keysOf(homeRooms.rooms) };

function openPeriods(
  { settings: { week } }: Data,
  { blocked }: Pick<Data['teachers'][number], 'blocked'>,
): number {
  return week.days.length * week.periods - new Set([...week.blocked, ...blocked].map(slotId)).size;
}

/** A class is busy with its own lessons, and in each division with those of its busiest group. */
function classLoad({ pupilGroups }: Data, key: string, load: number): number {
  const busiest = new Map<unknown, number>();
  for (const group of pupilGroups.filter((part) => part.class.key === key))
    busiest.set(group.division, Math.max(group.load, busiest.get(group.division) ?? 0));
  return load + Math.max(0, ...busiest.values());
}

const isWorkload = ({ rule }: LimitInput): boolean => rule === 'WORKLOAD';

/** Only in the grid; the form has it among the limits. */
const target: Field<TeacherInput> = {
  names: [],
  label: t('Target'),
  isColumn: true,
  edit: () => null,
  show({ limits }) {
    const { least, value } = limits?.find(isWorkload) ?? {};
    return [least, value].flatMap((bound) => bound ?? []).join('–');
  },
  cell: {
    read(text, { limits }) {
      const [value, least = null] = text
        .split(/[–-]/, 2)
        .map((part) => readNumber(part.trim()))
        .reverse();
      const own = limits?.find(isWorkload);
      const others = limits?.filter((limit) => limit !== own) ?? [];
      return { limits: value === null ? others : [{ ...own, rule: 'WORKLOAD', value, least }, ...others] };
    },
  },
};

/** With the placed sessions that they were picked for. */
function loadOfTeacher(
  data: Data,
  sessions: Session[],
  row: Omit<Data['teachers'][number], 'load'>,
  own: number,
): Load {
  const weeksOf = (keys: string[]): number =>
    sum(data.weeks.map(({ key, count }) => (keys.includes(key) ? (count ?? 1) : 0)));
  const picked = sessions
    .filter(({ pickedTeachers }) => pickedTeachers.some(({ key }) => key === row.key))
    .map(({ length, weeks }) =>
      weeks.length > 0 ? (length * weeksOf(weeks)) / weeksOf(keysOf(data.weeks)) : length,
    );
  return { periods: own + sum(picked), open: openPeriods(data, row), target: row.limits.find(isWorkload) };
}

const teacher = new Fields<TeacherInput>();
export const TEACHERS: EntityKind<TeacherInput> = {
  title: t('Teacher'),
  list: 'teachers',
  stem: 'teacher',
  blank: {},
  about: t('Everyone who teaches. Only a short name is needed.'),
  read: ({ data, sessions }) =>
    data.teachers.map(({ load, ...row }) =>
      identified({ ...row, homeRooms: homeOf(row) }, loadOfTeacher(data, sessions, row, load)),
    ),
  fields: [
    name,
    target,
    column(teacher.number('freeDays', t('Free days'))),
    column(teacher.number('maxPeriodsPerDay', t('Most periods a day'))),
    column(teacher.number('maxGaps', t('Most gaps a week'))),
    teacher.number('maxExtraGaps', t('Most extra gaps'), t('If that rule has a price.')),
    availability,
    furtherLimits,
    homeRooms,
  ],
};

const schoolClass = new Fields<SchoolClassInput>();
export const CLASSES: EntityKind<SchoolClassInput> = {
  title: t('Class'),
  list: 'classes',
  stem: 'class',
  blank: { latestStart: 1 },
  about: t('Pupils who are taught together.'),
  read: ({ data }) =>
    data.classes.map(({ load, ...row }) =>
      identified(
        { ...row, homeRooms: homeOf(row), drawsFrom: keysOf(row.drawsFrom) },
        { periods: classLoad(data, row.key, load), open: openPeriods(data, row) },
      ),
    ),
  fields: [
    name,
    column(schoolClass.number('size', t('Pupils'))),
    column(schoolClass.number('minDayLength', t('Shortest day'))),
    column(schoolClass.number('maxDayLength', t('Longest day'))),
    column(schoolClass.period('latestStart', t('Latest start'), t('The period by which each day begins.'))),
    availability,
    furtherLimits,
    column(homeRooms),
    schoolClass.several('drawsFrom', t('Draws pupils from'), 'classes', t('For an elective class.')),
    schoolClass.flag('jointDay', t('Joint day: it counts as busy when any of its groups is')),
  ],
};

const group = new Fields<PupilGroupInput>();
export const PUPIL_GROUPS: EntityKind<PupilGroupInput> = {
  title: t('Pupil group'),
  list: 'pupilGroups',
  stem: 'pupilGroup',
  blank: {},
  about: t('Parts of a class that can be taught at the same time, such as French and Latin.'),
  read: ({ data }) =>
    data.pupilGroups.map((row) => identified({ ...row, load: undefined, class: row.class.key })),
  fields: [
    name,
    column(group.one('class', t('Class'), 'classes', true)),
    column(group.text('division', t('Division'), t('Groups of one division share no pupil.'))),
    column(group.number('size', t('Pupils'))),
    availability,
    furtherLimits,
  ],
};

const pupil = new Fields<PupilInput>();

export const PUPILS: EntityKind<PupilInput> = {
  title: t('Pupil'),
  list: 'pupils',
  stem: 'pupil',
  blank: {},
  about: t('Only for pupils with courses of their own. A short name is all that is needed.'),
  read: ({ data }) =>
    data.pupils.map((row) =>
      identified({ ...row, class: row.class?.key, pupilGroups: keysOf(row.pupilGroups) }),
    ),
  fields: [
    pupil.one('class', t('Class'), 'classes'),
    pupil.several('pupilGroups', t('Pupil groups'), 'pupilGroups'),
  ].map(column),
};
