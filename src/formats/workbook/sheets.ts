import { LIMITS, SESSION_RULES } from '../../problem/rules/list';
import type { Bilingual } from '../../school/words';
import { type Column, column, type Sheet } from './columns';
import { reference, references, roomChoices, roomNeeds, sessionReferences } from './references';
import { day, slots, timeWishes } from './times';
import { clockTime, date, flag, key, number, numbers, rule, sessions, text } from './values';

const SEVERAL: Bilingual = ['Several: a; b', 'Mehrere: a; b'];
const HARD: Bilingual = ['Empty: it must hold', 'Leer: muss gelten'];

const name = column('name', ['Name', 'Name'], text, { aliases: ['Long name', 'Langname', 'Bezeichnung'] });
const named = (...aliases: string[]): Column[] => [
  column('id', ['Short name', 'Kürzel'], key, { aliases: ['Key', 'Code', 'Kurzname', ...aliases] }),
  name,
];
const blocked = column('blocked', ['Blocked', 'Gesperrt'], slots, {
  hint: ['Mon 1-2; Fri', 'Mo 1-2; Fr'],
  aliases: ['Blocks', 'Sperrzeiten', 'Sperrungen'],
});
const wishes = column('timeWishes', ['Time wishes', 'Zeitwünsche'], timeWishes, {
  hint: [
    'Rather not, with a price: Mon 1: 3. Or: Tue 1: 3 wanted',
    'Lieber nicht, mit Preis: Mo 1: 3. Oder: Di 1: 3 erwünscht',
  ],
});
const size = column('size', ['Pupils', 'Schülerzahl'], number);
const homeRooms = [
  column('homeRooms.rooms', ['Home rooms', 'Stammräume'], references('rooms'), {
    hint: ['For lessons that name no room', 'Für Unterricht ohne Raumangabe'],
    aliases: ['Home room', 'Stammraum'],
  }),
  column('homeRooms.price', ['Home room price', 'Stammraum-Preis'], number, { hint: HARD }),
];
const price = column('price', ['Price', 'Preis'], number, { hint: HARD });
const period = column('period', ['Period', 'Stunde'], number);
const weekday = column('day', ['Day', 'Tag'], day, { aliases: ['Weekday', 'Wochentag'] });
const rooms = column('rooms', ['Rooms', 'Räume'], references('rooms'), { aliases: ['Room', 'Raum'] });
const people = [
  column('classes', ['Classes', 'Klassen'], references('classes'), {
    hint: SEVERAL,
    aliases: ['Class', 'Klasse'],
  }),
  column('pupilGroups', ['Pupil groups', 'Schülergruppen'], references('pupilGroups'), {
    hint: ['In place of their class', 'Anstelle ihrer Klasse'],
    aliases: ['Pupil group', 'Schülergruppe', 'Gruppen'],
  }),
  column('teachers', ['Teachers', 'Lehrkräfte'], references('teachers'), {
    hint: SEVERAL,
    aliases: ['Teacher', 'Lehrkraft', 'Lehrer'],
  }),
];

/** In the order of reading: each refers only to those before it. */
export const SHEETS: Sheet[] = [
  {
    name: 'settings',
    titles: ['School', 'Schule'],
    aliases: ['Einstellungen'],
    about: [
      'The week, and what holds for the whole school.',
      'Die Woche, und was für die ganze Schule gilt.',
    ],
    columns: [
      column('setting', ['Setting', 'Einstellung'], text),
      column('value', ['Value', 'Wert'], text),
      column('hint', ['Hint', 'Hinweis'], text),
    ],
  },
  {
    name: 'periods',
    titles: ['Periods', 'Stunden'],
    aliases: ['Zeitraster'],
    about: [
      'Clock times for printed pages and calendars. Optional.',
      'Uhrzeiten für Ausdrucke und Kalender. Freiwillig.',
    ],
    columns: [
      period,
      column('start', ['Start', 'Beginn'], clockTime),
      column('end', ['End', 'Ende'], clockTime),
      name,
    ],
  },
  {
    name: 'holidays',
    titles: ['Holidays', 'Ferien'],
    about: [
      'Days without lessons, for calendars. Optional.',
      'Tage ohne Unterricht, für Kalender. Freiwillig.',
    ],
    columns: [
      name,
      column('firstDay', ['First day', 'Erster Tag'], date),
      column('lastDay', ['Last day', 'Letzter Tag'], date),
    ],
  },
  {
    name: 'buildings',
    titles: ['Buildings', 'Gebäude'],
    about: [
      'Sites that take a long break to reach. Optional.',
      'Standorte, deren Wechsel eine große Pause braucht. Freiwillig.',
    ],
    columns: named('Building', 'Gebäude'),
  },
  {
    name: 'roomGroups',
    titles: ['Room groups', 'Raumgruppen'],
    about: [
      'Kinds of room, of which any one will do. Optional.',
      'Raumarten, von denen jeder Raum passt. Freiwillig.',
    ],
    columns: [
      ...named('Room group', 'Raumgruppe'),
      column('building', ['Building', 'Gebäude'], reference('buildings')),
    ],
  },
  {
    name: 'rooms',
    titles: ['Rooms', 'Räume'],
    about: ['One row for each room. Optional.', 'Eine Zeile je Raum. Freiwillig.'],
    columns: [
      ...named('Room', 'Raum'),
      column('group', ['Room group', 'Raumgruppe'], reference('roomGroups')),
      column('capacity', ['Capacity', 'Plätze'], number, { aliases: ['Kapazität'] }),
      blocked,
    ],
  },
  {
    name: 'subjects',
    titles: ['Subjects', 'Fächer'],
    about: ['One row for each subject.', 'Eine Zeile je Fach.'],
    columns: [
      ...named('Subject', 'Fach'),
      column('family', ['Family', 'Fachgruppe'], key, {
        hint: ['A class has a family once a day', 'Eine Klasse hat eine Fachgruppe einmal am Tag'],
      }),
    ],
  },
  {
    name: 'teachers',
    titles: ['Teachers', 'Lehrkräfte'],
    aliases: ['Lehrer', 'Lehrpersonen'],
    about: [
      'One row for each teacher. Only the short name is needed.',
      'Eine Zeile je Lehrkraft. Nur das Kürzel ist nötig.',
    ],
    columns: [
      ...named('Teacher', 'Lehrkraft', 'Lehrer'),
      blocked,
      column('freeDays', ['Free days', 'Freie Tage'], number, {
        hint: ['How many a week', 'Anzahl je Woche'],
      }),
      column('maxPeriodsPerDay', ['Max periods a day', 'Max. Stunden am Tag'], number),
      column('maxGaps', ['Max gaps', 'Max. Springstunden'], number, { hint: ['A week', 'Je Woche'] }),
      column('maxExtraGaps', ['Max extra gaps', 'Max. weitere Springstunden'], number, { rare: true }),
      wishes,
      ...homeRooms,
    ],
  },
  {
    name: 'classes',
    titles: ['Classes', 'Klassen'],
    about: [
      'One row for each class. Only the short name is needed.',
      'Eine Zeile je Klasse. Nur das Kürzel ist nötig.',
    ],
    columns: [
      ...named('Class', 'Klasse'),
      size,
      blocked,
      column('minDayLength', ['Min periods a day', 'Min. Stunden am Tag'], number),
      column('maxDayLength', ['Max periods a day', 'Max. Stunden am Tag'], number),
      column('latestStart', ['Latest start', 'Spätester Beginn'], number, {
        hint: ['A period', 'Eine Stunde'],
      }),
      wishes,
      ...homeRooms,
    ],
  },
  {
    name: 'pupilGroups',
    titles: ['Pupil groups', 'Schülergruppen'],
    about: [
      'Parts of a class that can be taught at the same time. Optional.',
      'Teile einer Klasse, die gleichzeitig Unterricht haben können. Freiwillig.',
    ],
    columns: [
      ...named('Pupil group', 'Schülergruppe'),
      column('class', ['Class', 'Klasse'], reference('classes')),
      column('division', ['Division', 'Aufteilung'], key, {
        hint: ['Groups of one division share no pupil', 'Gruppen einer Aufteilung überschneiden sich nicht'],
      }),
      size,
      blocked,
      wishes,
    ],
  },
  {
    name: 'lessons',
    titles: ['Lessons', 'Unterricht'],
    about: [
      'Who teaches what to whom. Everyone in one row meets at the same time.',
      'Wer wen worin unterrichtet. Alle in einer Zeile haben gleichzeitig Unterricht.',
    ],
    columns: [
      { ...named('Lesson', 'Unterricht')[0], hint: ['May be left empty', 'Darf leer bleiben'] },
      column('subjects', ['Subjects', 'Fächer'], references('subjects'), { aliases: ['Subject', 'Fach'] }),
      ...people,
      column('sessions', ['Sessions', 'Sitzungen'], sessions, {
        hint: ['2+1+1: a double and two singles', '2+1+1: eine Doppel- und zwei Einzelstunden'],
        aliases: ['Periods', 'Stunden', 'Verteilung'],
      }),
      column('rooms', ['Room groups', 'Raumgruppen'], roomNeeds, {
        hint: ['lab, or for two rooms gym: 2', 'Labor, oder für zwei Räume Halle: 2'],
        aliases: ['Room group', 'Raumgruppe'],
      }),
      {
        ...rooms,
        field: 'roomChoices',
        codec: roomChoices,
        hint: ['Either: R1 | R2. Both: R1; R2', 'Einer davon: R1 | R2. Beide: R1; R2'],
      },
      blocked,
      column('edge', ['Edge', 'Randstunde'], flag, {
        hint: ['yes: first or last of the day', 'ja: am Anfang oder Ende des Tages'],
      }),
      column('split.maxPerDay', ['Split: max a day', 'Teilung: max. am Tag'], number, {
        hint: ['Lets it meet several times a day', 'Erlaubt mehrere Sitzungen am Tag'],
      }),
      column('split.maxDays', ['Split: max days', 'Teilung: max. Tage'], number),
      column('split.together', ['Split: together', 'Teilung: zusammen'], flag, {
        hint: ['yes: always that many on a day', 'ja: immer so viele am Tag'],
      }),
      { ...size, rare: true },
      { ...name, rare: true },
      column('note', ['Note', 'Bemerkung'], text, { aliases: ['Notes', 'Comment', 'Kommentar'] }),
      column('fetIds', ['FET ids', 'FET-Nummern'], numbers, { rare: true }),
    ],
  },
  {
    name: 'limits',
    titles: ['Limits', 'Grenzen'],
    about: [
      'Further limits on the days of teachers and classes. Optional.',
      'Weitere Grenzen für die Tage von Lehrkräften und Klassen. Freiwillig.',
    ],
    columns: [
      column('rule', ['Rule', 'Regel'], rule(LIMITS)),
      ...people,
      column('value', ['Value', 'Wert'], number),
      column('periods.first', ['From period', 'Von Stunde'], number, {
        hint: ['For a lunch break', 'Für die Mittagspause'],
      }),
      column('periods.last', ['To period', 'Bis Stunde'], number),
      price,
    ],
  },
  {
    name: 'sessionRules',
    titles: ['Rules', 'Regeln'],
    about: [
      'Rules on when and where lessons meet. Optional.',
      'Regeln für Zeit und Ort von Unterricht. Freiwillig.',
    ],
    columns: [
      named()[0],
      column('rule', ['Rule', 'Regel'], rule(SESSION_RULES)),
      column('sessions', ['Lessons', 'Unterricht'], sessionReferences, {
        hint: ['a; b, or for its second session a: 2', 'a; b, oder für die zweite Sitzung a: 2'],
      }),
      column('slots', ['Times', 'Zeiten'], slots, { hint: blocked.hint }),
      column('value', ['Value', 'Wert'], number),
      rooms,
      price,
    ],
  },
  {
    name: 'fixings',
    titles: ['Pins', 'Fixierungen'],
    about: [
      'Sessions whose time or rooms are set. Optional.',
      'Sitzungen, deren Zeit oder Räume feststehen. Freiwillig.',
    ],
    columns: [
      column('lesson', ['Lesson', 'Unterricht'], reference('lessons')),
      column('length', ['Length', 'Länge'], number),
      weekday,
      period,
      rooms,
      column('session', ['Session', 'Sitzung'], number, {
        hint: ['Empty: any of that length', 'Leer: irgendeine dieser Länge'],
      }),
    ],
  },
  {
    name: 'standby',
    titles: ['Standby', 'Bereitschaft'],
    about: [
      'How many teachers are on call for cover. Optional.',
      'Wie viele Lehrkräfte für Vertretungen bereitstehen. Freiwillig.',
    ],
    columns: [
      weekday,
      period,
      column('wanted', ['Wanted', 'Gewünscht'], number),
      column('maxShortfall', ['Max shortfall', 'Max. fehlend'], number),
    ],
  },
];
