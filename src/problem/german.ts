import { counted } from '../school/words';
import type { Facts, RuleName } from './rules/list';

type Explain = (facts: Facts) => string;

const periods = (amount: number): string => counted(amount, 'Stunde', 'Stunden');
const gaps = (amount: number): string => counted(amount, 'Springstunde', 'Springstunden');
const onDays = (amount: number): string => `an ${counted(amount, 'Tag', 'Tagen')}`;

const tooManyGaps: Explain = ({ who, value, bound }) =>
  `${who} hat ${gaps(value)} in der Woche, darf aber höchstens ${bound} haben`;
const startsLate: Explain = ({ who, when, value, bound }) =>
  `${who} beginnt ${when} in Stunde ${value + 1}, muss aber spätestens in Stunde ${bound + 1} beginnen`;
const dayTooShort: Explain = ({ who, when, value, bound }) =>
  `${who} hat ${when} ${periods(value)}, braucht aber mindestens ${bound}`;
const dayTooLong: Explain = ({ who, when, value, bound }) =>
  `${who} hat ${when} ${periods(value)}, darf aber höchstens ${bound} haben`;
const travels: Explain = ({ who, sessions }) =>
  `${who} muss zwischen ${sessions} ohne große Pause das Gebäude wechseln`;
const standbyShort: Explain = ({ when, value, bound }) =>
  `die Bereitschaft ${when} hat ${counted(value, 'Lehrkraft', 'Lehrkräfte')}, braucht aber ${bound}`;
const wrongRoom: Explain = ({ sessions, rooms, wantedRooms }) =>
  `die Sitzung ${sessions} soll ${wantedRooms} haben, hat aber ${rooms}`;
const one =
  (fault: string): Explain =>
  ({ sessions }) =>
    `die Sitzung ${sessions} ${fault}`;
const must =
  (demand: string): Explain =>
  ({ sessions }) =>
    `die Sitzungen ${sessions} müssen ${demand}`;

/** The catalogue in German: each rule's title and sentence. */
export const GERMAN_RULES: Record<RuleName, [title: string, explain: Explain]> = {
  complete: ['Jede Sitzung ist gesetzt', ({ sessions }) => `im Stundenplan fehlt ${sessions}`],
  clash: [
    'Niemand ist an zwei Orten zugleich',
    ({ who, when, uses }) => `${who} wird ${when} mehrfach gebraucht: für ${uses}`,
  ],
  rooms: [
    'Eine Sitzung hat ihre Räume',
    ({ sessions, rooms, wantedRooms }) => `die Sitzung ${sessions} braucht ${wantedRooms}, hat aber ${rooms}`,
  ],
  blocked: [
    'Sperrzeiten bleiben frei',
    ({ who, when, uses }) => `${who} ist ${when} gesperrt, wird aber für ${uses} gebraucht`,
  ],
  classGaps: [
    'Eine Klasse hat keine Springstunden',
    ({ who, when }) => `${who} hat ${when} eine Springstunde`,
  ],
  oncePerDay: [
    'Ein Fach einmal am Tag',
    ({ who, when, family, value, sessions }) => `${who} hat ${when} ${value}-mal ${family}: ${sessions}`,
  ],
  oncePerDayLimit: [
    'Höchstzahl eines Fachs am Tag',
    ({ who, when, family, value, bound, sessions }) =>
      `${who} hat ${when} ${value}-mal ${family}, erlaubt ist es höchstens ${bound}-mal: ${sessions}`,
  ],
  splitLimits: [
    'Eine Teilung hält ihre Grenzen ein',
    ({ who, when, daily, value, bound }) =>
      daily
        ? `${who} hat ${when} ${value} Sitzungen, darf aber höchstens ${bound} haben`
        : `${who} findet ${onDays(value)} statt, darf es aber höchstens ${onDays(bound)}`,
  ],
  splitTogether: [
    'Sitzungen einer Teilung am selben Tag',
    ({ who, when, value, bound }) =>
      `${who} hat ${when} ${counted(value, 'Sitzung', 'Sitzungen')}, braucht aber an jedem seiner Tage ${bound}`,
  ],
  edge: [
    'Eine Randstunde liegt am Rand',
    ({ who, sessions }) =>
      `die Randstunde ${sessions} liegt für ${who} weder am Anfang noch am Ende des Tages`,
  ],
  fixing: [
    'Fixierungen werden eingehalten',
    ({ who, pin, sessions, rooms, pinsRooms }) =>
      `${who} ist ${pin} fixiert, der Stundenplan hat aber ${sessions}${pinsRooms ? ` und dafür ${rooms}` : ''}`,
  ],
  classTravel: ['Klassen wechseln das Gebäude in großen Pausen', travels],
  teacherTravel: ['Lehrkräfte wechseln das Gebäude in großen Pausen', travels],
  freeDays: [
    'Lehrkräfte haben ihre freien Tage',
    ({ who, days, value, bound }) =>
      `${who} hat ${counted(days - value, 'freien Tag', 'freie Tage')}, braucht aber ${days - bound}`,
  ],
  doubleAcrossBreak: [
    'Keine Doppelstunde über eine große Pause',
    ({ sessions }) => `die Doppelstunde ${sessions} geht über eine große Pause`,
  ],
  teacherDayLoad: ['Höchste Tageslast einer Lehrkraft', dayTooLong],
  shortDay: ['Kürzester Tag einer Klasse', dayTooShort],
  longDay: ['Längster Tag einer Klasse', dayTooLong],
  latestStart: ['Spätester Beginn einer Klasse', startsLate],
  teacherMaxGaps: ['Springstunden einer Lehrkraft je Woche', tooManyGaps],
  teacherExtraGaps: ['Zusätzliche Springstunden einer Lehrkraft', tooManyGaps],
  standbyMinimum: ['Mindestbereitschaft', standbyShort],
  coreTime: [
    'Jede Klasse hat in der Kernzeit Unterricht',
    ({ who, when }) => `${who} hat ${when} keinen Unterricht, obwohl Kernzeit ist`,
  ],

  minPeriodsPerDay: ['Mindeststunden an einem Unterrichtstag', dayTooShort],
  maxPeriodsPerDay: ['Höchststunden am Tag', dayTooLong],
  maxDaysPerWeek: [
    'Höchstzahl der Tage',
    ({ who, when, value, bound }) =>
      `${who} ist ${when} ${onDays(value)} eingesetzt, darf es aber höchstens ${onDays(bound)} sein`,
  ],
  maxPeriodsInRow: [
    'Höchststunden am Stück',
    ({ who, when, value, bound }) =>
      `${who} hat ${when} ${periods(value)} am Stück, darf aber höchstens ${bound} haben`,
  ],
  maxSpanPerDay: [
    'Längste Anwesenheit am Tag',
    ({ who, when, value, bound }) =>
      `${who} ist ${when} ${periods(value)} anwesend, erlaubt sind höchstens ${bound}`,
  ],
  maxGapsPerDay: [
    'Höchstzahl der Springstunden am Tag',
    ({ who, when, value, bound }) =>
      `${who} hat ${when} ${gaps(value)}, darf aber höchstens ${bound} am Tag haben`,
  ],
  lunchBreak: [
    'Mittagspause',
    ({ who, when, periodCount, value, bound }) =>
      `${who} hat ${when} ${periods(periodCount - value)} Mittagspause, braucht aber ${periodCount - bound}`,
  ],
  timeWish: [
    'Zeitwünsche',
    ({ who, when, value }) => `${who} hätte ${when} ${value > 0 ? 'lieber keinen' : 'gern'} Unterricht`,
  ],
  minDaysPerWeek: [
    'Mindestzahl der Tage',
    ({ who, value, bound }) => `${who} hat ${onDays(value)} Unterricht, braucht aber mindestens ${bound}`,
  ],
  maxGapsPerWeek: ['Höchstzahl der Springstunden je Woche', tooManyGaps],
  maxLateStarts: [
    'Höchstzahl später Anfänge',
    (facts) =>
      facts.daily
        ? startsLate(facts)
        : `${facts.who} beginnt ${onDays(facts.value)} spät, darf das aber höchstens ${onDays(facts.bound)}`,
  ],

  allowedTimes: ['Erlaubte Zeiten', one('liegt außerhalb ihrer erlaubten Zeiten')],
  allowedStarts: ['Erlaubte Anfänge', one('beginnt nicht zu einer erlaubten Zeit')],
  forbiddenTimes: ['Verbotene Zeiten', one('berührt eine ihrer verbotenen Zeiten')],
  forbiddenStarts: ['Verbotene Anfänge', one('beginnt zu einer verbotenen Zeit')],
  maxDaysApart: [
    'Höchstabstand in Tagen',
    ({ sessions, bound }) =>
      `die Sitzungen ${sessions} dürfen höchstens ${counted(bound, 'Tag', 'Tage')} auseinanderliegen`,
  ],
  minPeriodsApart: [
    'Mindestabstand in Stunden',
    ({ sessions, bound }) => `die Sitzungen ${sessions} brauchen mindestens ${periods(bound)} Abstand`,
  ],
  sameStart: ['Gleichzeitig', must('gleichzeitig beginnen')],
  sameDay: ['Am selben Tag', must('am selben Tag liegen')],
  samePeriod: ['In derselben Stunde', must('in derselben Stunde des Tages beginnen')],
  consecutive: ['Direkt nacheinander', must('in dieser Reihenfolge direkt aufeinander folgen')],
  grouped: ['Im Block', must('einen lückenlosen Block bilden')],
  ordered: ['In Reihenfolge', must('in der Woche in dieser Reihenfolge liegen')],
  orderedIfSameDay: [
    'In Reihenfolge, wenn am selben Tag',
    must('am selben Tag in dieser Reihenfolge liegen'),
  ],
  lastInDay: [
    'Zuletzt am Tag',
    ({ who, sessions }) => `die Sitzung ${sessions} ist für ${who} nicht die letzte des Tages`,
  ],
  minDaysApart: [
    'Mindestabstand in Tagen',
    ({ sessions, bound }) =>
      `die Sitzungen ${sessions} müssen ${bound === 1 ? 'an verschiedenen Tagen liegen' : `mindestens ${bound} Tage auseinanderliegen`}`,
  ],
  maxSessionsPerDay: [
    'Höchstzahl der Sitzungen am Tag',
    ({ sessions, bound }) => `am selben Tag erlaubt: höchstens ${bound} der Sitzungen ${sessions}`,
  ],
  maxCombinedPerDay: [
    'Höchststunden bestimmter Sitzungen am Tag',
    ({ who, sessions, value, bound }) =>
      `${who} hat ${periods(value)} aus ${sessions}, darf aber höchstens ${bound} am Tag haben`,
  ],
  maxCombinedInRow: [
    'Höchststunden bestimmter Sitzungen am Stück',
    ({ who, sessions, value, bound }) =>
      `${who} hat ${periods(value)} am Stück aus ${sessions}, darf aber höchstens ${bound} haben`,
  ],
  adjacentIfSameDay: ['Benachbart, wenn am selben Tag', must('am selben Tag direkt nebeneinanderliegen')],
  notOverlapping: ['Nicht gleichzeitig', must('zu verschiedenen Zeiten liegen')],
  preferredRooms: ['Bevorzugte Räume', wrongRoom],
  homeRooms: ['Stammräume', wrongRoom],
  roomCapacity: [
    'Ein Raum fasst seine Gruppe',
    ({ sessions, rooms }) =>
      `die Sitzung ${sessions} braucht einen Raum mit Platz für alle, hat aber ${rooms}`,
  ],

  moved: [
    'Höchstzahl verlegter Sitzungen',
    ({ value, bound }) => `verlegte Sitzungen: ${value}, erlaubt sind höchstens ${bound}`,
  ],
  staysPut: [
    'Nur Sitzungen der gewählten Klassen und Lehrkräfte werden verlegt',
    one('war nicht zum Verlegen ausgewählt'),
  ],

  earlyStart: [
    'Früher Beginn',
    ({ who, when, value }) => `die Stunden von ${who} ${when} zählen ${value} Punkte; frühere zählen weniger`,
  ],
  teacherGaps: [
    'Springstunden der Lehrkräfte',
    ({ who, when, value }) => `${who} hat ${when} ${gaps(value)}, Bereitschaft eingerechnet`,
  ],
  standby: ['Fehlende Bereitschaft', standbyShort],
};
