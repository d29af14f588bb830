import { useDraggable } from '@dnd-kit/core';
import { type CSSProperties, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { unique } from '../../common/collections';
import { type Numbering } from '../../common/periods';
import { slotName, t } from '../language';
import { classNames } from '../ui/class-names';
import { isPlaced, type Owner, seenBy, type Session } from '../workspace/model';
import { useWorkspace } from '../workspace/workspace';
import { PinIcon } from './pin-icon';

/** A longer title gives way to the short one sooner. */
const MOST_LETTERS = 12;

export interface CardProps {
  session: Session;
  owner?: Owner;
  /** It breaks a hard rule. */
  isBroken?: boolean;
  /** It differs from the timetable that this one is compared with. */
  isChanged?: boolean;
}

export function CardFace({ session, owner, isBroken, isChanged }: CardProps): ReactNode {
  const { lesson, rooms, length, roomsPinned, weeks } = seenBy(session, owner);
  const others = (view: Owner['view'], keys: string[]): string =>
    keys.filter((key) => owner?.view !== view || key !== owner.key).join(', ');
  const groups = [
    ...new Set(
      lesson.groups
        .filter((group) => owner?.view !== 'class' || group.class === owner.key)
        .map(({ name }) => name),
    ),
  ];
  const coupled = others('class', lesson.classes);
  const title = (
    <b>
      {isBroken && (
        <span className="mark broken" title={t('Breaks a rule')}>
          !
        </span>
      )}
      {isChanged && (
        <span className="mark changed" title={t('Moved')}>
          →
        </span>
      )}
      <span className={lesson.title.length > MOST_LETTERS ? 'long' : 'title'}>{lesson.title}</span>
      <span className="short" aria-hidden data-text={lesson.short} />
    </b>
  );
  if (session.courses)
    return (
      <>
        {title}
        <span className="courses">
          {unique(session.courses.map((course) => seenBy(course, owner).lesson.short)).join(' · ')}
        </span>
      </>
    );
  return (
    <>
      {title}
      <span>
        {[
          owner?.view !== 'class' && (lesson.audience ?? coupled),
          others('teacher', lesson.teachers),
          others('room', rooms),
        ]
          .filter(Boolean)
          .join(' · ')}
        {roomsPinned && (
          <span title={t('Room pinned')}>
            <PinIcon />
          </span>
        )}
      </span>
      <span className="tags">
        {length > 1 && !isPlaced(session) && (
          <i>
            {length} {t('periods')}
          </i>
        )}
        {weeks.length > 0 && <i title={t('Kinds of week')}>{weeks.join(', ')}</i>}
        {lesson.band && <i title={t('Band')}>∥ {lesson.band}</i>}
        {owner?.view === 'class' && coupled && <i title={t('Coupling')}>+ {coupled}</i>}
        {lesson.isSplit && (
          <i title={lesson.audience ?? groups.join(', ')}>
            ◧{' '}
            {lesson.audience ?? (groups.length === 1 && groups[0] !== lesson.title ? groups[0] : t('split'))}
          </i>
        )}
      </span>
    </>
  );
}

export function describeSession(session: Session, week: Numbering, isBroken = false): string {
  const { lesson, rooms, courses } = session;
  return [
    lesson.title,
    ...(courses?.map((course) => course.lesson.title) ?? [...lesson.classes, ...lesson.teachers, ...rooms]),
    ...session.weeks,
    describeState(session, week, isBroken),
  ].join(', ');
}

/** What a card shows only by its place and shape. */
function describeState(session: Session, week: Numbering, isBroken = false): string {
  const { length, timePinned } = session;
  return [
    isPlaced(session) ? slotName(session, week) : t('unplaced'),
    length > 1 && `${length} ${t('periods')}`,
    timePinned && t('pinned'),
    isBroken && t('breaks a rule'),
  ]
    .filter(Boolean)
    .join(', ');
}

export interface Handling {
  canEdit: boolean;
  pickedId: string | undefined;
  pick: (session: Session | undefined, byKeyboard?: boolean) => void;
  togglePin: (session: Session) => void;
  unplace: (session: Session) => void;
}

/** A session that can be picked up, dragged and pinned. */
export function Card({
  handling,
  style,
  position,
  ...face
}: CardProps & { handling: Handling; style?: CSSProperties; position?: [number, number] }): ReactNode {
  const { session, isBroken } = face;
  const { week } = useWorkspace().data.settings;
  const { canEdit, pickedId, pick, togglePin, unplace } = handling;
  // Of a crowd that is no band, each session is picked from the list and moved by itself.
  const isLoose = session.courses?.some(({ lesson }) => !lesson.band || lesson.band !== session.lesson.band);
  const isFixed = !canEdit || session.timePinned || (isLoose === true && pickedId !== session.id);
  const { listeners, setNodeRef, isDragging } = useDraggable({ id: session.id, disabled: isFixed });
  const isPicked = pickedId === session.id;
  const canPin = canEdit && isPlaced(session) && (!isLoose || isPicked);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!canPin || event.ctrlKey || event.metaKey) return;
    if (event.key.toLowerCase() === 'p') togglePin(session);
    if (event.key === 'Delete') unplace(session);
  };
  // A click that no pointer has made came from the keyboard.
  const onClick = ({ detail }: MouseEvent): void =>
    pick(isPicked && detail > 0 ? undefined : session, detail === 0);
  const pin = session.timePinned ? t('Unpin') : t('Pin');
  return (
    <div
      ref={setNodeRef}
      className={classNames(
        'card',
        isPicked && 'picked',
        isDragging && 'dragged',
        isBroken && 'is-broken',
        isFixed && 'fixed',
        session.courses && 'block',
      )}
      style={{ ...style, background: session.lesson.colour }}
    >
      <button
        className="face"
        {...listeners}
        data-session={session.id}
        data-column={position?.[0]}
        data-row={position?.[1]}
        aria-pressed={isPicked}
        title={describeSession(session, week, isBroken)}
        onClick={onClick}
        onKeyDown={onKeyDown}
      >
        <CardFace {...face} />
        <span className="unseen">{describeState(session, week, isBroken)}</span>
      </button>
      {canPin && (
        <button
          className={classNames('pin', session.timePinned && 'on')}
          tabIndex={-1}
          title={pin}
          aria-label={`${pin}: ${session.lesson.title}`}
          onClick={() => togglePin(session)}
        >
          <PinIcon />
        </button>
      )}
      {!canPin && session.timePinned && (
        <span className="pin on">
          <PinIcon />
        </span>
      )}
    </div>
  );
}
