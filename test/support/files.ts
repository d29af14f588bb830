import { readFiles, type School } from '../../src';
import { file } from './schools';

/** Reads files given as { name: text }. */
export const read = (files: Record<string, string | Uint8Array>, options?: object) =>
  readFiles(
    Object.entries(files).map(([name, content]) =>
      typeof content === 'string' ? file(name, content) : { name, bytes: content },
    ),
    options,
  );

export const notesOf = ({ notes }: { notes: any[] }, kind: string): string[] =>
  notes
    .filter((note) => note.kind === kind)
    .map(({ file: name, line, message }) => `${name}${line ? `:${line}` : ''}: ${message}`);

export const plain = (value: unknown) => JSON.parse(JSON.stringify(value));

const AWKWARD = [
  '=1+1',
  '+49',
  '-x',
  '@home',
  '5-1',
  '1e2',
  '007',
  '1.50',
  '01. Mai',
  '1,00E+02',
  '?',
  'a; b',
  'Meyer, A.',
  'x: 2',
  'p | q',
  '"quoted"',
  'say "hi',
  "'tick",
  ' padded ',
  'two\nlines',
  'tab\tbed',
  'cr\r\nlf',
  'back\\slash',
  'Mu\u0308ller',
  'Müller',
  '_x000D_',
  '<b>&amp;',
  '数学',
  '🎻',
  'Mon-Fri',
  'Day 1',
  '\ufffd',
  'TRUE',
  'Short name',
];

/** The school with every key and day replaced by one that files find hard. */
export function withAwkwardNames(school: School, seed: number): School {
  const lists = [
    'buildings',
    'roomGroups',
    'rooms',
    'subjects',
    'teachers',
    'classes',
    'pupilGroups',
    'lessons',
    'sessionRules',
  ];
  const keys = [
    ...school.week.days,
    ...lists.flatMap((list) => school[list].map(({ id }) => id)),
    school.name,
    'choir',
  ];
  const names = new Map(
    keys.map((key, index) => [
      key,
      AWKWARD[(index + 7 * seed) % AWKWARD.length] + (index < AWKWARD.length ? '' : `#${index}`),
    ]),
  );
  return JSON.parse(
    JSON.stringify(school).replace(/"([^"]*)"/g, (whole, key) =>
      names.has(key) ? JSON.stringify(names.get(key)) : whole,
    ),
  );
}
