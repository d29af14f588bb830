import {
  DndContext,
  type DragEndEvent,
  DragOverlay,
  MouseSensor,
  pointerWithin,
  TouchSensor,
  useSensor,
  useSensors,
} from '@dnd-kit/core';
import { type ReactNode, useEffect, useState } from 'react';
import type { Slot } from '../api/generated';
import { slotName, t } from '../language';
import { isPlaced, type Owner, slotId } from '../workspace/model';
import { useWorkspace } from '../workspace/workspace';
import { Card, CardFace } from './card';
import { Details } from './details';
import { DutyForm } from './duty-form';
import { DropTarget } from './targets';
import { Tray, TRAY } from './tray';
import { useMoves } from './use-moves';
import { areaOf, slotsOf, WeekGrid } from './week-grid';

const MOUSE = { activationConstraint: { distance: 5 } };
const TOUCH = { activationConstraint: { delay: 300, tolerance: 8 } };
const silent = (): undefined => undefined;
/** The keyboard has its own way, with a button for each slot. */
const ACCESSIBILITY = {
  announcements: { onDragStart: silent, onDragOver: silent, onDragEnd: silent, onDragCancel: silent },
  restoreFocus: false,
};

interface Props {
  owner: Owner;
  broken: Set<string>;
  changed: Set<string>;
  /** What stands last in the side column. */
  children: ReactNode;
}

/** A week in which sessions are moved, with the tray and the picked session beside it. */
export function WeekBoard({ owner, broken, changed, children }: Props): ReactNode {
  const { data, live, canEdit, editor } = useWorkspace();
  const { week } = data.settings;
  const moves = useMoves(owner);
  const { sessions, picked, targets, pick, drop } = moves;
  const [pointed, setPointed] = useState<Slot>();
  const [isDragging, setDragging] = useState(false);
  const sensors = useSensors(useSensor(MouseSensor, MOUSE), useSensor(TouchSensor, TOUCH));
  useEffect(() => setPointed(undefined), [picked?.id]);
  useEffect(() => {
    const onKey = ({ key }: KeyboardEvent): void => void (key === 'Escape' && pick(undefined));
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  });

  /** A long session that is dropped at the day's end starts as late as it can. */
  const startAt = (over: DragEndEvent['over']): Slot | undefined => {
    const slot = over?.data.current as Slot | undefined;
    return slot && { day: slot.day, period: Math.min(slot.period, week.periods - (picked?.length ?? 1) + 1) };
  };
  const onDragEnd = ({ over }: DragEndEvent): void => {
    setDragging(false);
    const start = startAt(over);
    if (over?.id === TRAY && picked && isPlaced(picked)) moves.unplace(picked);
    if (start) drop(start);
  };
  const target = pointed && targets?.get(slotId(pointed));
  const tabStop =
    target ?? [...(targets?.values() ?? [])].find(({ verdict }) => verdict === 'here') ?? slotsOf(week)[0];
  return (
    <DndContext
      sensors={sensors}
      collisionDetection={pointerWithin}
      accessibility={ACCESSIBILITY}
      onDragStart={({ active }) => {
        setDragging(true);
        pick(sessions.find(({ id }) => id === active.id));
      }}
      onDragOver={({ over }) => setPointed(startAt(over))}
      onDragEnd={onDragEnd}
      onDragCancel={() => setDragging(false)}
    >
      <div className="sheet">
        <WeekGrid
          owner={owner}
          sessions={sessions}
          rank={(id) => (id === picked?.id ? 3 : broken.has(id) ? 2 : Number(changed.has(id)))}
          duties={live.workingTimetable.standby}
          removeDuty={
            canEdit
              ? ({ day, period }) =>
                  void editor.edit({ dutySet: { teacher: owner.key, slot: { day, period }, onDuty: false } })
              : undefined
          }
          card={(session, style, position) => (
            <Card
              key={session.id}
              {...{ session, owner, style, position }}
              handling={moves}
              isBroken={broken.has(session.id)}
              isChanged={changed.has(session.id)}
            />
          )}
        >
          {canEdit &&
            slotsOf(week).map((slot) => (
              <DropTarget
                key={slotId(slot)}
                week={week}
                slot={slot}
                target={targets?.get(slotId(slot))}
                isTabStop={slotId(slot) === slotId(tabStop)}
                point={setPointed}
                drop={drop}
              />
            ))}
          {target && <div className="landing" style={areaOf(week, target, picked?.length)} />}
        </WeekGrid>
        {canEdit && (
          <p className="legend">
            {target && target.verdict !== 'here' ? (
              <span className="pointed">
                <b>{slotName(target, week)}:</b> {target.words.join(' ')}
              </span>
            ) : picked && !picked.timePinned ? (
              t(
                '✓ free, with the change in cost  ·  ⇄ swap or chain, breaks nothing  ·  ✕ breaks a rule, with who is busy  ·  Arrows choose, Enter drops, Esc cancels',
              )
            ) : (
              t(
                'Drag a session, or click it to see where it can go. Keys: Enter picks it up, P pins it, Delete unplaces it.',
              )
            )}
          </p>
        )}
      </div>
      <aside className="side" aria-label={t('State of the timetable')}>
        <Tray owner={owner} moves={moves} />
        {picked && <Details session={picked} {...{ owner, moves, target }} />}
        {children}
        {canEdit && owner.view === 'teacher' && !picked && <DutyForm teacher={owner.key} />}
      </aside>
      <DragOverlay dropAnimation={null}>
        {isDragging && picked && (
          <div className="card floating" style={{ background: picked.lesson.colour }}>
            <div className="face">
              <CardFace session={picked} owner={owner} />
            </div>
          </div>
        )}
      </DragOverlay>
    </DndContext>
  );
}
