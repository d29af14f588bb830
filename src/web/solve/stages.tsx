import type { ReactNode } from 'react';
import type { ModelStatus } from '../api/generated';
import { number, t } from '../language';
import type { Step } from './use-progress';

const MODEL_WORDS: Record<ModelStatus, string> = {
  SOLVING: t('… solving', '… läuft'),
  OPTIMAL: t('✓ optimal', '✓ optimal'),
  FEASIBLE: t('✓ solved', '✓ gelöst'),
  INFEASIBLE: t('✕ no solution', '✕ keine Lösung'),
  UNDECIDED: t('? undecided', '? offen'),
};
const GERMAN_STAGES = Object.entries({
  week: 'Woche',
  days: 'Tage',
  day: 'Tag',
  classes: 'Klassen',
  priority: 'Vorrang',
  'first timetable': 'Erster Plan',
  'whole school': 'Ganze Schule',
});

function stageName(stage: string): string {
  const [english, german] = GERMAN_STAGES.find(([start]) => stage.startsWith(start)) ?? ['', ''];
  return t(stage, stage.replace(english, german));
}

/** The models of the latest iteration, each as it last stood. */
export function Stages({ events }: { events: Step[] }): ReactNode {
  const modelled = events.filter(({ model }) => model);
  const iteration = modelled.at(-1)?.iteration;
  const stages = new Map(
    modelled.filter((step) => step.iteration === iteration).map(({ stage, model }) => [stage, model]),
  );
  const figure = (value?: number | null): string => (typeof value === 'number' ? number(value) : '–');
  const headers = [
    t('Stage', 'Stufe'),
    t('State', 'Stand'),
    t('Variables', 'Variablen'),
    t('Rows', 'Zeilen'),
    t('Incumbent', 'Beste Lösung'),
    t('Bound', 'Schranke'),
  ];
  return (
    stages.size > 0 && (
      <div className="scrolls" tabIndex={0} role="group" aria-label={t('Stages', 'Stufen')}>
        <table>
          <caption>
            {t('Stages of iteration', 'Stufen der Iteration')} {iteration}
          </caption>
          <thead>
            <tr>
              {headers.map((header) => (
                <th key={header} scope="col">
                  {header}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {[...stages].map(
              ([stage, model]) =>
                model && (
                  <tr key={stage}>
                    <th scope="row">{stageName(stage)}</th>
                    <td>{MODEL_WORDS[model.status]}</td>
                    {[model.variables, model.rows, model.incumbent, model.bound].map((value, index) => (
                      <td key={index}>{figure(value)}</td>
                    ))}
                  </tr>
                ),
            )}
          </tbody>
        </table>
      </div>
    )
  );
}
