import { pairs, unique } from '../../../common/collections';
import { isHard, ofKind } from '../../../problem/constraints';
import type { Domain } from '../../../problem/domains';
import type { Problem } from '../../../problem/problem';

/**
 * For each session, all that must start with it, itself included. The search moves them as one, so their domains
 * are narrowed to the starts that they share.
 */
export function joinBands({ sessions, constraints }: Problem, domains: Domain[]): number[][] {
  const bandOf = sessions.map((_, session) => [session]);
  const canShare = ([first, second]: number[]): boolean =>
    sessions[first].choice === sessions[second].choice &&
    sessions[first].option === sessions[second].option &&
    !sessions[first].resources.some((resource) => sessions[second].resources.includes(resource));
  for (const tie of ofKind(constraints, 'pairs')) {
    if (tie.relation !== 'sameStart' || !isHard(tie)) continue;
    const band = unique(tie.sessions.flatMap((session) => bandOf[session]));
    const starts = domains[band[0]].starts.map((_, day) =>
      band.reduce((shared, session) => shared & domains[session].starts[day], -1),
    );
    // Sessions that cannot keep the rule stay apart, so that the best attempt still has them.
    if (!starts.some(Boolean) || !pairs(band).every(canShare)) continue;
    for (const session of band) {
      bandOf[session] = band;
      domains[session].starts = starts;
    }
  }
  return bandOf;
}
