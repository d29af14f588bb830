import type { ReactNode } from 'react';
import { number, t } from '../language';
import { href, useRoute, within } from '../route';
import { type Kind, KIND_TITLES, oneOf } from '../workspace/kinds';
import { useWorkspace } from '../workspace/workspace';
import { EntityTable } from './entity-table';
import { LESSONS, SUBJECTS } from './lessons';
import { CLASSES, PUPIL_GROUPS, PUPILS, TEACHERS } from './people';
import { BUILDINGS, ROOM_GROUPS, ROOMS } from './places';
import { FIXINGS, SESSION_RULES, STANDBY } from './rules';
import { SettingsForm } from './settings-form';
import { WEEKS } from './weeks';

const TABLES: Record<Kind, ReactNode> = {
  settings: <SettingsForm />,
  teachers: <EntityTable kind={TEACHERS} />,
  classes: <EntityTable kind={CLASSES} />,
  subjects: <EntityTable kind={SUBJECTS} />,
  lessons: <EntityTable kind={LESSONS} />,
  pupilGroups: <EntityTable kind={PUPIL_GROUPS} />,
  pupils: <EntityTable kind={PUPILS} />,
  weeks: <EntityTable kind={WEEKS} />,
  rooms: <EntityTable kind={ROOMS} />,
  roomGroups: <EntityTable kind={ROOM_GROUPS} />,
  buildings: <EntityTable kind={BUILDINGS} />,
  sessionRules: <EntityTable kind={SESSION_RULES} />,
  fixings: <EntityTable kind={FIXINGS} />,
  standby: <EntityTable kind={STANDBY} />,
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
        {TABLES[shown]}
      </section>
    </main>
  );
}
