import { t } from '../../language';
import type { Workspace } from '../../workspace/workspace';
import { type Entity, type EntityKind, hasKeys } from '../entity-kind';

/** Columns go by their labels. */
export const KEY = t('Short name');
export const LOAD = t('Load');

export interface Row<Input> {
  id: string;
  /** A new row has none. */
  entity?: Entity<Input>;
  texts: Partial<Record<string, string>>;
  /** What an editor or a fill has put into the active column. */
  typed?: string;
}

export function rowOf<Input>(
  kind: EntityKind<Input>,
  entity: Entity<Input>,
  workspace: Workspace,
): Row<Input> {
  const texts: Row<Input>['texts'] = { [KEY]: entity.key, [LOAD]: entity.load?.periods.toFixed(1) };
  for (const { label, show, isColumn } of kind.fields)
    if (isColumn) texts[label] = show(entity.input, workspace);
  return { id: entity.id, entity, texts };
}

export function isTypable<Input>(kind: EntityKind<Input>, { entity }: Row<Input>, label: string): boolean {
  if (label === KEY) return hasKeys(kind);
  const cell = kind.fields.find((field) => field.label === label)?.cell;
  return cell !== undefined && !cell.isLocked?.(entity?.input ?? kind.blank);
}

const collator = new Intl.Collator(undefined, { numeric: true });

/** Those with all the words, in the order of one column or else the school's. */
export function arranged<Input>(
  rows: Row<Input>[],
  filter: string,
  sort?: { columnKey: string; direction: 'ASC' | 'DESC' },
): Row<Input>[] {
  const words = filter.toLowerCase().split(' ').filter(Boolean);
  const matching = rows.filter(({ texts }) =>
    words.every((word) => Object.values(texts).some((text) => text?.toLowerCase().includes(word))),
  );
  if (!sort) return matching;
  const sign = sort.direction === 'ASC' ? 1 : -1;
  return matching.sort(
    (a, b) => sign * collator.compare(a.texts[sort.columnKey] ?? '', b.texts[sort.columnKey] ?? ''),
  );
}
