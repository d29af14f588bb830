import { unique } from '../../common/collections';
import { msg } from '../../language/message';
import { spellings } from '../../language/say';
import { ENTITY_WORDS } from '../../school/entity-names';
import { key, text as anyText } from '../../school/fields';
import type { Names } from '../../store/naming/naming';
import { checked } from '../checked';
import { Refusal } from '../refusal';
import type { Mentions } from './mentions';
import { PERSON_LISTS } from './person';

/** An owner's decision on a mention. To keep it, `by` is the text itself. */
export interface Replacement {
  text: string;
  by: string;
}

/** Says what each stored text becomes when a person is erased. The same key always gives the same, so references stay whole. */
export class Rewriter {
  /** The texts on which nobody has decided, and which may still name the person afterwards. */
  readonly kept: string[];
  private readonly outcomes: Map<string, string>;
  private readonly ownNames: string[];
  /** The person's keys and names, and all other keys that have one of them in it. */
  private readonly namesInSentences: RegExp;
  /** "teacher " or "pupil " in any language, at the end of a text. */
  private readonly title: RegExp;

  constructor(
    private readonly found: Mentions,
    replacements: Replacement[] = [],
  ) {
    const { person, mentions, otherKeys, matcher, standIn } = found;
    this.outcomes = decide(found, replacements);
    this.ownNames = [...person.keys, ...person.names];
    const lookAlikes = [...otherKeys].filter(
      (other) =>
        matcher.replacePossible(other, standIn) !== other || this.ownNames.some((own) => other.includes(own)),
    );
    const names = unique([...this.ownNames, ...lookAlikes]).sort((a, b) => b.length - a.length);
    this.namesInSentences = new RegExp(
      `(?<![\\p{L}\\p{N}])(${names.map(escaped).join('|')})(?![\\p{L}\\p{N}])`,
      'u',
    );
    this.title = new RegExp(
      `(${spellings(ENTITY_WORDS[PERSON_LISTS[person.kind]]).map(escaped).join('|')}) "?$`,
      'iu',
    );
    this.kept = mentions
      .filter(
        ({ text, suggestion, byDefault }) =>
          byDefault !== suggestion && !replacements.some((own) => own.text === text),
      )
      .map(({ byDefault }) => byDefault);
  }

  /** `isAboutThem` says that the document involves the person, so that their key means them even if a subject has it too. */
  text(text: string, names: Names | undefined, isAboutThem: boolean): string {
    if (names === 'sentence') return this.sentence(text, isAboutThem);
    const isPlannersOwn = names === undefined || ['label', 'compoundKey', 'text', 'keysById'].includes(names);
    return isPlannersOwn ? (this.outcomes.get(text) ?? text) : text;
  }

  private sentence(sentence: string, isAboutThem: boolean): string {
    const { matcher, standIn, otherKeys } = this.found;
    // The names are at the odd positions.
    const pieces = sentence.split(this.namesInSentences);
    const rewritten = pieces.map((piece, index) => {
      const isName = index % 2 === 1;
      if (isName && this.ownNames.includes(piece) && (isAboutThem || this.title.test(pieces[index - 1])))
        return standIn;
      if (isName && otherKeys.has(piece)) return this.outcomes.get(piece) ?? piece;
      return matcher.replaceCertain(piece, standIn);
    });
    return rewritten.join('');
  }
}

/** What each mention becomes. Two things must not end up with one key, in the past either. */
function decide({ mentions, otherKeys }: Mentions, replacements: Replacement[]): Map<string, string> {
  const outcomes = new Map(mentions.map(({ text, byDefault }) => [text, byDefault]));
  const taken = new Set(otherKeys);
  for (const [index, { text, by }] of replacements.entries()) {
    const field = `replacements[${index}]`;
    if (!outcomes.has(text))
      throw Refusal.of(
        'INVALID',
        msg('"{text}" is not among the texts that may name this person.', { text }),
        `${field}.text`,
      );
    const isKey = otherKeys.has(text);
    checked(isKey ? key : anyText, by, `${field}.by`);
    if (isKey && by !== text && taken.has(by))
      throw Refusal.of(
        'DUPLICATE',
        msg('Something else is or was called "{name}"; choose another text.', { name: by }),
        `${field}.by`,
      );
    if (isKey) taken.add(by);
    outcomes.set(text, by);
  }
  return outcomes;
}

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}
