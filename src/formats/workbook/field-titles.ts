// What planners call the fields of the school file. The workbook has a header for each, in every language.
import { isDeepStrictEqual } from 'node:util';
import { unique } from '../../common/collections';
import type { Message } from '../../language/message';
import type { Kind } from '../../school/entities';
import type { Path } from '../../school/input-error';
import { type Column, valueAt } from './columns';
import { hintOf } from './foreign/headers';
import { folded } from './quoting';
import { spellingsOf } from './recognise';
import { SETTINGS } from './settings';
import { SHEETS } from './sheets';

type Titled = Pick<Column, 'field' | 'title'>;

/** These fields have a sheet, and no column. */
const ON_OWN_SHEETS = {
  'week.times': 'periods',
  'week.periodNames': 'periods',
  'term.holidays': 'holidays',
  limits: 'limits',
  lines: 'lines',
};

function columnsOf(kind: string): Column[] {
  return kind === 'settings' ? SETTINGS : (SHEETS.find(({ name }) => name === kind)?.columns ?? []);
}

function titledFieldsOf(kind: Kind): Titled[] {
  const sheets = Object.entries(ON_OWN_SHEETS).flatMap(([field, sheet]) =>
    SHEETS.filter(({ name }) => name === sheet).map(({ title }) => ({ field, title })),
  );
  return [...columnsOf(kind), ...sheets];
}

export function fieldTitle(kind: Kind, path: Path): Message | undefined {
  const dotted = `${path.join('.')}.`;
  return titledFieldsOf(kind).find(
    ({ field }) => dotted.startsWith(`${field}.`) || `${field}.`.startsWith(dotted),
  )?.title;
}

/** The titles of the fields in which two states of an entity differ. */
export function changedFields(kind: Kind, before: object, after: object): Message[] {
  const changed = titledFieldsOf(kind).filter(
    ({ field }) => !isDeepStrictEqual(valueAt(before, field), valueAt(after, field)),
  );
  return unique(changed.map(({ title }) => title));
}

/** The field that a header stands for in a list, as an import reads it. */
export function fieldUnder(list: Kind, header: string): string | undefined {
  const own = spellingsOf(columnsOf(list)).get(folded(header))?.field;
  const hint = list === 'lessons' ? hintOf(header) : undefined;
  const foreign = hint?.kind === 'weekly' || hint?.kind === 'hour' ? 'weeklyPeriods' : hint?.kind;
  return own ?? (hint?.isSure ? foreign : undefined);
}
