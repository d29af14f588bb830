import { groupBy, pairs, range } from '../../common/collections';
import { isHard, type PatternConstraint } from '../../problem/constraints';
import { periodOf } from '../../problem/time';
import { bounds, type Written, type XhsttWriting } from './writing';

/** More than any count in a week. */
export const NO_MOST = 99_999;

/** A bound on someone's days as XHSTT constraints. Undefined if it has none for it. */
export function writePattern(pattern: PatternConstraint, writing: XhsttWriting): Written[] | undefined {
  const { measure, per, sense, bounds: limits, exceptEmptyDays, windows, resource } = pattern;
  const { problem } = writing;
  const counted =
    measure.of === 'gaps'
      ? problem.resources[resource].blocked.map((blocked) => ~blocked)
      : range(problem.days).fill('periods' in measure ? measure.periods : -1);
  const days = counted.map((periods, day) =>
    (windows?.[day] ?? [periods])
      .map((window) => writing.timesOn(day, window))
      .filter(({ length }) => length > 0),
  );
  const make = (type: string, groups: number[][], bound: number, factor?: number): Written => ({
    type,
    scope: writing.onResources([writing.resourceId(resource)]),
    fields: [writing.listGroups(groups), ...(sense === 'atMost' ? bounds(0, bound) : bounds(bound, NO_MOST))],
    factor,
  });
  const byBound = [...groupBy(range(problem.days), (day) => limits[day])].map(([bound, alike]) => ({
    bound,
    groups: alike.flatMap((day) => days[day]),
  }));
  /** For a count that XHSTT only sums over its groups. Days without any breach can share a constraint. */
  const summed = (type: string): Written[] =>
    per === 'week'
      ? [make(type, days.flat(), limits[0])]
      : byBound.flatMap(({ bound, groups }) =>
          (bound === 0 ? [groups] : groups.map((group) => [group])).map((some) => make(type, some, bound)),
        );
  switch (measure.of) {
    case 'load':
    case 'busy':
      return (per === 'week' ? [{ bound: limits[0], groups: [days.flat(2)] }] : byBound).flatMap(
        ({ bound, groups }) => [
          make('LimitBusyTimes', groups, bound),
          // XHSTT exempts a group without lessons, so that takes a constraint of its own.
          ...(sense === 'atLeast' && !exceptEmptyDays && bound > 0
            ? [make('ClusterBusyTimes', groups, groups.length, bound)]
            : []),
        ],
      );
    case 'used':
    case 'taughtDay':
      return summed('ClusterBusyTimes');
    case 'gaps':
      return measure.lunch ? undefined : summed('LimitIdleTimes');
    case 'score':
      return range(Math.max(...measure.scores)).map((level) =>
        make('LimitBusyTimes', [days.flat(2).filter((time) => measure.scores[periodOf(time)] > level)], 0),
      );
    case 'run': {
      const stretches = days
        .flat()
        .flatMap((times) =>
          times.slice(limits[0]).map((_, first) => times.slice(first, first + limits[0] + 1)),
        );
      return isHard(pattern) ? [make('LimitBusyTimes', stretches, limits[0])] : undefined;
    }
    case 'span': {
      const ends = days
        .flat()
        .flatMap((times) => pairs(times).filter(([first, last]) => last - first >= limits[0]));
      return isHard(pattern) && limits[0] > 0 ? [make('LimitBusyTimes', ends, 1)] : undefined;
    }
    case 'start':
    case 'lateStart':
    case 'longestGap':
    case 'missedLunch':
      return undefined;
  }
}
