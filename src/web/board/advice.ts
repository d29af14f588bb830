import { useEffect, useMemo, useState } from 'react';
import { useClient } from 'urql';
import { unique } from '../../common/collections';
import {
  AdviceDocument,
  type AdviceQuery,
  type EditInput,
  type SessionInput,
  type Slot,
} from '../api/generated';
import { language, sessionCount, signed, t } from '../language';
import { VIEW_LISTS } from '../workspace/kinds';
import { isOf, isPlaced, keysOf, type Owner, type Session, sessionId, slotId } from '../workspace/model';
import { useWorkspace } from '../workspace/workspace';
import { bandOf } from './blocks';

type Answer = NonNullable<AdviceQuery['school']>['workingTimetable'];

export interface Move extends Slot {
  session: Session;
}

/** What dropping the picked session on one slot would do. */
export interface Target extends Slot {
  /** `chain` moves others out of the way and breaks nothing. `clash` breaks a rule. */
  verdict: 'here' | 'same' | 'free' | 'chain' | 'clash';
  costChange: number;
  /** A few characters, so that colour is not the only signal. */
  badge: string;
  /** The same in sentences. */
  words: string[];
  /** Those who would have two lessons at once, where one of them is a course. */
  pupils: string[];
  moves: Move[];
  swapWith?: Session;
}

export const inputOf = ({ lesson, number, version }: Session): SessionInput => ({
  lesson: lesson.key,
  session: number,
  expectedVersion: version,
});

export function editFor({ moves, swapWith }: Pick<Target, 'moves' | 'swapWith'>): EditInput {
  if (swapWith) return { sessionsSwap: { first: inputOf(moves[0].session), second: inputOf(swapWith) } };
  return {
    sessionsMove: { moves: moves.map(({ session, day, period }) => ({ ...inputOf(session), day, period })) },
  };
}

/** The targets by slot, or undefined while they are asked for. `ready` waits for them. */
export function useTargets(
  picked: Session | undefined,
  owner: Owner,
): { targets?: Map<string, Target>; ready: () => Promise<Map<string, Target> | undefined> } {
  const { id, sessions } = useWorkspace();
  const client = useClient();
  const request = useMemo(async () => {
    if (!picked) return undefined;
    const { data } = await client.query(AdviceDocument, {
      id,
      lesson: picked.lesson.key,
      session: picked.number,
      language,
    });
    return data?.school ? targetsOf(data.school.workingTimetable, picked, sessions, owner) : undefined;
  }, [client, id, picked, sessions, owner]);
  const [known, setKnown] = useState<{ id?: string; targets?: Map<string, Target> }>({});
  useEffect(() => {
    let isCurrent = true;
    void request.then((targets) => isCurrent && setKnown({ id: picked?.id, targets }));
    return () => void (isCurrent = false);
  }, [request, picked?.id]);
  return { targets: known.id === picked?.id ? known.targets : undefined, ready: () => request };
}

function targetsOf(
  { slotRatings, swapChains }: Answer,
  picked: Session,
  sessions: Session[],
  owner: Owner,
): Map<string, Target> {
  const byId = new Map(sessions.map((session) => [session.id, session]));
  const band = bandOf(picked, sessions);
  const targets = slotRatings.map(({ day, period, free, costChange, inTheWay, violations }): Target => {
    const plain = { day, period, costChange, pupils: [], moves: [{ session: picked, day, period }] };
    const cost = (change: number): string => `${t('Cost')} ${signed(change)}.`;
    if (day === picked.day && period === picked.period)
      return { ...plain, verdict: 'here', badge: t('here'), words: [t('It is here now.')] };
    if (free)
      return {
        ...plain,
        verdict: 'free',
        badge: `✓ ${signed(costChange)}`,
        words: [`${t('Free.')} ${cost(costChange)}`],
      };
    const chain = swapChains.find(({ moves: [first] }) => first.day === day && first.period === period);
    if (chain) {
      const moves = chain.moves.flatMap((move) => {
        const session = byId.get(sessionId(move.session));
        return session ? { ...move, session } : [];
      });
      const others = namesOf(moves.slice(1).map(({ session }) => session));
      const how = t('Moves {sessionCount} out of the way and breaks no rule: {others}.', {
        sessionCount: sessionCount(moves.length - 1),
        others,
      });
      return {
        ...plain,
        moves,
        costChange: chain.costChange,
        verdict: 'chain',
        badge: `⇄${moves.length > 2 ? moves.length : ''} ${signed(chain.costChange)}`,
        words: [how, cost(chain.costChange)],
      };
    }
    const blocking = inTheWay.flatMap((session) => byId.get(sessionId(session)) ?? []);
    const [other, ...more] = blocking;
    if (
      other?.lesson === picked.lesson &&
      other.length === picked.length &&
      other.period === period &&
      isPlaced(picked)
    )
      return {
        ...plain,
        verdict: 'same',
        badge: '=',
        words: [t('The same lesson is here; swapping would change nothing.')],
      };
    const canSwap =
      other &&
      more.length === 0 &&
      isPlaced(picked) &&
      other.period === period &&
      other.length === picked.length &&
      !other.timePinned;
    // One sentence for each rule is enough; a coupling repeats it for every class and group.
    const sentences = new Map(
      violations
        .filter(({ rule }) => rule !== 'clash' || blocking.length === 0)
        .toReversed()
        .map(({ rule, message }) => [rule, message]),
    );
    const pupils = violations.some(({ rule }) => rule === 'clash') ? sharedPupils(band, blocking) : [];
    const count = t('{count, plural, one {# pupil} other {# pupils}}', { count: pupils.length });
    const words = [
      ...(pupils.length > 0 ? [t('It clashes for {count}.', { count })] : []),
      ...(blocking.length > 0 ? [`${t('In the way')}: ${namesOf(blocking)}.`] : []),
      ...[...sentences.values()].reverse(),
    ];
    if (canSwap) words.unshift(t('Swaps with {title}, which breaks a rule.', { title: other.lesson.title }));
    return {
      ...plain,
      verdict: 'clash',
      badge: `✕ ${pupils.length > 0 ? count : obstacleOf(violations, blocking, owner)}`.trim(),
      words,
      pupils,
      swapWith: canSwap ? other : undefined,
    };
  });
  return new Map(targets.map((target) => [slotId(target), target]));
}

function sharedPupils(moving: Session[], blocking: Session[]): string[] {
  const shared = moving.flatMap((session) =>
    blocking
      .filter((other) => session.lesson.isCourse || other.lesson.isCourse)
      .filter(({ weeks }) => weeks.length === 0 || inWeekOf(session, weeks))
      .flatMap(({ lesson }) => lesson.pupils.filter((pupil) => session.lesson.pupils.includes(pupil))),
  );
  return unique(shared).sort();
}

const inWeekOf = ({ weeks }: Session, others: string[]): boolean =>
  weeks.length === 0 || weeks.some((week) => others.includes(week));

function namesOf(sessions: Session[]): string {
  return sessions
    .map(({ lesson }) => `${lesson.title} (${[...lesson.classes, ...lesson.teachers].join(', ')})`)
    .join(', ');
}

/** Who is busy or blocked then, other than with what the week on screen shows. */
function obstacleOf(
  violations: Answer['slotRatings'][number]['violations'],
  blocking: Session[],
  owner: Owner,
): string {
  const busy = violations.filter(({ rule }) => rule === 'clash' || rule === 'blocked');
  const shown = blocking.filter((session) => isOf(session, owner));
  const keys = (['teacher', 'class', 'room'] as const).flatMap((view) =>
    busy
      .filter(({ rooms }) => view === 'room' || rooms.length === 0)
      .flatMap((other) => keysOf(other[VIEW_LISTS[view]]))
      .filter(
        (key) =>
          (view !== owner.view || key !== owner.key) &&
          !shown.some((session) => isOf(session, { view, key })),
      ),
  );
  // A name that is cut short would mislead, and the line below the week has it whole.
  return keys.find(({ length }) => length <= 10) ?? '';
}
