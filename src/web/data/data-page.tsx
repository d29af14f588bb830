import type { ReactNode } from 'react';
import { number, t } from '../language';
import { href, useRoute, within } from '../route';
import { type Kind, KIND_TITLES, oneOf } from '../workspace/kinds';
import { useWorkspace } from '../workspace/workspace';
import { Alternation } from './alternation';
import { EntityGrid } from './grid/entity-grid';
import { LESSONS, SUBJECTS } from './lessons';
import { CLASSES, PUPIL_GROUPS, PUPILS, TEACHERS } from './people';
import { BUILDINGS, ROOM_GROUPS, ROOMS } from './places';
import { FIXINGS, SESSION_RULES, STANDBY } from './rules';
import { SettingsForm } from './settings-form';
import { WEEKS } from './weeks';
import { UnsavedEntries } from '../workspace/drafts';

const TABLES: Record<Kind, ReactNode> = {
  settings: <SettingsForm />,
  teachers: <EntityGrid kind={TEACHERS} />,
  classes: <EntityGrid kind={CLASSES} />,
  subjects: <EntityGrid kind={SUBJECTS} />,
  lessons: <EntityGrid kind={LESSONS} />,
  pupilGroups: <EntityGrid kind={PUPIL_GROUPS} />,
  pupils: <EntityGrid kind={PUPILS} />,
  weeks: <EntityGrid kind={WEEKS} />,
  rooms: <EntityGrid kind={ROOMS} />,
  roomGroups: <EntityGrid kind={ROOM_GROUPS} />,
  buildings: <EntityGrid kind={BUILDINGS} />,
  sessionRules: <EntityGrid kind={SESSION_RULES} />,
  fixings: <EntityGrid kind={FIXINGS} />,
  standby: <EntityGrid kind={STANDBY} />,
};

export function DataPage(): ReactNode {
  const { data, live } = useWorkspace();
  const shown = oneOf(KIND_TITLES, useRoute().kind);
  return (
    <main className="page columns slim">
      <nav className="panel menu" aria-label={t('Kinds of data')}>
        {(Object.keys(KIND_TITLES) as Kind[]).map((kind) => (
          <a
            key={kind}
            className="counted"
            href={href(within({ page: 'data', kind }))}
            aria-current={kind === shown ? 'true' : undefined}
          >
            {KIND_TITLES[kind]}{' '}
            {kind !== 'settings' && (
              <small>{number((kind === 'fixings' ? live.fixings : data[kind]).length)}</small>
            )}
          </a>
        ))}
      </nav>
      <section key={shown} className="panel stack">
        <h2>{KIND_TITLES[shown]}</h2>
        <UnsavedEntries here={shown} />
        {shown === 'weeks' && <Alternation />}
        {TABLES[shown]}
      </section>
    </main>
  );
}
