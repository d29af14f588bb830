import { RELAXATIONS } from '../../problem/rules/list';
import { titleOf } from '../../problem/phrases';
import { type Column, column } from './columns';
import * as times from './times';
import { date, flag, key, number, numbers, text } from './values';

/** The rows of the sheet "School". The grid comes first, since others are read by it. */
export const SETTINGS: Column[] = [
  column('name', ['Name', 'Name'], text, { aliases: ['School', 'Schule', 'Schulname'] }),
  column('week.days', ['Days', 'Tage'], times.days, {
    hint: ['Mon; Tue; Wed; Thu; Fri', 'Mo; Di; Mi; Do; Fr'],
  }),
  column('week.periods', ['Periods a day', 'Stunden am Tag'], number, { aliases: ['Periods', 'Stunden'] }),
  column('week.longBreaksAfter', ['Long breaks after', 'Große Pausen nach'], numbers, {
    hint: ['Periods, such as 2; 4', 'Stunden, etwa 2; 4'],
  }),
  column('week.coreTime.first', ['Core time from', 'Kernzeit von'], number, {
    hint: ['Every class is taught in core time', 'In der Kernzeit hat jede Klasse Unterricht'],
  }),
  column('week.coreTime.last', ['Core time to', 'Kernzeit bis'], number),
  column('week.blocked', ['Closed', 'Geschlossen'], times.slots, {
    hint: ['Such as Fri 7-8', 'Etwa Fr 7-8'],
  }),
  column('term.firstDay', ['First day of term', 'Erster Schultag'], date, {
    hint: ['Only for calendars: 2026-09-14', 'Nur für Kalender: 14.09.2026'],
  }),
  column('term.lastDay', ['Last day of term', 'Letzter Schultag'], date),
  column('term.timeZone', ['Time zone', 'Zeitzone'], key, {
    hint: ['Such as Europe/London', 'Etwa Europe/Berlin'],
  }),
  column('rules.oncePerDay', ['A subject once a day', 'Ein Fach einmal am Tag'], flag),
  column('rules.noClassGaps', ['No gaps for classes', 'Keine Springstunden für Klassen'], flag),
  column(
    'rules.keepDoublesWhole',
    ['No double across a long break', 'Keine Doppelstunde über große Pause'],
    flag,
  ),
  column('rules.enforceLatestStart', ['Latest start is binding', 'Spätester Beginn ist bindend'], flag),
  column(
    'rules.maxSameSubjectPerDay',
    ['Most meetings of a subject a day', 'Höchstzahl eines Fachs am Tag'],
    number,
    { hint: ['If "once a day" has a price below', 'Falls „einmal am Tag“ unten einen Preis hat'] },
  ),
  column('weights.earlyStart', ['Weight: early start', 'Gewicht: früher Beginn'], number, {
    hint: [
      'The higher a weight, the more its goal counts',
      'Je höher ein Gewicht, desto mehr zählt sein Ziel',
    ],
  }),
  column('weights.teacherGaps', ['Weight: teacher gaps', 'Gewicht: Springstunden'], number),
  column('weights.standby', ['Weight: missing standby', 'Gewicht: fehlende Bereitschaft'], number),
  ...RELAXATIONS.map((rule, index) =>
    column(`relax.${rule}`, [`Price: ${titleOf(rule, 'en')}`, `Preis: ${titleOf(rule, 'de')}`], number, {
      hint:
        index > 0
          ? undefined
          : [
              'With a price, a rule may be broken. Empty: it must hold',
              'Mit Preis darf eine Regel verletzt werden. Leer: Sie muss gelten',
            ],
    }),
  ),
];
