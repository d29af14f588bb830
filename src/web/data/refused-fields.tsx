import { Fragment, type ReactNode } from 'react';
import type { UserError } from '../api/client';
import { t } from '../language';
import { useWorkspace, type Workspace } from '../workspace/workspace';
import type { Field } from './fields';

/** The steps of a refusal's path within the input, such as "week", "times" and "6". */
const stepsOf = ({ field }: UserError): string[] =>
  field?.split('input.').at(1)?.split(/\W+/).filter(Boolean) ?? [];

export function fieldOf<Input>(error: UserError, fields: Field<Input>[]): Field<Input> | undefined {
  const steps = stepsOf(error);
  // The settings are flat here, so a field of the week is the second step.
  return steps.flatMap((step) => fields.find(({ names }) => names.includes(step as keyof Input)) ?? []).at(0);
}

/** The refusal in the words of the form: which row of a list or which price it is about. */
export function describeIn<Input>(
  error: UserError,
  fields: Field<Input>[],
  { catalogue }: Workspace,
): UserError {
  const field = fieldOf(error, fields);
  const steps = stepsOf(error);
  const index = steps.find((step) => /^\d+$/.test(step));
  const rule = steps.at(-1) ?? '';
  const place = [
    field?.label,
    index && t('row {row}', { row: Number(index) + 1 }),
    catalogue.has(rule) && catalogue.title(rule),
  ];
  return field ? { ...error, message: `${place.filter(Boolean).join(', ')}: ${error.message}` } : error;
}

/** A form's fields, each with its refusals beside it. */
export function FieldsWithRefusals<Input>({
  fields,
  value,
  change,
  errors,
}: {
  fields: Field<Input>[];
  value: Input;
  change: (part: Partial<Input>) => void;
  errors: UserError[];
}): ReactNode {
  const workspace = useWorkspace();
  return fields.map((field) => (
    <Fragment key={field.label}>
      {field.edit(value, change, workspace)}
      {errors
        .filter((error) => fieldOf(error, fields) === field)
        .slice(0, 3)
        .map((error, index) => (
          <p key={index} className="wide bad">
            ⚠ {describeIn(error, fields, workspace).message}
          </p>
        ))}
    </Fragment>
  ));
}
