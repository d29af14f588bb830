import { msg } from '../../language/message';
import type { FetElement } from './entry';

const MODES = ['Official', 'Mornings_Afternoons', 'Block_Planning', 'Terms'] as const;

/** Before version 6, each mode was a program of its own that marked its version number. */
const OLD_PROGRAMS: Record<string, Mode['name']> = {
  algeria: 'Mornings_Afternoons',
  morocco: 'Mornings_Afternoons',
  ma: 'Mornings_Afternoons',
  bp: 'Block_Planning',
  mathmake: 'Terms',
};

/** The old programs for mornings and afternoons said "day" for a whole day in these, where FET now says "real day". */
const OLD_KINDS: [old: RegExp, now: string][] = [
  [/MaxHoursDaily$/, 'MaxHoursDailyRealDays'],
  [/MaxHoursDailyHalfDays$/, 'MaxHoursDaily'],
  [/(?<!Interval)(Max|Min)DaysPerWeek$/, '$1RealDaysPerWeek'],
  [/(MaxSpan|MaxRoomChanges)PerDay$/, '$1PerRealDay'],
];

export interface Mode {
  name: (typeof MODES)[number];
  /** The mark of the old program that wrote the file. */
  program: string | undefined;
}

export function readMode(root: FetElement): Mode {
  const program = /-(algeria|morocco|ma(?=\d)|bp|mathmake)/.exec(root.element.attributes?.version ?? '')?.[1];
  const stated = root.optional('Mode')?.trim();
  if (!stated) return { name: program ? OLD_PROGRAMS[program] : 'Official', program };
  const name = MODES.find((mode) => mode.toLowerCase() === stated.toLowerCase());
  if (!name)
    root
      .all('Mode')[0]
      .complain(msg('must be one of {modes}, not "{stated}"', { modes: MODES.join(', '), stated }));
  return { name: name ?? 'Official', program: undefined };
}

/** A constraint's tag as FET spells it today, without `Constraint`. */
export function typeOf({ tag }: FetElement, { name, program }: Mode): string {
  const type = tag.replace(/^Constraint/, '');
  const renaming = program && name === 'Mornings_Afternoons' && OLD_KINDS.find(([old]) => old.test(type));
  return renaming ? type.replace(...renaming) : type;
}
