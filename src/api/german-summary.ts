import { inLanguage } from '../school/words';
import { unique } from '../common/collections';
import { type Entities, type Kind, labelOf } from '../school/entities';
import { listed } from '../school/words';
import type { ChangeRow } from '../store/tables/schools';

const WHOLE_ACTIONS: Partial<Record<string, string>> = {
  schoolImport: 'Schule importiert',
  schoolCreate: 'Schule angelegt',
  schoolCopy: 'Schule kopiert',
  candidateAdopt: 'Stundenplan übernommen',
};

interface Changed {
  kind: Kind;
  before?: Entities[Kind];
  after?: Entities[Kind];
}

/** The log holds a summary in English; this one is worked out from what changed. */
export function germanSummary({ action, reverts }: ChangeRow, entitiesOf: () => Changed[]): string {
  if (reverts !== null)
    return `Änderung ${reverts} ${action === 'changeUndo' ? 'zurückgenommen' : 'wiederholt'}`;
  return WHOLE_ACTIONS[action] ?? (listed(unique(entitiesOf().map(describe)), 3, 'de') || 'Nichts geändert');
}

function describe({ kind, before, after }: Changed): string {
  const entity = (after ?? before) as Entities[Kind];
  const when =
    kind === 'placements' && after && 'day' in after ? ` (${after.day}, Stunde ${after.period})` : '';
  const verb = !after ? 'entfernt' : kind === 'placements' ? 'gesetzt' : before ? 'geändert' : 'angelegt';
  return `${inLanguage('de', labelOf(kind, entity))}${when} ${verb}`;
}
