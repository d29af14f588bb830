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

/** Each session that lies elsewhere, first those that lose a room, and then those that have moved. */
export function Differences({ differences }: Pick<Candidate, 'differences'>): ReactNode {
  const { lessons, data } = useWorkspace();
  const rank = ({ lostRoom, moved }: Candidate['differences'][number]): number =>
    lostRoom ? 0 : moved ? 1 : 2;
  return (
    <Lines items={differences.toSorted((a, b) => rank(a) - rank(b))} first={8}>
      {({ lesson, from, to, lostRoom }) => {
        const { title = lesson.key, classes = [], teachers = [] } = lessons.get(lesson.id) ?? {};
        return (
          <>
            <b>{title}</b> {[...classes, ...teachers].join(', ')}: {placeName(data.settings.week, from)} →{' '}
            {placeName(data.settings.week, to)}
            {lostRoom && <b className="bad"> {t('loses a room')}</b>}
          </>
        );
      }}
    </Lines>
  );
}
