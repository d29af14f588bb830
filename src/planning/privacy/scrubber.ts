import { randomBytes } from 'node:crypto';
import { unique } from '../../common/collections';
import { spellings } from '../../language/say';
import { ENTITY_WORDS } from '../../school/entity-names';
import type { School } from '../../school/school';
import { isUuid } from '../../store/records';
import { type Person, PERSON_LISTS } from './person';

/** The fields that name a teacher or pupil, wherever they stand. */
const NAMING_FIELDS = { teacher: /^(teachers?|teacherChoices|onlyTeachers)$/, pupil: /^pupils?$/ };
/** Fields whose values are ours, and never a planner's words. */
const FIXED_FIELDS =
  /^(rules?|kind|format|status|method|action|escalat(e|ion)|timeZone|start|end|(first|last)Day|days?|means)$/;
const SENTENCE_FIELDS = /^(summary|consequences|message|german|translations|en|de|broken|error|stage)$/;
/** Objects whose field names are keys. */
const BY_KEY = /^(rooms|lessons|teachers|classes|pupils)$/;

/** One stored document: the person's stand-ins by the keys that they have in it, and whether it is about them. */
export interface Scope {
  standIns: Map<string, string>;
  isAboutThem: boolean;
}

/**
 * Replaces a person by a stand-in in any stored JSON. Where a field names them, it is replaced exactly. Their keys
 * and names are also replaced as words of any other text, such as a note or the lesson key "7a-Meier". The same
 * text always gives the same result, so references stay whole.
 */
export class Scrubber {
  private readonly standIns: Map<string, string>;
  /** Words that can only mean the person. */
  private readonly certain: RegExp[];
  /** All their keys and names, also "A" or one that a subject has too. */
  private readonly possible: RegExp[];
  /** Such a word after "teacher" or "pupil". */
  private readonly titled: RegExp[];
  private readonly untouchable: Set<string>;

  /** With `dropsDetails`, the stand-in keeps nothing of the person's: no times, wishes, class or courses. */
  constructor(
    private readonly person: Person,
    school: School,
    private readonly dropsDetails: boolean,
  ) {
    const { ids, keys, names, others, kind } = person;
    this.standIns = new Map(ids.map((id) => [id, `anon-${randomBytes(3).toString('hex')}`]));
    const textsOf = (namings: Person['others']): string[] =>
      namings.flatMap(({ key, name }) => [key, name ?? key]);
    const kept = others.filter(({ list }) => ['teachers', 'pupils', 'subjects'].includes(list));
    this.untouchable = new Set([...textsOf(kept), school.name]);
    const taken = new Set([...textsOf(others), ...school.week.days].map((text) => text.toLowerCase()));
    const takenWords = new Set(textsOf(kept).flatMap((text) => wordsOf(text.toLowerCase())));
    const whole = unique([...keys, ...names]);
    const parts = whole
      .flatMap(wordsOf)
      .filter((word) => word.length >= 4 && !takenWords.has(word.toLowerCase()));
    const isTelling = (text: string): boolean =>
      !taken.has(text.toLowerCase()) && text.length >= (/\p{L}/u.test(text) ? 2 : 5);
    const titles = spellings(ENTITY_WORDS[PERSON_LISTS[kind]]).map((title) => escaped(title.slice(1)));
    this.certain = patternsOf([...whole, ...parts].filter(isTelling));
    this.possible = patternsOf(whole);
    this.titled = patternsOf(whole, `(?<=(?:${titles.join('|')}) "?)`);
  }

  get standIn(): string {
    return [...this.standIns.values()][0];
  }

  /** For a document that refers to entities by id. */
  scopeById(document: unknown): Scope {
    const text = JSON.stringify(document);
    return { standIns: this.standIns, isAboutThem: this.person.ids.some((id) => text.includes(id)) };
  }

  /** For a document that refers to them by key. `ids` has the ids by the keys of its time. */
  scopeByKey(ids: [key: string, id: string][]): Scope {
    const own = ids.flatMap(([key, id]) => {
      const standIn = this.standIns.get(id);
      return standIn === undefined ? [] : [[key, standIn] as const];
    });
    return { standIns: new Map(own), isAboutThem: own.length > 0 };
  }

  scrub<Value>(value: Value, scope: Scope, field = ''): Value {
    if (typeof value === 'string') return this.scrubText(value, scope, field) as Value;
    if (typeof value !== 'object' || value === null || value instanceof Date) return value;
    if (Array.isArray(value)) {
      const isDropped = (item: unknown): boolean =>
        this.dropsDetails &&
        this.person.kind === 'pupil' &&
        field === 'pupils' &&
        scope.standIns.has(item as string);
      return value.flatMap((item: unknown) =>
        isDropped(item) ? [] : [this.scrub(item, scope, field)],
      ) as Value;
    }
    const { id = '', data } = value as { id?: string; data?: object };
    const stored = data && this.standIns.get(id);
    if (stored) return { ...value, data: this.standInFor(data, stored, scope) };
    const plain = field === PERSON_LISTS[this.person.kind] && scope.standIns.get(id);
    if (plain) return this.standInFor(value, plain, scope) as Value;
    const entries = Object.entries(value).map(([name, part]: [string, unknown]) => [
      BY_KEY.test(field) && typeof part !== 'object' && !('id' in value)
        ? this.scrubText(name, scope, field)
        : name,
      (field === 'keys' && this.standIns.get(name)) || this.scrub(part, scope, name),
    ]);
    return Object.fromEntries(entries) as Value;
  }

  private standInFor(record: object, id: string, scope: Scope): object {
    if (this.dropsDetails)
      return this.person.kind === 'pupil' ? { id } : { id, blocked: [], timeWishes: [], limits: [] };
    const details = Object.entries(record).filter(([field]) => field !== 'name');
    return { ...this.scrub(Object.fromEntries(details), scope), id };
  }

  private scrubText(text: string, scope: Scope, field: string): string {
    if (isUuid(text) || FIXED_FIELDS.test(field)) return text;
    const standIn = NAMING_FIELDS[this.person.kind].test(field) && scope.standIns.get(text);
    if (standIn) return standIn;
    if (this.untouchable.has(text)) return text;
    const more = SENTENCE_FIELDS.test(field) ? (scope.isAboutThem ? this.possible : this.titled) : [];
    // A mark holds the place, so that no later pattern meets the stand-in's own letters.
    const marked = [...this.certain, ...more].reduce((rest, pattern) => rest.replace(pattern, '\0'), text);
    return marked.replaceAll('\0', this.standIn);
  }
}

function wordsOf(text: string): string[] {
  return text.match(/[\p{L}\p{M}]+/gu) ?? [];
}

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

/** As whole words, the longest first. Case tells a short key from a word, and means nothing in a name. */
function patternsOf(texts: string[], before = ''): RegExp[] {
  return unique(texts)
    .sort((a, b) => b.length - a.length)
    .map(
      (text) =>
        new RegExp(
          `${before}(?<![\\p{L}\\p{N}])${escaped(text)}(?![\\p{L}\\p{N}])`,
          text.length >= 4 ? 'giu' : 'gu',
        ),
    );
}
