import type { ReactNode } from 'react';
import { t } from '../language';
import { Check, type InputProps } from './inputs';

/** Gives an input the `value` and `set` of one field. */
type Bind<Item> = <Name extends keyof Item>(name: Name) => Omit<InputProps<NonNullable<Item[Name]>>, 'label'>;

interface Group<Item> {
  /** What a new one starts as. A text or list that it has is emptied when cleared, and any other field becomes null. */
  blank: Item;
  children: (bind: Bind<Item>, item: Item, change: (part: Partial<Item>) => void) => ReactNode;
}

function layOut<Item>(
  { blank, children }: Group<Item>,
  item: Item,
  change: (part: Partial<Item>) => void,
): ReactNode {
  const bind: Bind<Item> = (name) => {
    const cleared = typeof blank[name] === 'string' ? '' : Array.isArray(blank[name]) ? [] : null;
    return {
      value: item[name] ?? null,
      set: (value) => change({ [name]: value ?? cleared } as Partial<Item>),
    };
  };
  return children(bind, item, change);
}

/** A list of small forms. */
export function Rows<Item>({
  label,
  hint,
  value,
  set,
  blank,
  children,
}: InputProps<Item[]> & Group<Item>): ReactNode {
  const items = value ?? [];
  return (
    <fieldset className="wide">
      <legend>{label}</legend>
      {hint && <small>{hint}</small>}
      {items.map((item, index) => (
        <div className="row" key={index}>
          {layOut({ blank, children }, item, (part) => set(items.with(index, { ...item, ...part })))}
          <button
            type="button"
            className="quiet editing"
            aria-label={t('Remove this row')}
            onClick={() => set(items.toSpliced(index, 1))}
          >
            ✕
          </button>
        </div>
      ))}
      <button type="button" className="link editing" onClick={() => set([...items, blank])}>
        + {t('Add')}
        <span className="unseen">: {label}</span>
      </button>
    </fieldset>
  );
}

/** A group of fields that can be absent as a whole. */
export function Optional<Value>({
  label,
  value,
  set,
  blank,
  children,
}: InputProps<Value> & Group<Value>): ReactNode {
  return (
    <div className="wide">
      <Check label={label} value={Boolean(value)} set={(isOn) => set(isOn ? blank : null)} />
      {value && (
        <div className="row inset">
          {layOut({ blank, children }, value, (part) => set({ ...value, ...part }))}
        </div>
      )}
    </div>
  );
}
