import type { Difference, Place } from '../school/compare';
import { describeProblem } from '../school/input-error';
import { counted, listed } from '../school/words';
import { RULES } from '../problem/rules/list';
import type { Evaluation } from '../problem/evaluation';
import type { Explanation } from '../solver/diagnosis/conflict';
import type { Note } from '../formats/report';

const NOTE_WORDS: Record<Note['kind'], string> = {
  read: 'Read',
  leftOut: 'Left out',
  assumed: 'Assumed',
  merged: 'Merged',
};

function printList(heading: string, lines: string[], most = Infinity): void {
  if (lines.length === 0) return;
  console.log(`\n${heading}`);
  for (const line of lines.slice(0, most)) console.log(`  - ${line}`);
  if (lines.length > most)
    console.log(`  … and ${lines.length - most} more; "stecktafel check" lists them all.`);
}

export function printNotes(notes: Note[]): void {
  for (const note of notes) console.error(`${NOTE_WORDS[note.kind]}: ${describeProblem(note)}`);
}

/** The cost by goal, and then what is broken. */
export function printEvaluation({ cost, costs, violations }: Evaluation, most?: number): void {
  const rows = [
    ['', 'units', 'cost'],
    ...costs.map((item) => [RULES[item.rule].title, String(item.amount), String(item.cost)]),
    ['Total', '', String(cost)],
  ];
  const width = (column: number): number => Math.max(...rows.map((row) => row[column].length));
  for (const [title, amount, own] of rows)
    console.log(`  ${title.padEnd(width(0))}  ${amount.padStart(width(1))}  ${own.padStart(width(2))}`);
  const hard = violations.filter((violation) => violation.hard);
  printList(
    'Broken hard rules:',
    hard.map(({ rule, message }) => `[${rule}] ${message}`),
    most,
  );
  const priced = violations.filter((violation) => !violation.hard);
  printList(
    'Broken at a price:',
    priced.map(({ rule, message, cost: own }) => `[${rule}] ${message} Cost: ${own}.`),
    most,
  );
}

export function printExplanation({ conflicts, suggestion }: Explanation): void {
  console.log('Impossible: no timetable can keep all hard rules.');
  printList(
    'Why:',
    conflicts.map(({ message }) => message),
  );
  if (suggestion) console.log(`\n${suggestion.message}`);
  printList('A timetable then breaks:', suggestion?.breaks ?? [], 10);
}

export function printMoves(differences: Difference[]): void {
  const where = (place?: Place): string =>
    place
      ? `${place.day}, period ${place.period}${place.rooms.length > 0 ? ` (${listed(place.rooms)})` : ''}`
      : 'unplaced';
  const lines = (moved: boolean): string[] =>
    differences
      .filter((own) => own.moved === moved)
      .map(({ lesson, from, to }) => `${lesson}: ${where(from)} -> ${where(to)}`);
  if (lines(true).length === 0) console.log('\nMoved 0 sessions.');
  printList(`Moved ${counted(lines(true).length, 'session')}:`, lines(true));
  printList('In other rooms at the same time:', lines(false));
}
