import { language, t } from '../language';
import type { Data } from '../workspace/model';

/** The lists whose entries have keys, with the start of their edits' names. */
export const STEMS = {
  buildings: 'building',
  roomGroups: 'roomGroup',
  rooms: 'room',
  subjects: 'subject',
  teachers: 'teacher',
  classes: 'class',
  pupilGroups: 'pupilGroup',
  lessons: 'lesson',
  weeks: 'kindOfWeek',
  pupils: 'pupil',
} as const;
export type Keyed = keyof typeof STEMS;

/** How a field is typed into a grid. It reads what the field shows. */
export interface Cell<Input> {
  /** Throws an Unreadable. */
  read: (text: string, value: Input, names: Names) => Partial<Input>;
  /** Whose names are completed. */
  list?: Keyed;
  /** Then only the form can change it. */
  isLocked?: (value: Input) => boolean;
}

export class Unreadable extends Error {}

export interface Named {
  key: string;
  name?: string | null;
}

/** Finds entries by their key or name, and collects those that the school does not have. */
export class Names {
  readonly unknown: { list: Keyed; key: string }[] = [];

  constructor(readonly data: Data) {}

  one(list: Keyed, text: string): string {
    const known = this.find(list, text);
    if (known !== undefined) return known;
    // These need more than a key.
    if (list === 'pupilGroups' || list === 'lessons' || list === 'weeks')
      throw new Unreadable(t('"{text}" is unknown', { text }));
    this.unknown.push({ list, key: text });
    return text;
  }

  several(list: Keyed, text: string): string[] {
    const parts = text.split(/(?=[,;|])/);
    const joined = (count: number): string =>
      parts
        .slice(0, count)
        .join('')
        .replace(/^[,;|]/, '')
        .trim();
    const keys = new Set<string>();
    while (parts.length > 0) {
      // A key can have a comma in it.
      let count = Math.min(parts.length, 4);
      while (count > 1 && this.find(list, joined(count)) === undefined) count--;
      if (joined(count)) keys.add(this.one(list, joined(count)));
      parts.splice(0, count);
    }
    return [...keys];
  }

  private find(list: Keyed, text: string): string | undefined {
    const entries: Named[] = [...this.data[list], ...this.unknown.filter((entry) => entry.list === list)];
    const only = (part: keyof Named): Named | undefined => {
      const alike = entries.filter((entry) => entry[part]?.toLowerCase() === text.toLowerCase());
      if (alike.length > 1)
        throw new Unreadable(
          t('"{text}" can be several: {keys}', { text, keys: alike.map(({ key }) => key).join(', ') }),
        );
      return alike.at(0);
    };
    return (entries.find(({ key }) => key === text) ?? only('key') ?? only('name'))?.key;
  }
}

const THOUSANDS = (1000).toLocaleString(language)[1];

/** Null for an empty cell. A comma and a point are both decimal signs, but for where this language groups thousands. */
export function readNumber(text: string, isWhole = true): number | null {
  if (text === '') return null;
  const isGrouped = new RegExp(`^[1-9]\\d{0,2}(\\${THOUSANDS}\\d{3})+($|\\D)`).test(text);
  const plain = (isGrouped ? text.replaceAll(THOUSANDS, '') : text).replace(',', '.');
  if (!(isWhole ? /^\d{1,9}$/ : /^\d{1,9}(\.\d+)?$/).test(plain))
    throw new Unreadable(
      isWhole ? t('"{text}" is no whole number', { text }) : t('"{text}" is no number', { text }),
    );
  return Number(plain);
}
