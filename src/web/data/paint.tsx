import { type KeyboardEvent, type PointerEvent, type ReactNode, useId, useRef, useState } from 'react';
import { range } from '../../common/collections';
import { periodNumber } from '../../common/periods';
import type { Slot, TimeWishInput } from '../api/generated';
import { dayName, number, slotName, t } from '../language';
import { followArrows } from '../ui/arrows';
import { slotId, type Week } from '../workspace/model';

export interface Painted {
  blocked: Slot[];
  timeWishes?: TimeWishInput[];
}

type Brush = 'blocked' | 'unwanted' | 'wanted';
const SIGNS = { blocked: '✕', unwanted: '−', wanted: '+' };

interface Props {
  label: string;
  /** What a marked period is called, if not blocked. */
  word?: string;
  week: Pick<Week, 'days' | 'periods' | 'periodNames'>;
  value: Painted;
  set: (value: Painted) => void;
}

/** A week to paint on. A stroke that begins on the brush's own mark rubs out. */
export function Paint({ label, word, week, value, set }: Props): ReactNode {
  const [brush, setBrush] = useState<Brush>('blocked');
  const [price, setPrice] = useState(3);
  const group = useId();
  // A quick stroke crosses several cells before React shows the first.
  const stroke = useRef<{ isErasing: boolean; value: Painted }>(undefined);
  const words = { blocked: word ?? t('blocked'), unwanted: t('rather not'), wanted: t('wanted') };
  const blocked = new Set(value.blocked.map(slotId));
  const wishes = new Map(value.timeWishes?.map((wish) => [slotId(wish), wish]));
  const markOf = (slot: Slot): Brush | undefined =>
    blocked.has(slotId(slot))
      ? 'blocked'
      : wishes.has(slotId(slot))
        ? wishes.get(slotId(slot))?.wanted
          ? 'wanted'
          : 'unwanted'
        : undefined;
  const paint = (
    slots: Slot[],
    { isErasing, value: base } = { isErasing: slots.every((slot) => markOf(slot) === brush), value },
  ): NonNullable<typeof stroke.current> => {
    const touched = new Set(slots.map(slotId));
    const without = <Item extends Slot>(items: Item[]): Item[] =>
      items.filter((item) => !touched.has(slotId(item)));
    const added = isErasing ? [] : slots;
    const next = {
      blocked: [...without(base.blocked), ...(brush === 'blocked' ? added : [])],
      timeWishes: base.timeWishes && [
        ...without(base.timeWishes),
        ...(brush === 'blocked'
          ? []
          : added.map((slot) => ({ ...slot, price, wanted: brush === 'wanted' || null }))),
      ],
    };
    set(next);
    return { isErasing, value: next };
  };
  const periods = range(week.periods).map((index) => index + 1);
  const cell = (slot: Slot, column: number): ReactNode => {
    const mark = markOf(slot);
    const onPointer = ({
      type,
      buttons,
      pointerType,
      currentTarget,
    }: PointerEvent<HTMLButtonElement>): void => {
      if (type === 'pointerdown') stroke.current = undefined;
      const isStroking = pointerType === 'mouse' && buttons === 1 && !currentTarget.matches(':disabled');
      if (isStroking && (type === 'pointerdown' || stroke.current))
        stroke.current = paint([slot], stroke.current);
      else stroke.current = undefined;
    };
    return (
      <td key={slot.day}>
        <button
          type="button"
          className={`cell ${mark ?? ''}`}
          tabIndex={-1}
          data-column={column}
          data-row={slot.period}
          onPointerDown={onPointer}
          onPointerEnter={onPointer}
          onClick={({ detail }) => (detail === 0 || !stroke.current) && paint([slot])}
        >
          <span className="unseen">{`${slotName(slot, week)}: ${mark ? words[mark] : t('free')}`}</span>
          {mark && SIGNS[mark]}
          {mark && mark !== 'blocked' && number(wishes.get(slotId(slot))?.price ?? 0)}
        </button>
      </td>
    );
  };
  return (
    <fieldset className="wide paint">
      <legend>{label}</legend>
      {value.timeWishes && (
        <div className="brushes editing">
          {(Object.keys(SIGNS) as Brush[]).map((option) => (
            <label key={option} className="check">
              <input type="radio" name={group} checked={brush === option} onChange={() => setBrush(option)} />
              {SIGNS[option]} {words[option]}
            </label>
          ))}
          {brush !== 'blocked' && (
            <label className="check">
              {t('Price')}
              <input
                type="number"
                min={0}
                step="any"
                value={price}
                onChange={({ target }) => setPrice(target.valueAsNumber || 0)}
              />
            </label>
          )}
        </div>
      )}
      <table data-repeats onKeyDown={(event: KeyboardEvent<HTMLElement>) => followArrows(event, 'cell')}>
        <thead>
          <tr>
            <td />
            {week.days.map((day, column) => (
              <th key={day} scope="col">
                <button
                  type="button"
                  className="cell"
                  tabIndex={column === 0 ? 0 : -1}
                  data-column={column}
                  data-row={0}
                  onClick={() => paint(periods.map((period) => ({ day, period })))}
                >
                  {dayName(day)}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {periods.map((period) => (
            <tr key={period}>
              <th scope="row">
                <button
                  type="button"
                  className="cell"
                  tabIndex={-1}
                  data-column={-1}
                  data-row={period}
                  onClick={() => paint(week.days.map((day) => ({ day, period })))}
                >
                  {periodNumber(week, period)}
                </button>
              </th>
              {week.days.map((day, column) => cell({ day, period }, column))}
            </tr>
          ))}
        </tbody>
      </table>
      <small className="editing">
        {t('Click or drag; a day or a number marks all of it. Keys: arrows and Space.')}
      </small>
    </fieldset>
  );
}
