import type { Flaw, Path } from './input-error';
import { each } from './references';
import type { Term } from './school';
import type { Draft } from './shape';
import type { Bilingual } from './words';

export const DAY_MS = 24 * 3600 * 1000;
const LONGEST_TERM_DAYS = 731;
const MOST_HOLIDAYS = 500;

export function checkTerm(term: Draft<Term> | undefined, at: Path): Flaw[] {
  if (!term) return [];
  const flaws: Flaw[] = [];
  const checkOrder = ({ firstDay, lastDay }: { firstDay?: string; lastDay?: string }, path: Path): void => {
    if (firstDay && lastDay && lastDay < firstDay)
      flaws.push({
        path: [...path, 'lastDay'],
        message: [
          `${lastDay} is before the first day, ${firstDay}`,
          `${lastDay} liegt vor dem ersten Tag, ${firstDay}`,
        ],
      });
  };
  checkOrder(term, at);
  each(term.holidays, [...at, 'holidays'], checkOrder);
  if (Date.parse(term.lastDay ?? '') - Date.parse(term.firstDay ?? '') > LONGEST_TERM_DAYS * DAY_MS)
    flaws.push({
      path: [...at, 'lastDay'],
      message: ['a term can last two years at most', 'ein Planungszeitraum darf höchstens zwei Jahre dauern'],
    });
  if ((term.holidays?.length ?? 0) > MOST_HOLIDAYS)
    flaws.push({
      path: [...at, 'holidays'],
      message: [
        `must have at most ${MOST_HOLIDAYS} entries`,
        `darf höchstens ${MOST_HOLIDAYS} Einträge haben`,
      ],
    });
  if (term.timeZone !== undefined && !isTimeZone(term.timeZone)) {
    const message: Bilingual = [
      `unknown time zone "${term.timeZone}"; write it like "Europe/Berlin"`,
      `Zeitzone "${term.timeZone}" ist unbekannt; schreiben Sie sie wie "Europe/Berlin"`,
    ];
    flaws.push({ path: [...at, 'timeZone'], message });
  }
  return flaws;
}

const knownZones = new Set<string>();

function isTimeZone(timeZone: string): boolean {
  try {
    // Every edit checks the school, and making a format is slow.
    if (!knownZones.has(timeZone))
      knownZones.add(new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone);
    return true;
  } catch {
    return false;
  }
}
