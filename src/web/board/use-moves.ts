import { useEffect, useMemo, useRef, useState } from 'react';
import type { Slot } from '../api/generated';
import { go, route, useRoute } from '../route';
import { type Owner, type Session, slotId } from '../workspace/model';
import { useWeek, useWorkspace } from '../workspace/workspace';
import { editFor, inputOf, type Move, type Target, useTargets } from './advice';
import { bandOf } from './blocks';
import type { Handling } from './card';

export interface Moves extends Handling {
  /** With the moves that are on their way to the server. */
  sessions: Session[];
  picked: Session | undefined;
  targets: Map<string, Target> | undefined;
  drop: (slot: Slot) => void;
  take: (target: Pick<Target, 'moves' | 'swapWith'>) => void;
}

const SETTLE_MS = 500;

const focus = (selector: string): void => document.querySelector<HTMLElement>(selector)?.focus();

/** Picking a session up, and all that can then be done with it. The address holds which one it is. */
export function useMoves(owner: Owner): Moves {
  const { canEdit, editor } = useWorkspace();
  const stored = useWeek().sessions;
  const pickedId = useRoute().session;
  const picked = stored.find(({ id }) => id === pickedId);
  const { targets, ready } = useTargets(canEdit && !picked?.timePinned ? picked : undefined, owner);
  const [underWay, setUnderWay] = useState<Move[]>([]);
  const wantsFocus = useRef(false);
  /** The session that was last handled. A card that moves is drawn afresh, and would lose the focus. */
  const handled = useRef<string>(undefined);
  useEffect(() => {
    if (handled.current && document.activeElement === document.body)
      focus(`[data-session="${handled.current}"]`);
  }, [stored, underWay]);
  useEffect(() => {
    if (targets && wantsFocus.current) focus('.badge[tabindex="0"]');
    if (targets) wantsFocus.current = false;
  });
  const sessions = useMemo(
    () =>
      stored.map((session) => {
        const move = underWay.find((pending) => pending.session.id === session.id);
        return move ? { ...session, day: move.day, period: move.period } : session;
      }),
    [stored, underWay],
  );

  const pick: Handling['pick'] = (session, byKeyboard = false) => {
    wantsFocus.current = byKeyboard;
    go({ ...route.value, session: session?.id }, 'replaceState');
    // The target that had the focus is about to go.
    if (!session && document.activeElement?.closest('.target, .details'))
      setTimeout(() => focus(`[data-session="${pickedId}"]`));
  };
  const keepingFocus = async ({ id }: Session, edit: Promise<unknown>): Promise<void> => {
    handled.current = id;
    await edit;
    setTimeout(() => (handled.current = undefined), SETTLE_MS);
  };
  const take: Moves['take'] = (target) => {
    const [{ session }] = target.moves;
    const swapped = target.swapWith
      ? [{ session: target.swapWith, day: session.day ?? '', period: session.period ?? 1 }]
      : [];
    setUnderWay(
      [...target.moves, ...swapped].flatMap((move) =>
        bandOf(move.session, stored).map((mate) => ({ ...move, session: mate })),
      ),
    );
    pick(undefined);
    void keepingFocus(
      session,
      editor.edit(editFor(target), target.moves[0]).finally(() => setUnderWay([])),
    );
  };
  return {
    canEdit,
    sessions,
    picked,
    pickedId,
    targets,
    pick,
    take,
    drop: (slot) =>
      void ready().then((known) => {
        if (!picked) return;
        const target = known?.get(slotId(slot)) ?? { verdict: 'free', moves: [{ session: picked, ...slot }] };
        if (target.verdict === 'here' || target.verdict === 'same') pick(undefined);
        else take(target);
      }),
    togglePin: ({ lesson, number, timePinned }) =>
      void editor.edit({
        [timePinned ? 'sessionsUnpin' : 'sessionsPin']: {
          selection: { lesson: lesson.key, session: number },
          time: true,
          rooms: false,
        },
      }),
    unplace: (session) =>
      void keepingFocus(session, editor.edit({ sessionUnplace: { input: inputOf(session) } })),
  };
}
