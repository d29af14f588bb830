import type { ReactNode } from 'react';
import type { ModelStatus, StageKind } from '../api/generated';
import { dayName, number, t } from '../language';
import { latestIteration, type Step } from './use-progress';

const MODEL_WORDS: Record<ModelStatus, string> = {
  SOLVING: t('… solving'),
  OPTIMAL: t('✓ optimal'),
  FEASIBLE: t('✓ solved'),
  INFEASIBLE: t('✕ no solution'),
  UNDECIDED: t('? undecided'),
};
/** The stages that have a model or can be a dead end. No others are shown. */
const STAGE_WORDS: Partial<Record<StageKind, string>> = {
  WEEK: t('week'),
  DAYS_TOGETHER: t('days together'),
  DAY: t('day'),
  CLASSES: t('classes'),
  PRIORITY: t('priority'),
  CORE: t('core'),
  LOOK_AHEAD: t('look-ahead'),
  MEND: t('mend'),
  ROOMS_AND_STANDBY: t('rooms and standby'),
  IMPROVE: t('improve'),
  WHOLE_SCHOOL: t('whole school'),
  PROOF: t('proof'),
};

function stageName({ stage, stageDetails }: Step): string {
  const word = stageDetails && STAGE_WORDS[stageDetails.kind];
  if (!word) return stage;
  const { day, submodel, submodels, isMending, freedSessions } = stageDetails;
  const place = [word, day && dayName(day), submodel && `${submodel}/${submodels}`].filter(Boolean).join(' ');
  const freed =
    freedSessions &&
    t('{count, plural, one {# earlier session} other {# earlier sessions}} freed', { count: freedSessions });
  return [place, isMending && STAGE_WORDS.MEND, freed].filter(Boolean).join(', ');
}

/** Where and for whom the latest attempt has failed, if one has. */
export function DeadEnd({ events }: { events: Step[] }): ReactNode {
  const step = events.findLast(({ stageDetails }) => stageDetails?.deadEndFor);
  const people = step?.stageDetails?.deadEndFor?.join(', ');
  return (
    step && (
      <p>
        {t('Latest dead end: {stage}', { stage: stageName(step) })}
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
    modelled.filter((step) => step.iteration === iteration).map((step) => [stageName(step), step.model]),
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
                    <th scope="row">{stage}</th>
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
