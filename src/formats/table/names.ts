import { createHash } from 'node:crypto';
import type { Bilingual } from '../../school/words';

export const LONGEST_KEY = 200;
export const LONGEST_TEXT = 1000;

/** Cuts a name that is too long. The mark at its end keeps two such names apart. */
export function shortened(name: string, longest: number): string {
  if (name.length <= longest) return name;
  const mark = createHash('sha256').update(name).digest('hex').slice(0, 6);
  return `${name.slice(0, longest - 8).replace(/\p{Cs}$/u, '')}…${mark}`;
}

const MONTH = '(jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])\\.?';
const DATE = new RegExp(
  `^(\\d\\d?(\\. ?|-)${MONTH}([ -]\\d{2,4})?|${MONTH}[ -]\\d\\d|\\d\\d?([./])\\d\\d?[./]\\d{4}|\\d\\d?/\\d\\d?/\\d\\d|\\d{4}-\\d\\d-\\d\\d)$`,
  'i',
);

/** What a spreadsheet has done to a name such as 5-1 or 1e2, as far as the text that it saved shows. */
export function damageIn(text: string): 'date' | 'scientific' | undefined {
  return DATE.test(text) ? 'date' : /^\d([.,]\d+)?E[+-]\d\d+$/.test(text) ? 'scientific' : undefined;
}

export function describeDamage(
  text: string,
  damage: 'date' | 'scientific' | 'number',
  otherwise: Bilingual = ['', ''],
): Bilingual {
  const [kind, example] = {
    date: ['date', '5-1'],
    scientific: ['number', '1e2'],
    number: ['number', '5.10'],
  }[damage];
  return [
    `a spreadsheet has turned this into the ${kind} ${text}, as it does with an entry such as ${example}; format the cell as text and type it again${otherwise[0]}`,
    `eine Tabellenkalkulation hat daraus ${damage === 'date' ? 'das Datum' : 'die Zahl'} ${text} gemacht, wie aus einer Eingabe wie ${example}; formatieren Sie die Zelle als Text und geben Sie den Wert neu ein${otherwise[1]}`,
  ];
}
