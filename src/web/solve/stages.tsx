import type { ReactNode } from 'react';
import type { ModelStatus } from '../api/generated';
import { dayName, number, t } from '../language';
import { latestIteration, type Step } from './use-progress';

const MODEL_WORDS: Record<ModelStatus, string> = {
  SOLVING: t('… solving'),
  OPTIMAL: t('✓ optimal'),
  FEASIBLE: t('✓ solved'),
  INFEASIBLE: t('✕ no solution'),
  UNDECIDED: t('? undecided'),
};
/** The words that the API's stages are made of. */
const WORDS = new Map(
  Object.entries({
    week: t('week'),
    'days together': t('days together'),
    day: t('day'),
    classes: t('classes'),
    priority: t('priority'),
    core: t('core'),
    'look-ahead': t('look-ahead'),
    mend: t('mend'),
    'rooms and standby': t('rooms and standby'),
    improve: t('improve'),
    'whole school': t('whole school'),
  }),
);
const WORD = new RegExp(
  `(\\d+) earlier sessions? freed|(?<=^day ).+|(?<=^|, )(?:${[...WORDS.keys()].join('|')})\\b`,
  'g',
);
const DEAD_END = /^dead end in (.+?)(?: for (.+))?$/;

function stageName(stage: string): string {
  return stage.replace(WORD, (word, freed?: string) =>
    freed
      ? t('{count, plural, one {# earlier session} other {# earlier sessions}} freed', {
          count: Number(freed),
        })
      : (WORDS.get(word) ?? dayName(word)),
  );
}

/** Where and for whom the latest attempt has failed, if one has. */
export function DeadEnd({ events }: { events: Step[] }): ReactNode {
  const [, where, people] =
    DEAD_END.exec(events.findLast(({ stage }) => DEAD_END.test(stage))?.stage ?? '') ?? [];
  return (
    where && (
      <p>
        {t('Latest dead end: {stage}', { stage: stageName(where) })}
        {people && ` (${people})`}
      </p>
    )
  );
}

/** The models of the latest iteration, each as it last stood. */
export function Stages({ events }: { events: Step[] }): ReactNode {
  const modelled = events.filter(({ model }) => model);
  const iteration = latestIteration(modelled);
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
