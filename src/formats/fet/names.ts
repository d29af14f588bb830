import { msg } from '../../language/message';
import { LONGEST_KEY, LONGEST_TEXT } from '../../school/plain/bounds';
import type { FetElement } from './entry';

/** Something with a name. `name` is its `id` in the school, and `written` what the file calls it. They mostly agree. */
export interface Named {
  name: string;
  written: string;
  longName: string | undefined;
  entry: FetElement;
}

/**
 * FET only warns of most repeated names. An entry that is no more than its name is merged with the first. A day or hour
 * is renamed, in the solved file too, since no lock could name it.
 */
type Repeats = 'merged' | 'renamed' | 'refused';

/** By their written names, which can be empty or longer than a school's. */
export function readNames(entries: FetElement[], repeats: Repeats): Map<string, Named> {
  const found = new Map<string, Named>();
  const taken = new Set(entries.map((entry) => entry.optional('Name')));
  for (const entry of entries) {
    const field = entry.all('Name').at(0)?.element;
    let written = field?.text ?? entry.text('Name');
    if (found.has(written)) {
      const repeated = msg('duplicate name "{name}"', { name: written });
      if (repeats === 'refused') entry.complain(repeated);
      if (repeats === 'merged') entry.note('merged', repeated);
      if (repeats !== 'renamed' || !field) continue;
      written = field.text = unusedName(written, taken);
      entry.note('assumed', msg('its name is taken, so it is called "{name}"', { name: written }));
    }
    const name = written === '' || written.length > LONGEST_KEY ? unusedName(written, taken) : written;
    if (field && written === '')
      entry.note('assumed', msg('it has no name, so it is called "{name}"', { name }));
    const longName = entry.optional('Long_Name') ?? (written.length > LONGEST_KEY ? written : undefined);
    found.set(written, { name, written, longName: longName && cut(longName, LONGEST_TEXT), entry });
  }
  return found;
}

/** The other formats mark a shortened name with a hash. Loading that module would slow the start of every solve. */
export function cut(text: string, longest: number): string {
  return text.length > longest ? `${text.slice(0, longest - 1).replace(/\p{Cs}$/u, '')}…` : text;
}

function unusedName(written: string, taken: Set<string | undefined>): string {
  const stem = cut(written || '?', LONGEST_KEY - 10);
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem}-${number}`;
  taken.add(name);
  return name;
}

export function names(items: Iterable<Named>): string[] {
  return Array.from(items, ({ name }) => name);
}
