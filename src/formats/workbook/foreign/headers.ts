import { unique } from '../../../common/collections';
import type { Row } from '../../table/table';
import { folded } from '../quoting';
import { HEADER_ROWS, LESSONS, slipFor, spellingsOf } from '../recognise';
import { looksLikeClass } from '../similar-names';

/** What a column of lessons can mean in a mapping, and the field that it then fills. */
export const COLUMN_MEANINGS = {
  classes: 'classes',
  subjects: 'subjects',
  teachers: 'teachers',
  weeklyPeriods: 'weeklyPeriods',
  sessions: 'sessions',
  doubles: 'doubleRange',
  rooms: 'roomChoices',
  pupilGroups: 'pupilGroups',
  weeks: 'weeks',
  coupling: 'coupling',
  band: 'band',
  note: 'note',
  ignore: undefined,
};

/** Words that give a header away, in the order in which they are tried. */
const TELLTALES: [string, RegExp][] = [
  ['doubleRange', /dopp|double/],
  [
    'weeklyPeriods',
    /stunden|^w?std|^wst|^ws$|^sws$|hours|^hrs|periods|prowoche|(per|a)week|^weekly|^anzahl$|lektionen|^lessons$|^count$/,
  ],
  ['roomChoices', /raum|raeume|room/],
  ['teachers', /^(?!klassenl)(.*lehr(?!plan|gang)|.*teacher|staff|tutor|instructor|dozent|l[kp]$|kuerzel$)/],
  ['subjects', /fach|faecher|subject|gegenstand|^kurs$|^course(name)?$/],
  ['classes', /klasse(?!nl)|^kl$|class|^form|^grade|^year|jahrgang|lerngruppe|^section/],
];

const KNOWN = spellingsOf(LESSONS.columns);

export function knownField(header: string): string | undefined {
  return KNOWN.get(folded(header))?.field;
}

/** The field that a header probably stands for. "Teacher 2" is one more column of teachers. */
export function likelyField(header: string): string | undefined {
  const word = folded(header).slice(0, 100);
  return (
    knownField(word.replace(/\d$/, '')) ??
    (word.length > 40 ? undefined : TELLTALES.find(([, pattern]) => pattern.test(word))?.[0]) ??
    slipFor(header, KNOWN)?.field
  );
}

export function isTotal(text: string): boolean {
  return /^(total|sum|summe|gesamt|insgesamt|soll|ist|differenz|deputat|σ|∑)(?!\p{L})/iu.test(text);
}

/** How much a row looks like the header of lessons: its telling words, and its classes as in a matrix. */
export function headerLikeness({ cells }: Row): number {
  const texts = cells.flatMap((cell) => cell?.text ?? []);
  const words = unique(texts.flatMap((text) => likelyField(text) ?? [])).length;
  return words + Math.min(2, Math.max(0, texts.filter(looksLikeClass).length - (words > 0 ? 0 : 1)));
}

/** For choosing a CSV file's separator. Rows that are equally wide speak for one too. */
export function foreignScore(rows: Row[]): number {
  const width = rows.at(0)?.cells.length ?? 0;
  const isEven = width > 2 && rows.slice(0, HEADER_ROWS).every(({ cells }) => cells.length === width);
  return Math.max(isEven ? 1.5 : 0, ...rows.slice(0, HEADER_ROWS).map(headerLikeness));
}
