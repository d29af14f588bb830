import type { ReactNode } from 'react';
import type { ModelStatus } from '../api/generated';
import { dayName, number, t } from '../language';
import type { Step } from './use-progress';

const MODEL_WORDS: Record<ModelStatus, string> = {
  SOLVING: t('… solving'),
  OPTIMAL: t('✓ optimal'),
  FEASIBLE: t('✓ solved'),
  INFEASIBLE: t('✕ no solution'),
  UNDECIDED: t('? undecided'),
};
/** The API's stages begin with these words. */
const STAGES = Object.entries({
  week: t('week'),
  days: t('days'),
  day: t('day'),
  classes: t('classes'),
  priority: t('priority'),
  'first timetable': t('first timetable'),
  'whole school': t('whole school'),
});

function stageName(stage: string): string {
  const [start, translated] = STAGES.find(([words]) => stage.startsWith(words)) ?? ['', ''];
  return translated + stage.slice(start.length).replace(/[^ +]+/g, dayName);
}

/** The models of the latest iteration, each as it last stood. */
export function Stages({ events }: { events: Step[] }): ReactNode {
  const modelled = events.filter(({ model }) => model);
  const iteration = modelled.at(-1)?.iteration;
  const stages = new Map(
    modelled.filter((step) => step.iteration === iteration).map(({ stage, model }) => [stage, model]),
  );
  const figure = (value?: number | null): string => (typeof value === 'number' ? number(value) : '–');
  const headers = [t('Stage'), t('State'), t('Variables'), t('Rows'), t('Incumbent'), t('Bound')];
  return (
    stages.size > 0 && (
      <div className="scrolls" tabIndex={0} role="group" aria-label={t('Stages')}>
        <table>
          <caption>
            {t('Stages of iteration')} {iteration}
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
