import { type ReactNode, useEffect } from 'react';
import { useQuery } from 'urql';
import { CheckDocument } from '../api/generated';
import { language, number, t } from '../language';
import { Conflicts } from '../workspace/conflicts';
import { useWorkspace } from '../workspace/workspace';

/** Before a run: what cannot work, and what is tight. */
export function Check(): ReactNode {
  const { id, live } = useWorkspace();
  const [{ data }, check] = useQuery({ query: CheckDocument, variables: { id, language }, pause: true });
  useEffect(() => check(), [live.revision, check]);
  if (!data?.school) return null;
  const { conflicts, tightSpots } = data.school;
  const isPossible = conflicts.length === 0;
  return (
    <section className={isPossible ? 'panel stack' : 'panel stack error'} aria-label={t('Check of the data')}>
      <h2>{isPossible ? `✓ ${t('The check finds no obstacle')}` : `⚠ ${t('No timetable is possible')}`}</h2>
      <Conflicts conflicts={conflicts} />
      {tightSpots.length > 0 && (
        <details open={isPossible}>
          <summary>
            {t('Little time to spare')} ({number(tightSpots.length)})
          </summary>
          <Conflicts conflicts={tightSpots} />
        </details>
      )}
    </section>
  );
}
