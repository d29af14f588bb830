import type { ReactNode } from 'react';
import { range } from '../../common/collections';
import { periodNumber, periodNumbered, periodSpan } from '../../common/periods';
import type { Slot } from '../api/generated';
import { dayName, number, t } from '../language';
import {
  Check,
  type InputProps,
  NumberInput,
  type Option,
  PeriodInput,
  PriceInput,
  Select,
  Several,
  TextInput,
} from '../ui/inputs';
import { optionsOf, type Week } from '../workspace/model';
import type { Workspace } from '../workspace/workspace';
import { type Cell, type Keyed, type Names, readNumber } from './cells';
import { Paint } from './paint';

/** One thing about an entity: how a form edits it, and how a table or a conflict shows it. */
export interface Field<Input> {
  /** The parts of the input that it covers. */
  names: (keyof Input)[];
  /** The field by which the server's reader of headers knows it, if not the first of `names`. */
  header?: string;
  label: string;
  edit: (value: Input, change: (part: Partial<Input>) => void, workspace: Workspace) => ReactNode;
  show: (value: Input, workspace: Workspace) => string;
  isColumn?: boolean;
  /** Without it, a grid only shows the field. */
  cell?: Cell<Input>;
}

type NameOf<Input, Value> = {
  [Name in keyof Input]-?: NonNullable<Input[Name]> extends Value ? Name : never;
}[keyof Input];

export const column = <Input,>(field: Field<Input>): Field<Input> => ({ ...field, isColumn: true });

/** "Mon 1-2; Fri". */
export function showSlots(
  slots: readonly Slot[],
  week: Pick<Week, 'days' | 'periods' | 'periodNames'>,
): string {
  const { days, periods } = week;
  return days
    .flatMap((day) => {
      const marked = range(periods)
        .map((index) => index + 1)
        .filter((period) => slots.some((slot) => slot.day === day && slot.period === period));
      const runs = marked.flatMap((period) => {
        if (marked.includes(period - 1)) return [];
        const last = marked.find((other) => other >= period && !marked.includes(other + 1));
        return periodSpan(week, period, last ?? period);
      });
      return marked.length === 0
        ? []
        : marked.length === periods
          ? dayName(day)
          : `${dayName(day)} ${runs.join(', ')}`;
    })
    .join('; ');
}

/** Makers of the fields of one kind of input. */
export class Fields<Input> {
  custom<Name extends keyof Input>(
    name: Name,
    label: string,
    edit: (props: InputProps<NonNullable<Input[Name]>>, workspace: Workspace, whole: Input) => ReactNode,
    show: (value: NonNullable<Input[Name]>, workspace: Workspace) => string,
  ): Field<Input> {
    return {
      names: [name],
      label,
      edit: (value, change, workspace) =>
        edit(
          { label, value: value[name] ?? null, set: (next) => change({ [name]: next } as Partial<Input>) },
          workspace,
          value,
        ),
      show: ({ [name]: value }, workspace) =>
        value === null || value === undefined ? '' : show(value, workspace),
    };
  }

  text(name: NameOf<Input, string>, label: string, hint?: string): Field<Input> {
    return this.typed<string>(
      name,
      label,
      (props) => <TextInput {...props} hint={hint} />,
      String,
      (text) => text || null,
    );
  }

  number(name: NameOf<Input, number>, label: string, hint?: string, required = false): Field<Input> {
    return this.typed<number>(
      name,
      label,
      (props) => <NumberInput {...props} hint={hint} required={required} />,
      number,
      (text) => readNumber(text),
    );
  }

  period(name: NameOf<Input, number>, label: string, hint?: string, required = false): Field<Input> {
    return this.typed<number>(
      name,
      label,
      (props, { data }) => (
        <PeriodInput {...props} week={data.settings.week} hint={hint} required={required} />
      ),
      (period, { data }) => String(periodNumber(data.settings.week, period)),
      (text, { data }) => {
        const typed = readNumber(text);
        return typed === null ? null : periodNumbered(data.settings.week, typed);
      },
    );
  }

  price(name: NameOf<Input, number>, label = t('Price')): Field<Input> {
    const hint = t('With a price it is a wish.');
    return this.typed<number>(
      name,
      label,
      (props) => <PriceInput {...props} hint={hint} />,
      number,
      (text) => readNumber(text, false),
    );
  }

  /** A number that need not be whole. */
  amount(name: NameOf<Input, number>, label: string, hint: string): Field<Input> {
    return this.typed<number>(
      name,
      label,
      (props) => <NumberInput {...props} hint={hint} step="any" />,
      number,
      (text) => readNumber(text, false),
    );
  }

  flag(name: NameOf<Input, boolean>, label: string): Field<Input> {
    return this.typed<boolean>(
      name,
      label,
      (props) => (
        <div className="wide">
          <Check {...props} />
        </div>
      ),
      (isOn) => (isOn ? t('yes') : t('no')),
    );
  }

  one(name: NameOf<Input, string>, label: string, list: Keyed | 'days', required = false): Field<Input> {
    const options = ({ data }: Workspace): Option[] =>
      list === 'days' ? data.settings.week.days.map((day) => [day, dayName(day)]) : optionsOf(data[list]);
    return this.typed<string>(
      name,
      label,
      (props, workspace) => <Select {...props} none="" required={required} options={options(workspace)} />,
      list === 'days' ? dayName : String,
      list === 'days' ? undefined : (text, names) => (text ? names.one(list, text) : null),
      list === 'days' ? undefined : list,
    );
  }

  several(name: NameOf<Input, string[]>, label: string, list: Keyed, hint?: string): Field<Input> {
    return this.typed<string[]>(
      name,
      label,
      (props, { data }) => <Several {...props} hint={hint} options={optionsOf(data[list])} />,
      (keys) => keys.join(', '),
      (text, names) => names.several(list, text),
      list,
    );
  }

  slots(name: NameOf<Input, Slot[]>, label: string, word?: string): Field<Input> {
    return this.typed<Slot[]>(
      name,
      label,
      ({ value, set }, { data }) => (
        <Paint
          label={label}
          word={word}
          week={data.settings.week}
          value={{ blocked: value ?? [] }}
          set={({ blocked }) => set(blocked)}
        />
      ),
      (slots, { data }) => showSlots(slots, data.settings.week),
    );
  }

  private typed<Value>(
    name: keyof Input,
    label: string,
    edit: (props: InputProps<Value>, workspace: Workspace) => ReactNode,
    show: (value: Value, workspace: Workspace) => string,
    read?: (text: string, names: Names) => Value | null,
    list?: Keyed,
  ): Field<Input> {
    return {
      ...this.custom(
        name,
        label,
        (props, workspace) => edit(props as InputProps<Value>, workspace),
        (value, workspace) => show(value as Value, workspace),
      ),
      cell: read && { list, read: (text, _, names) => ({ [name]: read(text, names) }) as Partial<Input> },
    };
  }
}
