import { msg } from '../../language/message';
import type { Doubles } from '../../school/school';
import { CellError, type Codec, typed } from './values';

/** As many as the periods allow. */
const ALL = Infinity;

const WORDS: [RegExp, Doubles][] = [
  [
    /^(muss|müssen|immer|nur|alle|pflicht|must|always|only|all|required|sempre|obrigatóri[ao])$/,
    { min: ALL, max: ALL },
  ],
  [
    /^(ja|j|x|✓|soll|gewünscht|erwünscht|bevorzugt|wahr|yes|y|true|preferred|sim|s|sí|si|oui)$/,
    { min: 1, max: ALL },
  ],
  [
    /^(kann|darf|möglich|egal|erlaubt|optional|may|can|possible|allowed|any|pode|opcional|tanto faz)$/,
    { min: 0, max: ALL },
  ],
  [/^(nein|n|nie|keine?|einzeln|falsch|no|none|never|false|singles?|não|nao|non|[-–])$/, { min: 0, max: 0 }],
];

/** "1-2", "1" for exactly one, "max 2", or a word such as "may". */
export const doubleRange: Codec<Doubles> = {
  read(cell) {
    const text = typed(cell)
      .toLowerCase()
      .replace(/ ?[x×]$/, (times, at: number) => (at > 0 ? '' : times));
    const worded = WORDS.find(([pattern]) => pattern.test(text))?.[1];
    if (worded) return worded;
    const [, least] = /^(?:min\.?|mind\.?|mindestens|at least|ab|>=|≥) ?(\d+)$/.exec(text) ?? [];
    if (least) return { min: Number(least), max: ALL };
    const [, most] = /^(?:max\.?|höchstens|bis|bis zu|at most|up to|até|<=|≤) ?(\d+)$/.exec(text) ?? [];
    if (most) return { min: 0, max: Number(most) };
    const [, min, max = min] =
      /^(\d+)(?:[.,]0+)?(?: ?(?:[-–]|\.\.|bis|to|oder|or|a) ?(\d+))?$/.exec(text) ?? [];
    if (min === undefined || Number(min) > Number(max))
      throw new CellError(
        msg('must be a number, a range such as 1-2, or "must", "may" or "no", not "{given}"', {
          given: cell.text,
        }),
      );
    return { min: Number(min), max: Number(max) };
  },
  write: ({ min = 0, max }) => `${min}-${max}`,
};

/** The doubles that so many periods can have, with one session a day. `isChanged` if that goes against the cell. */
export function fitted(
  { min = 0, max = ALL }: Doubles,
  periods: number,
  days: number,
): { doubles: Doubles; isChanged: boolean } {
  const needed = Math.min(periods - days, periods >> 1);
  const possible = periods >> 1;
  return {
    doubles: { min: Math.min(min, possible), max: Math.max(needed, Math.min(max, possible)) },
    isChanged: (min > possible && max !== ALL) || max < needed,
  };
}
