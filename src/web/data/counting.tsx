import type { ReactNode } from 'react';
import type { Escalation, SlotInput } from '../api/generated';
import { t } from '../language';
import { Rows } from '../ui/groups';
import { type InputProps, Select } from '../ui/inputs';
import type { Week } from '../workspace/model';
import { useWorkspace } from '../workspace/workspace';
import { Paint } from './paint';
import { showSlots } from './fields';

// What limits and session rules have in common.

export const ESCALATIONS: Record<Escalation, string> = { SQUARED: t('squared'), ONCE: t('once') };

export function EscalationInput(props: InputProps<Escalation>): ReactNode {
  return (
    <Select
      {...props}
      none={t('for each unit')}
      options={Object.entries(ESCALATIONS) as [Escalation, string][]}
    />
  );
}

/** A painted week for each set of periods that is counted apart. */
export function WindowsInput({ label, value, set }: InputProps<SlotInput[][]>): ReactNode {
  const { week } = useWorkspace().data.settings;
  return (
    <Rows
      label={label}
      value={value?.map((blocked) => ({ blocked }))}
      set={(rows) => set(rows?.map(({ blocked }) => blocked) ?? [])}
      blank={{ blocked: [] as SlotInput[] }}
    >
      {(_, painted, change) => (
        <Paint label={t('Times')} word={t('marked')} week={week} value={painted} set={change} />
      )}
    </Rows>
  );
}

export function showWindows(windows: SlotInput[][], week: Week): string {
  return windows.map((slots) => showSlots(slots, week)).join(' | ');
}
