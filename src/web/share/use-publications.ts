import { useEffect } from 'react';
import { type CombinedError, useQuery, useSubscription } from 'urql';
import { dayAt } from '../../common/dates';
import { PublicationChangesDocument, PublishedDocument, type PublishedQuery } from '../api/generated';
import { dateName, t } from '../language';
import { useWorkspace } from '../workspace/workspace';

export type Publication = NonNullable<PublishedQuery['school']>['publications'][number];

export interface Publications {
  /** The earliest first. Undefined until they are read. */
  all: Publication[] | undefined;
  /** The one that holds today, unless none has begun. */
  today: Publication | undefined;
  error: CombinedError | undefined;
}

/** They follow every edit, and whatever a colleague publishes. */
export function usePublications(): Publications {
  const { id, live, data: school } = useWorkspace();
  const [{ data, error }, reload] = useQuery({ query: PublishedDocument, variables: { id }, pause: true });
  const [{ data: changed }] = useSubscription({ query: PublicationChangesDocument, variables: { id } });
  const revision = changed?.publicationChanges.revision;
  useEffect(() => reload(), [live.revision, revision, reload]);
  const all = data?.school?.publications;
  const date = dayAt(new Date(), school.settings.term?.timeZone);
  return { all, today: all?.findLast(({ firstDay }) => (firstDay ?? '') <= date), error };
}

export function validFrom({ firstDay }: Publication): string {
  return firstDay ? t('Valid from {date}', { date: dateName(firstDay) }) : t('Valid from the start');
}
