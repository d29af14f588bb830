import { type Message, msg } from '../../language/message';
import type { Entities, FieldOf, NoneMissing, SchoolList } from '../../school/entities';
import { LIMITS, SESSION_RULES } from '../../school/plain/rule-forms';
import type { Limit, Line } from '../../school/school';
import { column, type Column, type Outermost, type Sheet } from './columns';
import { doubleRange } from './doubles';
import {
  coursePupils,
  reference,
  references,
  roomChoices,
  roomNeeds,
  sessionReferences,
  teacherChoices,
  weekChoices,
} from './references';
import { day, slots, timeWishes } from './times';
import {
  alternatives,
  clockTime,
  date,
  dateRanges,
  escalation,
  flag,
  key,
  number,
  numbers,
  period,
  rule,
  sessions,
  text,
  weeklyPeriods,
} from './values';

const SEVERAL: Message = msg('Several: a; b');
const HARD: Message = msg('Empty: it must hold');

const name = column('name', msg('Name'), text, { aliases: ['Long name', 'Langname', 'Bezeichnung'] });
const named = (...aliases: string[]): Column<'id' | 'name'>[] => [
  column('id', msg('Short name'), key, { aliases: ['Key', 'Code', 'Kurzname', ...aliases] }),
  name,
];
const blocked = column('blocked', msg('Blocked'), slots, {
  hint: msg('Mon 1-2; Fri'),
  aliases: ['Blocks', 'Sperrzeiten', 'Sperrungen'],
});
const wishes = column('timeWishes', msg('Time wishes'), timeWishes, {
  hint: msg('Rather not, with a price: Mon 1: 3. Or: Tue 1: 3 wanted'),
});
const size = column('size', msg('Pupils'), number);
const homeRooms = [
  column('homeRooms.rooms', msg('Home rooms'), references('rooms'), {
    hint: msg('For lessons that name no room'),
    aliases: ['Home room', 'Stammraum'],
  }),
  column('homeRooms.price', msg('Home room price'), number, { hint: HARD, aliases: ['Stammraum-Preis'] }),
];
const price = column('price', msg('Price'), number, { hint: HARD, aliases: ['Preis'] });
const periodColumn = column('period', msg('Period'), period);
const weekday = column('day', msg('Day'), day, { aliases: ['Weekday', 'Wochentag'] });
const rooms = column('rooms', msg('Rooms'), references('rooms'), { aliases: ['Room', 'Raum'] });
const people = [
  column('classes', msg('Classes'), references('classes'), { hint: SEVERAL, aliases: ['Class', 'Klasse'] }),
  column('pupilGroups', msg('Pupil groups'), references('pupilGroups'), {
    hint: msg('In place of their class'),
    aliases: ['Pupil group', 'Schülergruppe', 'Gruppen'],
  }),
  column('teachers', msg('Teachers'), references('teachers'), {
    hint: SEVERAL,
    aliases: ['Teacher', 'Lehrkraft', 'Lehrer'],
  }),
];

const weeks = column('weeks', msg('Weeks'), references('weeks'), {
  hint: msg('Empty: every week'),
  aliases: [
    'Week',
    'Woche',
    'U-Gruppen',
    'U-Gruppe',
    'Unterrichtsgruppe',
    'Lesson group',
    'Les. groups',
    'Rhythmus',
    'Halbjahr',
    'Semester',
  ],
});
const members = column('pupils', msg('Course members'), coursePupils, {
  hint: msg('For a course: its pupils'),
});
const rare = { rare: true };
const counting = [
  column('least', msg('Least'), number, { hint: msg('For a range, whose most is the value') }),
  column('windows', msg('Chosen times'), alternatives(slots), {
    hint: msg('Counted apart: Mon 1-4 | Mon 5-8'),
  }),
  column('escalation', msg('Escalation'), escalation, { hint: msg('squared, or once') }),
];

/** In the order of reading: each refers only to those before it. */
const LAYOUT = [
  {
    name: 'settings',
    title: msg('School'),
    aliases: ['Einstellungen'],
    about: msg('The week, and what holds for the whole school.'),
    columns: [
      column('setting', msg('Setting'), text),
      column('value', msg('Value'), text),
      column('hint', msg('Hint'), text),
    ],
  },
  {
    name: 'periods',
    title: msg('Periods'),
    aliases: ['Zeitraster'],
    about: msg('Clock times for printed pages and calendars. Optional.'),
    // Its numbers tell whether the day begins with a period 0.
    columns: [
      { ...periodColumn, codec: number },
      column('start', msg('Start'), clockTime),
      column('end', msg('End'), clockTime),
      name,
    ],
  },
  {
    name: 'holidays',
    title: msg('Holidays'),
    about: msg('Days without lessons, for calendars. Optional.'),
    columns: [name, column('firstDay', msg('First day'), date), column('lastDay', msg('Last day'), date)],
  },
  {
    name: 'weeks',
    title: msg('Kinds of week'),
    about: msg('Such as A and B weeks, or half-years. Optional.'),
    columns: [
      ...named(),
      column('count', msg('Number of weeks'), number),
      column('dates', msg('Dates'), dateRanges, { hint: msg('For calendars: 2026-09-14..2026-09-20; …') }),
      column('imported', msg('In GPU001'), flag, rare),
    ],
  },
  {
    name: 'buildings',
    title: msg('Buildings'),
    about: msg('Sites that take a long break to reach. Optional.'),
    columns: named('Building', 'Gebäude'),
  },
  {
    name: 'roomGroups',
    title: msg('Room groups'),
    about: msg('Kinds of room, of which any one will do. Optional.'),
    columns: [
      ...named('Room group', 'Raumgruppe'),
      column('building', msg('Building'), reference('buildings')),
    ],
  },
  {
    name: 'rooms',
    title: msg('Rooms'),
    about: msg('One row for each room. Optional.'),
    columns: [
      ...named('Room', 'Raum'),
      column('group', msg('Room group'), reference('roomGroups')),
      column('capacity', msg('Capacity'), number, { aliases: ['Kapazität'] }),
      column('alternatives', msg('Alternatives'), references('rooms'), { aliases: ['Ausweichraum'] }),
      blocked,
    ],
  },
  {
    name: 'subjects',
    title: msg('Subjects'),
    about: msg('One row for each subject.'),
    columns: [
      ...named('Subject', 'Fach'),
      column('family', msg('Family'), key, { hint: msg('A class has a family once a day') }),
      column('isMain', msg('Main subject'), flag, { hint: msg('It should lie early in the day') }),
    ],
  },
  {
    name: 'teachers',
    title: msg('Teachers'),
    aliases: ['Lehrer', 'Lehrpersonen'],
    about: msg('One row for each teacher. Only the short name is needed.'),
    columns: [
      ...named('Teacher', 'Lehrkraft', 'Lehrer'),
      blocked,
      column('freeDays', msg('Free days'), number, { hint: msg('How many a week') }),
      column('maxPeriodsPerDay', msg('Max periods a day'), number),
      column('maxGaps', msg('Max gaps'), number, { hint: msg('A week') }),
      column('maxExtraGaps', msg('Max extra gaps'), number, { rare: true }),
      wishes,
      ...homeRooms,
    ],
  },
  {
    name: 'classes',
    title: msg('Classes'),
    about: msg('One row for each class. Only the short name is needed.'),
    columns: [
      ...named('Class', 'Klasse'),
      size,
      blocked,
      column('minDayLength', msg('Min periods a day'), number),
      column('maxDayLength', msg('Max periods a day'), number),
      column('latestStart', msg('Latest start'), period, { hint: msg('A period') }),
      column('drawsFrom', msg('Draws pupils from'), references('classes'), rare),
      column('jointDay', msg('Joint day'), flag, rare),
      wishes,
      ...homeRooms,
    ],
  },
  {
    name: 'pupilGroups',
    title: msg('Pupil groups'),
    about: msg('Parts of a class that can be taught at the same time. Optional.'),
    columns: [
      ...named('Pupil group', 'Schülergruppe'),
      column('class', msg('Class'), reference('classes')),
      column('division', msg('Division'), key, { hint: msg('Groups of one division share no pupil') }),
      size,
      blocked,
      wishes,
    ],
  },
  {
    name: 'pupils',
    title: msg('Pupils', { context: 'list' }),
    aliases: ['Students', 'Schülerzahl'],
    about: msg('Only for pupils with courses of their own. A short name is all that is needed.'),
    columns: [
      named('Pupil', 'Student', 'Schüler')[0],
      column('class', msg('Class'), reference('classes')),
      { ...people[1], hint: undefined },
    ],
  },
  {
    name: 'lessons',
    title: msg('Lessons'),
    about: msg('Who teaches what to whom. Everyone in one row meets at the same time.'),
    columns: [
      { ...named('Lesson', 'Unterricht')[0], hint: msg('May be left empty') },
      column('subjects', msg('Subjects'), references('subjects'), { aliases: ['Subject', 'Fach'] }),
      ...people,
      column('sessions', msg('Sessions'), sessions, {
        hint: msg('2+1+1: a double and two singles'),
        aliases: ['Verteilung', 'Sitzungen'],
      }),
      column('periods', msg('Periods to divide'), number, {
        hint: msg('In place of sessions: the solver chooses the doubles'),
      }),
      column('doubles.min', msg('Min doubles'), number),
      column('doubles.max', msg('Max doubles'), number),
      column('doubles.minPrice', msg('Price of a missing double'), number, rare),
      column('doubles.maxPrice', msg('Price of an extra double'), number, rare),
      weeks,
      column('teacherChoices', msg('Teachers to pick from'), teacherChoices, {
        hint: msg('The solver picks one: T1 | T2'),
      }),
      column('teacherChangePrice', msg('Price of a further teacher'), number, rare),
      column('workload', msg('Counts in workloads as'), number, rare),
      column('weekChoices', msg('Week choices'), weekChoices, rare),
      members,
      column('band', msg('Band'), key, {
        hint: msg('Lessons of a band meet at the same times'),
        aliases: ['Leiste'],
      }),
      column('rooms', msg('Room groups'), roomNeeds, {
        hint: msg('lab, or for two rooms gym: 2'),
        aliases: ['Room group', 'Raumgruppe'],
      }),
      column('roomChoices', rooms.title, roomChoices, {
        aliases: ['Room', 'Raum', 'Fachraum', 'Subject room'],
        hint: msg('Either: R1 | R2. Both: R1; R2'),
      }),
      blocked,
      column('edge', msg('Edge'), flag, { hint: msg('yes: first or last of the day') }),
      column('split.maxPerDay', msg('Split: max a day'), number, {
        hint: msg('Lets it meet several times a day'),
      }),
      column('split.maxDays', msg('Split: max days'), number),
      column('split.together', msg('Split: together'), flag, { hint: msg('yes: always that many on a day') }),
      { ...size, rare: true },
      { ...name, rare: true },
      column('note', msg('Note'), text, { aliases: ['Notes', 'Comment', 'Kommentar'] }),
      column('fetIds', msg('FET ids'), numbers, rare),
      column('audience', msg('Pupils’ name in timetables'), text, rare),
      column('assumed', msg('Assumed'), text, rare),
      // These are only read. Schools' own sheets have them.
      column('weeklyPeriods', msg('Weekly periods'), weeklyPeriods, {
        rare: true,
        aliases: ['Periods', 'Stunden', 'Wst', 'Std', 'Hours', 'Per'],
      }),
      column('doubleRange', msg('Doubles'), doubleRange, {
        rare: true,
        aliases: ['Dopp.Std.', 'Double pers.'],
      }),
      column('coupling', msg('Coupling'), key, { rare: true, aliases: ['U-Nr', 'L-No.'] }),
    ],
  },
  {
    name: 'lines',
    title: msg('Lines'),
    about: msg(
      'For a coupling: who teaches what to whom, and where. Its row in Lessons then leaves those out. Optional.',
    ),
    columns: [
      column('lesson', msg('Lesson'), reference('lessons')),
      column('teacher', msg('Teacher'), reference('teachers')),
      column('subject', msg('Subject'), reference('subjects')),
      people[0],
      people[1],
      members,
      { ...rooms, hint: msg('It takes one of these') },
      weeks,
    ],
  },
  {
    name: 'limits',
    title: msg('Limits'),
    about: msg('Further limits on the days of teachers and classes. Optional.'),
    columns: [
      column('rule', msg('Rule'), rule(LIMITS)),
      ...people,
      column('value', msg('Value'), number),
      column('periods.first', msg('From period'), period, { hint: msg('For a lunch break') }),
      column('periods.last', msg('To period'), period),
      price,
      ...counting,
    ],
  },
  {
    name: 'sessionRules',
    title: msg('Rules'),
    about: msg('Rules on when and where lessons meet. Optional.'),
    columns: [
      named()[0],
      column('rule', msg('Rule'), rule(SESSION_RULES)),
      column('sessions', msg('Lessons'), sessionReferences, {
        hint: msg('a; b, or for its second session a: 2'),
      }),
      column('slots', msg('Times'), slots, { hint: blocked.hint }),
      column('value', msg('Value'), number),
      rooms,
      price,
      ...counting,
    ],
  },
  {
    name: 'fixings',
    title: msg('Pins'),
    about: msg('Sessions whose time or rooms are set. Optional.'),
    columns: [
      column('lesson', msg('Lesson'), reference('lessons')),
      column('length', msg('Length'), number),
      weekday,
      periodColumn,
      rooms,
      column('session', msg('Session'), number, {
        aliases: ['Sitzung'],
        hint: msg('Empty: any of that length'),
      }),
    ],
  },
  {
    name: 'standby',
    title: msg('Standby'),
    about: msg('How many teachers are on call for cover. Optional.'),
    columns: [
      weekday,
      periodColumn,
      column('wanted', msg('Wanted'), number),
      column('maxShortfall', msg('Max shortfall'), number),
    ],
  },
] satisfies Sheet[];
export const SHEETS: Sheet[] = LAYOUT;

type ColumnOf<Name> = Outermost<Extract<(typeof LAYOUT)[number], { name: Name }>['columns'][number]['field']>;
export type EveryFieldHasAColumn = NoneMissing<
  [
    {
      [List in SchoolList]: Exclude<FieldOf<Entities[List]>, ColumnOf<List> | 'limits' | 'lines'>;
    }[SchoolList],
    Exclude<keyof Limit, ColumnOf<'limits'>>,
    Exclude<keyof Line, ColumnOf<'lines'>>,
  ][number]
>;
