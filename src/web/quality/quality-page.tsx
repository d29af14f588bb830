import { type ReactNode, useState } from 'react';
import { useQuery } from 'urql';
import { RunsDocument } from '../api/generated';
import { t } from '../language';
import { href, within } from '../route';
import { resultsOf } from '../solve/use-progress';
import { type Option, Select } from '../ui/inputs';
import { Empty } from '../ui/page-states';
import { VIEW_LISTS } from '../workspace/kinds';
import { isOf, isPlaced, keysOf, type Owner, sessionId } from '../workspace/model';
import { Violations } from '../workspace/violations';
import { useWorkspace } from '../workspace/workspace';
import { FiguresTables } from './figures-table';
import { BOARD } from './use-figures';

export function QualityPage(): ReactNode {
  const { id, live, sessions } = useWorkspace();
  const runs = useQuery({ query: RunsDocument, variables: { id } })[0].data?.school?.runs ?? [];
  const [chosen, setChosen] = useState<string | null>(null);
  const [comparedWith, setComparedWith] = useState<string | null>(null);
  const options: Option[] = [
    ...(sessions.some(isPlaced) ? [[BOARD, t('Board')] as const] : []),
    ...resultsOf(runs),
  ];
  const shown = chosen ?? options.at(0)?.[0];
  const run = runs.find(({ best }) => best?.id === shown)?.id;
  const wishesOf = (owner: Owner): ReactNode => {
    const own = new Set(sessions.filter((session) => isOf(session, owner)).map((session) => session.id));
    const violations = live.workingTimetable.violations.filter((violation) => {
      const people = [...violation.teachers, ...violation.classes, ...violation.pupils];
      const isNamed = owner.view !== 'room' && keysOf(violation[VIEW_LISTS[owner.view]]).includes(owner.key);
      return (
        !violation.hard &&
        (isNamed || (people.length === 0 && violation.sessions.some((one) => own.has(sessionId(one)))))
      );
    });
    return violations.length > 0 && <Violations {...{ violations, owner }} />;
  };
  if (shown === undefined)
    return (
      <main>
        <Empty title={t('There is no timetable yet.')}>
          <a href={href(within({}))}>{t('Make one on the board')}</a>
        </Empty>
      </main>
    );
  return (
    <main className="page">
      <section className="panel stack">
        <h2>{t('Who is worst off')}</h2>
        <div className="fields">
          <Select label={t('Show')} value={shown} set={setChosen} options={options} />
          <Select
            label={t('Compared with')}
            none="–"
            value={comparedWith}
            set={setComparedWith}
            options={options}
          />
        </div>
        <p className="muted">
          {t(
            'Each figure is a mean over the kinds of week. The burden is what a timetable costs for one person; click it to see for what.',
          )}
        </p>
        <FiguresTables
          shown={shown}
          comparedWith={comparedWith ?? undefined}
          placeOf={(owner) => within({ ...owner, ...(run && { page: 'solve', run }) })}
          wishesOf={run ? undefined : wishesOf}
        />
      </section>
    </main>
  );
}
