import type { ReactNode } from 'react';
import { type Numbering, periodNumber } from '../../common/periods';
import type { CandidateQuery, Place } from '../api/generated';
import { dayName, t } from '../language';
import { Lines } from '../ui/lists';
import { useWorkspace } from '../workspace/workspace';

export type Candidate = NonNullable<CandidateQuery['candidate']>;

const placeName = (week: Numbering, place?: Place | null): string =>
  place
    ? [dayName(place.day), periodNumber(week, place.period), ...(place.teachers ?? []), ...place.rooms].join(
        ' ',
      )
    : t('unplaced');

/** Each session that lies elsewhere, those that have moved first. */
export function Differences({ differences }: Pick<Candidate, 'differences'>): ReactNode {
  const { lessons, data } = useWorkspace();
  return (
    <Lines items={differences.toSorted((a, b) => Number(b.moved) - Number(a.moved))} first={8}>
      {({ lesson, from, to }) => {
        const { title = lesson.key, classes = [], teachers = [] } = lessons.get(lesson.id) ?? {};
        return (
          <>
            <b>{title}</b> {[...classes, ...teachers].join(', ')}: {placeName(data.settings.week, from)} →{' '}
            {placeName(data.settings.week, to)}
          </>
        );
      }}
    </Lines>
  );
}
