import type { ReactNode } from 'react';
import type { ConflictFragment } from '../api/generated';
import { t } from '../language';
import { href, within } from '../route';
import { Lines } from '../ui/lists';
import { KIND_TITLES } from './kinds';
import { useWorkspace } from './workspace';

const NAMED = ['teachers', 'classes', 'lessons', 'rooms', 'roomGroups'] as const;

/** Proofs that there is no timetable, each with links to what it is about. */
export function Conflicts({ conflicts }: { conflicts: ConflictFragment[] }): ReactNode {
  const { data } = useWorkspace();
  const link = (label: string, kind: string, open?: string): ReactNode => (
    <a key={`${kind} ${open}`} href={href(within({ page: 'data', kind, open }))}>
      {label}
    </a>
  );
  return (
    <Lines items={conflicts} first={5}>
      {(conflict) => (
        <>
          {conflict.message}
          <span className="links">
            {t('Change:')}
            {NAMED.flatMap((kind) => conflict[kind].slice(0, 8).map(({ key }) => link(key, kind, key)))}
            {conflict.rules.includes('fixing') && link(KIND_TITLES.fixings, 'fixings')}
            {conflict.sessionRuleKeys.map((key) => link(key, 'sessionRules', key))}
            {conflict.rules.some((rule) => rule in data.settings.relax) &&
              link(t('Prices of rules'), 'settings')}
          </span>
        </>
      )}
    </Lines>
  );
}
