import { type Cell, textCell } from '../../table/table';
import type { SheetLesson } from './entries';
import { hasPeriods, isNumber, looksLikeSubject, PERIODS_IN_CELL } from './looks';
import { AMOUNTS, COLUMN_ROLES, type ColumnRole, type Meaning } from './meanings';

/** Some matrices have a subject's periods in one row and its teachers in the next. Such rows become one. */
export function pairedRows(entries: SheetLesson[]): SheetLesson[] {
  const holds = ({ spread }: SheetLesson, fits: (text: string) => boolean): boolean =>
    spread.length > 0 && spread.every(({ cell }) => fits(cell.text));
  const isName = (text: string): boolean => !hasPeriods(text);
  const paired: SheetLesson[] = [];
  for (const entry of entries) {
    const upper = paired.at(-1);
    const isPair =
      upper &&
      COLUMN_ROLES.every(
        (role) => !entry.cells[role] || entry.cells[role].text === upper.cells[role]?.text,
      ) &&
      ((holds(upper, isNumber) && holds(entry, isName)) || (holds(upper, isName) && holds(entry, isNumber)));
    if (isPair) for (const part of entry.spread) addToSpread(upper, part);
    else paired.push(entry);
  }
  return paired;
}

/** A second cell under one header goes on with the first. */
export function addToSpread({ spread }: SheetLesson, part: SheetLesson['spread'][number]): void {
  const first = spread.find(({ head }) => head.text === part.head.text);
  if (first) first.cell = { text: `${first.cell.text}\n${part.cell.text}`, origin: first.cell.origin };
  else spread.push(part);
}

/** An entry for each lesson in a row of a matrix or a timetable's grid. `inside` is what the words in its cells name. */
export function unfolded(entry: SheetLesson, inside: ColumnRole[], isPlaced: boolean): SheetLesson[] {
  const amount = AMOUNTS.find((means) => entry.cells[means]);
  return entry.spread.flatMap(({ head, holds, cell }) =>
    (cell.type || isPlaced ? [cell.text] : lessonsIn(cell.text))
      .filter((text) => /[\p{L}\p{N}?]/u.test(text))
      .map((text): SheetLesson => {
        const own = isPlaced ? placedIn(text, inside) : taughtIn(text, inside.at(0), amount !== undefined);
        const cells: SheetLesson['cells'] = { ...entry.cells, [holds]: head };
        for (const [means, part] of own) {
          const words = part === cell.text ? cell : trimmed(part);
          if (words) cells[means] = { ...words, origin: cell.origin };
        }
        // Periods that are merged down a matrix hold for each row, and couple nothing.
        if (cells.weeklyPeriods) cells.weeklyPeriods = { ...cells.weeklyPeriods, isContinued: false };
        return { ...entry, cells, spread: [] };
      }),
  );
}

function trimmed(text: string): Cell | undefined {
  return textCell(text.replace(/^[\s/:,(-]+|[\s/:,()-]+$/g, ''));
}

/** "Maths (AB)" or "Ma AB R1": the names in their usual order, and then the room. */
function placedIn(text: string, inside: ColumnRole[]): [Meaning, string][] {
  const words = text.split(' ');
  const areShort =
    looksLikeSubject(words[0]) && words.every((word) => /^\p{Lu}[\p{L}\d]{0,3}$|^\d+\p{L}?$/u.test(word));
  const parts = areShort ? words : text.split(/\n| [-–/] |[()]|\/(?=\p{L})/u).filter((part) => part.trim());
  return [...inside, 'rooms' as const].slice(0, parts.length).map((means, index) => [means, parts[index]]);
}

/** "4 AB": the periods, and whom or what the matrix does not name along its sides. */
function taughtIn(text: string, role: ColumnRole | undefined, hasAmount: boolean): [Meaning, string][] {
  // A subject's short name has no digit of its own, as a teacher's may.
  const periods = PERIODS_IN_CELL.exec(text) ?? (role === 'subjects' ? /(?<=^\p{L}+)\d$/u.exec(text) : null);
  if (!periods && hasAmount) return role ? [[role, text]] : [];
  if (!periods || !role) return [['weeklyPeriods', text]];
  const rest = text.slice(0, periods.index) + text.slice(periods.index + periods[0].length);
  return [
    ['weeklyPeriods', periods[0]],
    [role, rest.replace(/\(\s*(h|[Ss]td\.?)?\s*\)|(?<!\S)(h|[Ss]td\.?)(?!\S)/g, '')],
  ];
}

/** "D 4, M 5" are two lessons, and "AB, CD 2" is one. */
function lessonsIn(text: string): string[] {
  const isWhole = (part: string): boolean => hasPeriods(part) && /\p{L}/u.test(part);
  const lines = text.split(/[\n;]/).filter((line) => line.trim());
  return (lines.every(hasPeriods) ? lines : [lines.join(' ')]).flatMap((line) => {
    const parts = line.split(/, +|,(?=\p{L})| \/ /u);
    return parts.every(isWhole) ? parts : line;
  });
}
