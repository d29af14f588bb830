import type { ReactNode } from 'react';
import { unique } from '../../common/collections';
import { t } from '../language';
import { isPlaced, type Owner, type Session } from '../workspace/model';
import { useWorkspace } from '../workspace/workspace';
import { bandOf } from './blocks';
import type { Moves } from './use-moves';
import { weekOf } from './week-grid';

/** What the picked session's block or band holds. Each can be picked in its turn. */
export function Courses({
  session,
  owner,
  moves,
}: {
  session: Session;
  owner: Owner;
  moves: Moves;
}): ReactNode {
  const { week } = useWorkspace().data.settings;
  const block = weekOf(moves.sessions, owner, week, (id) => Number(id === session.id)).find(
    ({ id }) => id === session.id,
  );
  const courses = unique([...(block?.courses ?? []), ...bandOf(session, moves.sessions)]);
  if (courses.length < 2 || !isPlaced(session)) return null;
  return (
    <div className="course-list" role="group" aria-label={t('Taught at this time')}>
      {session.lesson.band && <small>{t('Band {band} moves as one.', { band: session.lesson.band })}</small>}
      {courses.map((course) => {
        const { title, teachers, pupils, groups, audience, isCourse, colour } = course.lesson;
        const who = isCourse
          ? t('{count, plural, one {# pupil} other {# pupils}}', { count: pupils.length })
          : (audience ?? groups.map(({ name }) => name).join(', '));
        return (
          <button
            key={course.id}
            style={{ background: colour }}
            aria-pressed={course.id === session.id}
            title={isCourse ? pupils.join(', ') : who}
            onClick={() => moves.pick(course)}
          >
            <b>{title}</b> {[...teachers, ...course.rooms, ...course.weeks, who].filter(Boolean).join(' · ')}
          </button>
        );
      })}
    </div>
  );
}
