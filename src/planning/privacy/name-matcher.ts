import { unique } from '../../common/collections';
import type { Person } from './person';

const WORD = /([\p{L}\p{M}\p{N}]+)/u;
/** Parts of a name that say nothing of whose it is. */
const TITLES = new Set(['dr', 'prof', 'mr', 'mrs', 'ms', 'miss', 'frau', 'herr', 'von', 'van', 'de', 'der']);
/** From this many letters on, a name is recognised in any case. Case tells a shorter key from a word. */
const CASELESS_FROM = 4;
const GENITIVES = ['s', 'es', 'ns', 'ens'];

type Fits = (word: string, wanted: string) => boolean;

/** Finds a person's keys and names in texts, word by word. */
export class NameMatcher {
  /** Each is a sequence of words, the longest first. */
  private readonly certain: string[][];
  private readonly possible: string[][];

  /** `otherNames` are the keys and names of everyone and everything else in the school. */
  constructor({ keys, names }: Person, otherNames: string[]) {
    const whole = unique([...keys, ...names])
      .map(wordsOf)
      .filter(({ length }) => length > 0);
    const parts = whole.flat().filter((word) => /\p{L}{2}/u.test(word) && !TITLES.has(word.toLowerCase()));
    const others = otherNames.map((name) => wordsOf(name.toLowerCase()));
    const taken = new Set([...others.flat(), ...others.map((words) => words.join(' '))]);
    const isTelling = (words: string[]): boolean => {
      const text = words.join(' ');
      return !taken.has(text.toLowerCase()) && text.length >= (/\p{L}/u.test(text) ? 2 : 5);
    };
    const longParts = parts.filter(({ length }) => length >= CASELESS_FROM);
    this.certain = longestFirst([...whole, ...longParts.map((word) => [word])].filter(isTelling));
    // A key such as "7" is in too many texts to be worth a question.
    this.possible = longestFirst(
      [...whole, ...parts.map((word) => [word])].filter((words) => !/^\d{1,2}$/.test(words.join())),
    );
  }

  /** Replaces the words that can only mean the person. */
  replaceCertain(text: string, standIn: string): string {
    return replaced(text, this.certain, isSameWord, standIn);
  }

  /** Also a first name, a short or shared surname, a genitive, a compound and another spelling of an umlaut. */
  replacePossible(text: string, standIn: string): string {
    return replaced(text, this.possible, isFormOf, standIn);
  }
}

function wordsOf(text: string): string[] {
  return text.split(WORD).filter((_, index) => index % 2 === 1);
}

function longestFirst(phrases: string[][]): string[][] {
  return phrases.toSorted((a, b) => b.length - a.length);
}

function isSameWord(word: string, wanted: string): boolean {
  return word === wanted || (wanted.length >= CASELESS_FROM && word.toLowerCase() === wanted.toLowerCase());
}

function isFormOf(word: string, wanted: string): boolean {
  // These scripts have no spaces between words.
  if (/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u.test(wanted))
    return word.includes(wanted);
  if (wanted.length < 3) return word === wanted || word === `${wanted}s`;
  const given = folded(word);
  const stem = folded(wanted);
  if (wanted.length >= CASELESS_FROM) return given.startsWith(stem) || given.endsWith(stem);
  return given === stem || GENITIVES.some((ending) => given === stem + ending);
}

/** "Müller", "Mueller" and "MULLER" are the same. */
function folded(word: string): string {
  return word
    .toLowerCase()
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replaceAll('ß', 'ss')
    .replace(/([aou])e/g, '$1');
}

function replaced(text: string, phrases: string[][], fits: Fits, standIn: string): string {
  // What lies between the words is at the even positions.
  const pieces = text.split(WORD);
  let result = pieces[0];
  for (let at = 1; at < pieces.length;) {
    const phrase = phrases.find((words) =>
      words.every((wanted, index) => fits(pieces[at + 2 * index] ?? '', wanted)),
    );
    const end = at + 2 * (phrase?.length ?? 1);
    result += (phrase ? standIn : pieces[at]) + pieces[end - 1];
    at = end;
  }
  return result;
}
