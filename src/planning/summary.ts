import { type Numbering, periodNumber } from '../common/periods';
import { joined, listed, type Message, msg } from '../language/message';
import { dayName } from '../language/weekdays';
import { translate } from '../language/worded';
import { type Entities, type Kind, labelOf, mapReferences } from '../school/entities';
import { changedFields } from '../formats/workbook/field-titles';
import type { Stored } from '../store/records';
import { type ChangeRow, ERASURE, EXPIRED } from '../store/tables/schools';

const WHOLE_ACTIONS: Partial<Record<string, Message>> = {
  schoolImport: msg('Imported the school'),
  schoolImportInto: msg('Imported a new export'),
  schoolCreate: msg('Created the school'),
  schoolExampleCreate: msg('Loaded the example school'),
  schoolCopy: msg('Copied the school'),
  [ERASURE]: msg('Erased a person'),
  [EXPIRED]: msg('This entry has expired'),
  candidateAdopt: msg('Adopted a timetable'),
};

/** An entity of a change, as the school file had it then. */
export function asInFile({ keys }: ChangeRow, kind: Kind, { data }: Stored): Entities[Kind] {
  return mapReferences(kind, data, (_, id) => keys[id]);
}

/** The log holds English. Other languages are worked out from what changed, so a new one covers the past too. */
export function summaryOf(change: ChangeRow, week: Numbering): Message {
  return { finished: { ...translate(describeChange(change, week)), en: change.summary } };
}

function describeChange(change: ChangeRow, week: Numbering): Message {
  const { action, reverts: revision, entities } = change;
  if (revision !== null)
    return action === 'changeUndo'
      ? msg('Undid change {revision}', { revision })
      : msg('Redid change {revision}', { revision });
  const steps = entities.map(({ kind, before, after }) => {
    const plain = asInFile(change, kind, (after ?? before) as Stored);
    const entity = labelOf(kind, plain, week);
    if (!after) return msg('{entity} removed', { entity });
    if (kind === 'placements' && 'day' in plain)
      return msg('{entity} placed on {day} in period {period}', {
        entity,
        day: dayName(plain.day ?? ''),
        period: periodNumber(week, plain.period ?? 1),
      });
    if (!before) return msg('{entity} created', { entity });
    const titles = changedFields(kind, before.data, after.data);
    return joined([msg('{entity} changed', { entity }), titles.length > 0 && listed(titles)], ': ');
  });
  return WHOLE_ACTIONS[action] ?? (steps.length > 0 ? listed(steps, 3) : msg('Nothing changed'));
}
