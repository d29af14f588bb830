import { createHash } from 'node:crypto';
import { type Message, msg, type Words } from '../../language/message';
import { LONGEST_KEY } from '../../school/plain/bounds';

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
  otherwise: Words = '',
): Message {
  const example = { date: '5-1', scientific: '1e2', number: '5.10' }[damage];
  const result = damage === 'date' ? msg('the date {text}', { text }) : msg('the number {text}', { text });
  return msg(
    'a spreadsheet has turned this into {result}, as it does with an entry such as {example}; format the cell as text and type it again{otherwise}',
    { result, example, otherwise },
  );
}

/** The wanted key, or one with a number if that is taken. It is then taken too. */
export function freeKey(wanted: string, taken: Set<unknown>): string {
  let key = shortened(wanted, LONGEST_KEY);
  // Starting from the count keeps thousands of alike rows quick.
  for (let number = 2; taken.has(key); number = number < 50 ? number + 1 : taken.size + number)
    key = shortened(`${wanted}-${number}`, LONGEST_KEY);
  taken.add(key);
  return key;
}
