import type { ReactNode } from 'react';
import { number } from '../language';
import { href, type Route, within } from '../route';
import { Lines } from '../ui/lists';
import {
  homeOf,
  isPlaced,
  keysOf,
  type Live,
  type Owner,
  type Placed,
  type Session,
  sessionId,
} from './model';
import { useWorkspace } from './workspace';

export type Violation = Live['workingTimetable']['violations'][number];

/** Broken rules, each a link to its place on the board: in the owner's week, where that shows it. */
export function Violations({ violations, owner }: { violations: Violation[]; owner?: Owner }): ReactNode {
  const { sessions } = useWorkspace();
  const placeOf = ({ sessions: named, teachers, classes }: Violation): Route => {
    const session = sessions.find(({ id }) => named.length > 0 && id === sessionId(named[0]));
    const people: Owner[] = [
      ...classes.map(({ key }) => ({ view: 'class' as const, key })),
      ...teachers.map(({ key }) => ({ view: 'teacher' as const, key })),
    ];
    return within({
      ...(people.length === 1 || !session ? (people.at(0) ?? owner) : homeOf(session, owner)),
      session: session?.id,
    });
  };
  return (
    <Lines items={violations}>
      {(violation) => (
        <a className="plain" href={href(placeOf(violation))}>
          {violation.message}
          {!violation.hard && <span className="muted"> +{number(violation.cost)}</span>}
        </a>
      )}
    </Lines>
  );
}

/** The ids of the sessions to mark in one kind of week, or in all. A gap marks only the two on either side of it. */
export function brokenSessions(
  violations: Violation[],
  shown: Session[],
  week: string | undefined,
): Set<string> {
  const byId = new Map(shown.map((session) => [session.id, session]));
  const broken = violations
    .filter(({ hard, rule }) => hard && rule !== 'complete')
    .filter(({ weeks }) => week === undefined || weeks.length === 0 || keysOf(weeks).includes(week))
    .flatMap(({ rule, sessions, weeks }) => {
      const meets = (own: Session): boolean =>
        weeks.length === 0 || own.weeks.length === 0 || keysOf(weeks).some((key) => own.weeks.includes(key));
      const named = sessions.flatMap((session) => byId.get(sessionId(session)) ?? []).filter(meets);
      return rule === 'classGaps' ? besideGaps(named.filter(isPlaced)) : named;
    });
  return new Set(broken.map(({ id }) => id));
}

function besideGaps(day: Placed[]): Placed[] {
  const isIdle = (at: number): boolean =>
    !day.some(({ period, length }) => period <= at && at < period + length) &&
    day.some(({ period }) => period < at) &&
    day.some(({ period }) => period > at);
  return day.filter(({ period, length }) => isIdle(period - 1) || isIdle(period + length));
}
