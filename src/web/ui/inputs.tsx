import { type InputHTMLAttributes, type ReactNode, useId, useState } from 'react';
import { type Numbering, periodNumber, periodNumbered } from '../../common/periods';
import { t } from '../language';

export interface InputProps<Value> {
  label: string;
  value: Value | null | undefined;
  set: (value: Value | null) => void;
  hint?: string;
}

type Extra = Omit<InputHTMLAttributes<HTMLInputElement>, 'value'>;
export type Option<Value extends string = string> = readonly [value: Value, label: string];

function Field({
  label,
  hint,
  children,
}: {
  label: string;
  hint?: string;
  children: (link: { id: string; 'aria-describedby'?: string }) => ReactNode;
}): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-describedby': hint && `${id}-hint` })}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

export function TextInput({ label, hint, value, set, ...rest }: InputProps<string> & Extra): ReactNode {
  return (
    <Field label={label} hint={hint}>
      {(link) => (
        <input {...link} {...rest} value={value ?? ''} onChange={({ target }) => set(target.value || null)} />
      )}
    </Field>
  );
}

export function NumberInput({ label, hint, value, set, ...rest }: InputProps<number> & Extra): ReactNode {
  return (
    <Field label={label} hint={hint}>
      {(link) => (
        <input
          type="number"
          min={0}
          {...link}
          {...rest}
          value={value ?? ''}
          onChange={({ target }) => set(target.value === '' ? null : target.valueAsNumber)}
        />
      )}
    </Field>
  );
}

/** A period of the day, shown and typed by the school's own number. */
export function PeriodInput({
  week,
  value,
  set,
  ...rest
}: InputProps<number> & Extra & { week: Numbering & { periods: number } }): ReactNode {
  return (
    <NumberInput
      {...rest}
      min={periodNumber(week, 1)}
      max={periodNumber(week, week.periods)}
      value={typeof value === 'number' ? periodNumber(week, value) : value}
      set={(typed) => set(typed === null ? null : periodNumbered(week, typed))}
    />
  );
}

export function PriceInput(props: InputProps<number>): ReactNode {
  return <NumberInput {...props} step="any" placeholder={t('must hold')} />;
}

/** Whole numbers in one line, such as 2+1+1. What is typed stays as it is. */
export function NumbersInput({
  value,
  set,
  joint,
  ...rest
}: InputProps<number[]> & { joint: string; required?: boolean }): ReactNode {
  const [text, setText] = useState(value?.join(joint));
  const change = (typed: string | null): void => {
    setText(typed ?? '');
    set(typed?.match(/\d+/g)?.map(Number) ?? []);
  };
  return <TextInput {...rest} value={text} set={change} pattern="[\d\s+,;]*" />;
}

export function Check({ label, value, set }: InputProps<boolean>): ReactNode {
  return (
    <label className="check">
      <input type="checkbox" checked={value ?? false} onChange={({ target }) => set(target.checked)} />
      {label}
    </label>
  );
}

export function Select<Value extends string>({
  label,
  hint,
  value,
  set,
  options,
  none,
  required,
}: InputProps<Value> & { options: readonly Option<Value>[]; none?: string; required?: boolean }): ReactNode {
  return (
    <Field label={label} hint={hint}>
      {(link) => (
        <select
          {...link}
          required={required}
          value={value ?? ''}
          onChange={({ target }) => set((target.value || null) as Value | null)}
        >
          {(none !== undefined || !value) && <option value="">{none}</option>}
          {options.map(([key, text]) => (
            <option key={key} value={key}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** Several of many: the chosen as chips, and a list to add one more. */
export function Several({
  label,
  hint,
  value,
  set,
  options,
  nameOf = String,
}: InputProps<string[]> & { options: readonly Option[]; nameOf?: (key: string) => string }): ReactNode {
  const chosen = value ?? [];
  return (
    <Field label={label} hint={hint}>
      {(link) => (
        <div className="chips">
          {chosen.map((key) => (
            <button
              type="button"
              key={key}
              aria-label={t('Remove {key}', { key: nameOf(key) })}
              onClick={() => set(chosen.filter((other) => other !== key))}
            >
              {nameOf(key)} ✕
            </button>
          ))}
          <select {...link} value="" onChange={({ target }) => set([...chosen, target.value])}>
            <option value="">{options.length > 0 ? t('Add…') : t('None to choose from')}</option>
            {options.map(
              ([key, text]) =>
                !chosen.includes(key) && (
                  <option key={key} value={key}>
                    {text}
                  </option>
                ),
            )}
          </select>
        </div>
      )}
    </Field>
  );
}
