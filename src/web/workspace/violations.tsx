import type { ReactNode } from 'react';
import { number } from '../language';
import { href, type Route, within } from '../route';
import { Lines } from '../ui/lists';
import { homeOf, type Live, type Owner, sessionId } from './model';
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
