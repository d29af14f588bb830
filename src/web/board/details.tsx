import type { ReactNode } from 'react';
import { periodNumber } from '../../common/periods';
import { dayName, signed, slotName, t } from '../language';
import { Action } from '../ui/actions';
import { Several } from '../ui/inputs';
import { isPlaced, keysOf, optionsOf, type Owner, type Placed, type Session } from '../workspace/model';
import { useWorkspace } from '../workspace/workspace';
import { inputOf, type Target } from './advice';
import { Beside } from './beside';
import { Courses } from './courses';
import type { Moves } from './use-moves';
import { Lines } from '../ui/lists';
import { RoomChoice } from './room-choice';

const MOST_SUGGESTED = 4;

/** The picked session: who takes part, its rooms and pins, and where it could go. */
export function Details({
  session,
  owner,
  moves,
  target,
}: {
  session: Session;
  owner: Owner;
  moves: Moves;
  /** The slot that is pointed at. */
  target: Target | undefined;
}): ReactNode {
  const { data, canEdit, editor } = useWorkspace();
  const { week } = data.settings;
  const { lesson, timePinned, roomsPinned, rooms } = session;
  const roomPin = { selection: { lesson: lesson.key, session: session.number }, time: false, rooms: true };
  const choose = (
    { day, period }: Placed,
    { number, length }: Session['otherOptions'][number],
  ): Promise<unknown> => {
    const hasSingleAt = (other: number): boolean =>
      moves.sessions.some(
        (own) => own.lesson.id === lesson.id && own.length === 1 && own.day === day && own.period === other,
      );
    // A double is made of the two singles that lie side by side, if there are such.
    const first =
      length > session.length && hasSingleAt(period - 1) && !hasSingleAt(period + 1) ? period - 1 : period;
    const input = {
      lesson: lesson.key,
      session: number,
      day,
      period: Math.min(first, week.periods - length + 1),
    };
    return editor.edit({ sessionMove: { input } });
  };
  const suggested = [...(moves.targets?.values() ?? [])]
    .filter(({ verdict }) => verdict === 'free' || verdict === 'chain')
    .sort((a, b) => a.costChange - b.costChange || a.moves.length - b.moves.length);
  return (
    <section className="panel stack details" aria-label={t('Picked session')}>
      <header>
        <h2>
          {lesson.title} <span className="muted">{isPlaced(session) && slotName(session, week)}</span>
        </h2>
        <button className="quiet" aria-label={t('Put it down')} onClick={() => moves.pick(undefined)}>
          ✕
        </button>
      </header>
      <Courses {...{ session, owner, moves }} />
      <Beside {...{ session, owner }} sessions={moves.sessions} pointed={target} />
      {target && target.pupils.length > 0 && (
        <p className="box error">
          {t('These pupils would clash on {slot}: {pupils}', {
            slot: slotName(target, week),
            pupils: target.pupils.join(', '),
          })}
        </p>
      )}
      {session.lines.length > 0 && (
        <Lines items={session.lines}>
          {(line) =>
            [[line.subject ?? ''], line.teacher, line.class, line.room, line.weeks]
              .map((keys) => keys.join(', '))
              .filter(Boolean)
              .join(' · ')
          }
        </Lines>
      )}
      {canEdit && isPlaced(session) && (
        <>
          <div className="buttons">
            <button onClick={() => moves.togglePin(session)}>
              {timePinned ? t('Unpin time') : t('Pin time')}
            </button>
            {rooms.length > 0 && (
              <Action
                run={() => editor.edit(roomsPinned ? { sessionsUnpin: roomPin } : { sessionsPin: roomPin })}
              >
                {roomsPinned ? t('Unpin room') : t('Pin room')}
              </Action>
            )}
            {!timePinned && <button onClick={() => moves.unplace(session)}>{t('Unplace')}</button>}
            {!timePinned &&
              session.otherOptions.map((option) => (
                <Action key={option.number} run={() => choose(session, option)}>
                  {option.length > session.length
                    ? t('Make it a double')
                    : option.length < session.length
                      ? t('Divide it')
                      : t('To week {weeks}', { weeks: keysOf(option.weeks).join(', ') })}
                </Action>
              ))}
          </div>
          {lesson.candidates.length > 0 && (
            <Several
              label={t('Picked teachers')}
              value={keysOf(session.pickedTeachers)}
              options={optionsOf(data.teachers.filter(({ key }) => lesson.candidates.includes(key)))}
              set={(keys) =>
                void editor.edit({ sessionTeachersSet: { input: inputOf(session), teachers: keys ?? [] } })
              }
            />
          )}
          {data.rooms.length > 0 && <RoomChoice session={session} />}
        </>
      )}
      {canEdit && timePinned && <p className="muted">{t('It is pinned. Unpin it to move it.')}</p>}
      {moves.targets && <h3>{t('Suggestions')}</h3>}
      {moves.targets && suggested.length === 0 && (
        <p className="muted">
          {t('No slot takes it without breaking a rule. Drop it where you want it, pin it, and re-solve.')}
        </p>
      )}
      {suggested.slice(0, MOST_SUGGESTED).map((place) => (
        <button key={slotName(place, week)} className="suggestion" onClick={() => moves.take(place)}>
          <b>
            {slotName(place, week)}{' '}
            <span>
              {t('cost')} {signed(place.costChange)}
            </span>
          </b>
          {place.moves.slice(1).map((move) => (
            <span key={move.session.id}>
              {move.session.lesson.title} ({move.session.lesson.classes.join(', ')}) → {dayName(move.day)}{' '}
              {periodNumber(week, move.period)}
            </span>
          ))}
        </button>
      ))}
    </section>
  );
}
