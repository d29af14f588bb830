import type { ReactNode } from 'react';
import type { ModelKind, ModelStatus, RunQuery, StageKind } from '../api/generated';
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
const MODEL_NAMES: Record<ModelKind, string> = {
  WHOLE: t('whole school'),
  WEEK: t('week'),
  DAY: t('day'),
  PRIORITY: t('priority'),
  CLASSES: t('classes'),
  ROOMS: t('rooms and standby'),
  CORE: t('core'),
  MEND: t('mend'),
  IMPROVE: t('improve'),
  DIAGNOSIS: t('search for conflicts'),
  BOUND: t('lower bound'),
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
    modelled.flatMap((step) =>
      step.model && step.iteration === iteration ? [[stageName(step), step.model] as const] : [],
    ),
  );
  const figure = (value?: number | null): string => (typeof value === 'number' ? number(value) : '–');
  return (
    <ModelTable
      caption={`${t('Stages of iteration')} ${iteration}`}
      headers={[t('Stage'), t('State'), t('Variables'), t('Rows'), t('Incumbent'), t('Bound')]}
      rows={[...stages].map(([stage, { status, variables, rows, incumbent, bound }]) => [
        stage,
        MODEL_WORDS[status],
        ...[variables, rows, incumbent, bound].map(figure),
      ])}
    />
  );
}

/** All models of a run that has ended, by kind. */
export function Statistics({
  totals,
}: {
  totals: NonNullable<RunQuery['solveRun']>['statistics'];
}): ReactNode {
  return (
    <ModelTable
      caption={t('All models of the run')}
      headers={[t('Kind'), t('Models'), t('Seconds'), t('Most sessions in one')]}
      rows={totals.map(({ kind, models, seconds, largestShare }) => [
        MODEL_NAMES[kind],
        number(models),
        number(Math.round(10 * seconds) / 10),
        t('{percent}%', { percent: Math.round(100 * largestShare) }),
      ])}
    />
  );
}

function ModelTable({
  caption,
  headers,
  rows,
}: {
  caption: string;
  headers: string[];
  rows: string[][];
}): ReactNode {
  return (
    rows.length > 0 && (
      <div className="scrolls" tabIndex={0} role="group" aria-label={caption}>
        <table>
          <caption>{caption}</caption>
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
            {rows.map(([name, ...cells]) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                {cells.map((cell, index) => (
                  <td key={index}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    )
  );
}
