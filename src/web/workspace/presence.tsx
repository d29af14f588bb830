import { type ReactNode, useEffect } from 'react';
import { useClient, useSubscription } from 'urql';
import { randomKey } from '../api/client';
import { LookDocument, PresenceDocument } from '../api/generated';
import { t } from '../language';
import { useRoute } from '../route';
import { KIND_TITLES, PAGE_TITLES, VIEW_TITLES } from './kinds';
import { useWorkspace } from './workspace';

const RENEW_MS = 20_000;
const SETTLE_MS = 300;
const MOST_SHOWN = 3;
const WINDOW = randomKey();
const WORDS = new Map(
  Object.entries({ ...KIND_TITLES, ...PAGE_TITLES, ...VIEW_TITLES, overview: t('Overview') }),
);

/** Says where this planner is, and shows where the others are. */
export function Presence({ page }: { page: string }): ReactNode {
  const { id, me } = useWorkspace();
  const client = useClient();
  const { view, key, kind, open } = useRoute();
  const at = [view ?? kind ?? page, view === 'overview' ? undefined : (key ?? open)]
    .filter(Boolean)
    .join(' ')
    .slice(0, 200);
  useEffect(() => {
    const say = (): void => void client.mutation(LookDocument, { id, at, client: WINDOW }).toPromise();
    // Two requests in quick succession could arrive in the wrong order.
    const timers = [setTimeout(say, SETTLE_MS), setInterval(say, RENEW_MS)];
    return () => timers.forEach((timer) => clearTimeout(timer));
  }, [client, id, at]);
  useEffect(() => () => void client.mutation(LookDocument, { id, client: WINDOW }).toPromise(), [client, id]);
  const [{ data }] = useSubscription({ query: PresenceDocument, variables: { id } });
  const others = [...new Map(data?.schoolPresence.map((entry) => [entry.planner.id, entry])).values()]
    .filter(({ planner }) => planner.id !== me.id)
    .map(
      ({ planner, lookingAt }) =>
        `${planner.name} · ${lookingAt.replace(/^\w+/, (word) => WORDS.get(word) ?? word)}`,
    );
  return (
    others.length > 0 && (
      <ul className="presence" aria-label={t('Also here')}>
        {others.slice(0, MOST_SHOWN).map((text, index) => (
          <li key={index} title={text}>
            {text}
          </li>
        ))}
        {others.length > MOST_SHOWN && (
          <li title={others.slice(MOST_SHOWN).join('\n')}>+{others.length - MOST_SHOWN}</li>
        )}
      </ul>
    )
  );
}
