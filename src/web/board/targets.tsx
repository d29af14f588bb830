import { useDroppable } from '@dnd-kit/core';
import type { ReactNode } from 'react';
import type { Slot } from '../api/generated';
import { slotName } from '../language';
import { classNames } from '../ui/class-names';
import { slotId, type Week } from '../workspace/model';
import type { Target } from './advice';
import { areaOf } from './week-grid';

interface Props {
  week: Week;
  slot: Slot;
  target: Target | undefined;
  /** The one target that the Tab key stops at. */
  isTabStop: boolean;
  point: (slot: Slot | undefined) => void;
  drop: (slot: Slot) => void;
}

/** One slot as a place to drop a session, with what that would cost or hit. */
export function DropTarget({ week, slot, target, isTabStop, point, drop }: Props): ReactNode {
  const { setNodeRef } = useDroppable({ id: slotId(slot), data: slot });
  return (
    <div
      ref={setNodeRef}
      className={classNames('target', target?.verdict)}
      style={areaOf(week, slot)}
      data-slot={`${slot.day} ${slot.period}`}
    >
      {target && (
        <button
          className="badge"
          tabIndex={isTabStop ? 0 : -1}
          data-column={week.days.indexOf(slot.day)}
          data-row={slot.period}
          onClick={() => drop(slot)}
          onFocus={() => point(slot)}
          onPointerEnter={() => point(slot)}
        >
          <span className="unseen">{`${slotName(slot, week)}: ${target.words.join(' ')} `}</span>
          {target.badge}
        </button>
      )}
    </div>
  );
}
