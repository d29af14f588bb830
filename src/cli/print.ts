import { groupBy, keysOf } from '../common/collections';
import { type Numbering, periodNumber } from '../common/periods';
import { joined, listed, type Message, msg, type Words } from '../language/message';
import { dayName } from '../language/weekdays';
import { messageOf } from '../language/worded';
import type { Difference, Place } from '../school/compare';
import { describeProblem } from '../school/input-error';
import { type Total, TOTAL_TITLES, type Totals, TOTALS } from '../school/plain/totals';
import { FIGURE_TITLES, figureColumns, type Figures, PEOPLE_TITLES } from '../problem/advice/figures';
import type { Evaluation } from '../problem/evaluation';
import { RULES } from '../problem/rules/list';
import { type Explanation, suggestionIn } from '../solver/explanation';
import type { Note } from '../formats/report';
import { LANGUAGE, localised, tell, warn } from './output';

/** So many are listed of what breaks one rule. */
const FEW = 5;

const NOTE_WORDS: Record<Note['kind'], Message> = {
  read: msg('Read'),
  leftOut: msg('Left out'),
  assumed: msg('Assumed'),
  merged: msg('Merged'),
};

/** A mean over the kinds of week can have many digits. */
function rounded(value: number): string {
  return String(Number(value.toFixed(3)));
}

function printList(heading: Message, lines: Words[], most = Infinity): void {
  if (lines.length === 0) return;
  tell('\n', heading);
  for (const line of lines.slice(0, most)) tell('  - ', line);
  if (lines.length > most) tell('  ', msg('… and {count} more.', { count: lines.length - most }));
}

/** The first few of each cause, and how many there are in all. */
function fewOfEach<Item>(
  items: Item[],
  causeOf: (item: Item) => string,
  describe: (item: Item) => Message,
  most: number,
): Message[] {
  return [...groupBy(items, causeOf)].flatMap(([cause, alike]) => [
    ...alike.slice(0, most).map(describe),
    ...(alike.length > most
      ? [
          msg('[{cause}] … {count} times in all; "stecktafel check --all" lists each.', {
            cause,
            count: alike.length,
          }),
        ]
      : []),
  ]);
}

function printTable(given: Words[][]): void {
  const rows = given.map((row) => row.map(localised));
  const widths = rows[0].map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  for (const row of rows)
    tell(
      row
        .map((cell, column) => `  ${column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column])}`)
        .join('')
        .trimEnd(),
    );
}

/** The `most` worst off of each kind. */
export function printFigures(all: Figures[], most = Infinity): void {
  for (const kind of keysOf(PEOPLE_TITLES)) {
    const people = all
      .filter((own) => own.kind === kind && (most === Infinity || own.burden > 0))
      .slice(0, most);
    if (people.length === 0) continue;
    tell('\n', msg('{people}, the worst off first', { people: PEOPLE_TITLES[kind] }));
    const columns = figureColumns(people);
    printTable([
      ['', ...columns.map((column) => FIGURE_TITLES[column])],
      ...people.map((own) => [own.key, ...columns.map((column) => rounded(own[column] ?? 0))]),
    ]);
  }
}

/** A timetable's totals, beside those of the school's own if there are any. */
export function printTotals(totals: Totals, toBeat: Partial<Totals> | undefined): void {
  tell('\n', msg('What staff and pupils see'));
  const beside = (total: Total): Words[] => {
    const own = toBeat?.[total];
    return own === undefined ? ['', ''] : [String(own), totals[total] > own ? msg('behind') : ''];
  };
  printTable([
    ['', msg('this timetable'), toBeat ? msg('the school’s own') : '', ''],
    ...TOTALS.map((total) => [TOTAL_TITLES[total], String(totals[total]), ...beside(total)]),
  ]);
}

export function printNotes(notes: Note[]): void {
  for (const note of notes) warn(joined([NOTE_WORDS[note.kind], describeProblem(note)], ': '));
}

/** The cost by goal, and then what is broken. */
export function printEvaluation({ cost, costs, violations }: Evaluation, mostOfRule = FEW): void {
  const rows = [
    ['', msg('units'), msg('cost')],
    ...costs.map((item) => [RULES[item.rule].title, rounded(item.amount), rounded(item.cost)]),
    [msg('Total'), '', rounded(cost)],
  ];
  printTable(rows);
  const lines = (hard: boolean): Message[] =>
    fewOfEach(
      violations.filter((violation) => violation.hard === hard),
      ({ rule }) => rule,
      ({ rule, message, cost }) =>
        joined([`[${rule}]`, message, !hard && msg('Cost: {cost}.', { cost: rounded(cost) })]),
      mostOfRule,
    );
  printList(msg('Broken hard rules:'), lines(true));
  printList(msg('Broken at a price:'), lines(false));
}

export function printExplanation({ conflicts, suggestion }: Explanation, mostOfRule = FEW): void {
  tell(msg('Impossible: no timetable can keep all hard rules.'));
  printList(
    msg('Why:'),
    fewOfEach(conflicts, ({ rules }) => rules.join(', '), messageOf, mostOfRule),
  );
  if (!suggestion) return;
  const { message, breaks } = suggestionIn(suggestion, LANGUAGE);
  tell('\n', message);
  printList(msg('A timetable then breaks:'), breaks, 10);
}

export function printMoves(differences: Difference[], week: Numbering): void {
  const where = (place?: Place): Message =>
    place
      ? joined([
          msg('{day}, period {period}', {
            day: dayName(place.day),
            period: periodNumber(week, place.period),
          }),
          place.teachers && listed(place.teachers),
          place.rooms.length > 0 && `(${localised(listed(place.rooms))})`,
        ])
      : msg('unplaced');
  const lines = (some: Difference[]): Message[] =>
    some.map(({ lesson, from, to }) => joined([`${lesson}:`, where(from), '->', where(to)]));
  const moved = differences.filter((difference) => difference.moved);
  const inPlace = differences.filter((difference) => !difference.moved && !difference.lostRoom);
  const roomless = differences.filter(({ lostRoom }) => lostRoom);
  if (differences.length === 0) tell('\n', msg('Moved 0 sessions.'));
  printList(
    msg('Moved {count, plural, one {# session} other {# sessions}}:', { count: moved.length }),
    lines(moved),
  );
  printList(
    msg(
      'Gave {count, plural, one {# session} other {# sessions}} other rooms or teachers at the same time:',
      {
        count: inPlace.length,
      },
    ),
    lines(inPlace),
  );
  printList(
    msg(
      '{count, plural, one {# session loses} other {# sessions lose}} a room, since no move was found that keeps it:',
      {
        count: roomless.length,
      },
    ),
    lines(roomless),
  );
}
