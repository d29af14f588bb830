// An extended formulation of the rules on a resource's days, with a variable for each way that a day can look.
// It is too large to branch on, but its linear relaxation cannot hide a gap between fractions of lessons.
import { append, groupBy, range, sum } from '../../common/collections';
import { isConstant, type Linear, ONE, times, total } from '../../mip/linear';
import type { Model } from '../../mip/model';
import { isHard, type PatternConstraint } from '../../problem/constraints';
import { dailyBreach, dailyValue, type DayPattern } from '../../problem/measures';
import { extremeOf, periodsOf, type Problem } from '../../problem/problem';
import { countPeriods, covered, dayOf } from '../../problem/time';
import type { EscalatingModel } from './escalating-model';
import type { DayVariables } from './occupancy';
import type { SessionGroup, Starts } from './starts';

interface Shape extends DayPattern {
  isChosen: Linear;
}

/** How many variables a week takes at most. Shapes know no standby, so a week with it counts as too many. */
export function countShapes(days: DayVariables[]): number {
  if (days.some(({ duty }) => duty.some((onDuty) => !isConstant(onDuty, 0)))) return Infinity;
  return sum(days.map(({ taught }) => 2 ** taught.filter((lessons) => !isConstant(lessons)).length));
}

export function addDayShapes(
  { problem, model, starts }: { problem: Problem; model: EscalatingModel; starts: Starts },
  resource: number,
  days: DayVariables[],
  patterns: PatternConstraint[],
): void {
  const hardDaily = patterns.filter((pattern) => isHard(pattern) && pattern.per === 'day');
  const shapesOn = days.map((variables, day) =>
    addShapes(model, variables, (shape) =>
      hardDaily.every((pattern) => dailyBreach(pattern, day, shape) === 0),
    ),
  );
  for (const pattern of patterns) model.book(pattern, () => addPattern(model, shapesOn, pattern));

  const { sessions, mayOverlap, assignable } = problem.resources[resource];
  if (mayOverlap || assignable !== undefined) return;
  const most = extremeOf(problem, sessions, (session) => problem.sessions[session].length, Math.max);
  addLoads(model, shapesOn, periodsOf(problem, sessions), most);
  addLongSessions(model, shapesOn, starts.groupsOf(sessions));
}

/** One shape is chosen, and it has the periods that are taught. */
function addShapes(
  model: Model,
  { taught, blocked }: DayVariables,
  isAllowed: (shape: DayPattern) => boolean,
): Shape[] {
  let masks = [0];
  for (const [period, lessons] of taught.entries()) {
    const withLesson = masks.map((mask) => mask | covered(period, 1));
    if (!isConstant(lessons)) masks = [...masks, ...withLesson];
    else if (lessons.constant > 0) masks = withLesson;
  }
  const shapes = masks
    .map((mask) => ({ taught: mask, duties: 0, blocked }))
    .filter(isAllowed)
    .map((shape) => ({ ...shape, isChosen: model.real('shape') }));
  model.equal('shape', anyOf(shapes), ONE);
  for (const [period, lessons] of taught.entries())
    if (!isConstant(lessons)) model.equal('shape', anyWith(shapes, covered(period, 1)), lessons);
  return shapes;
}

function addPattern(model: Model, shapesOn: Shape[][], pattern: PatternConstraint): void {
  const { rule, per, sense, bounds, price, exceptEmptyDays } = pattern;
  const overWeek = (valueOf: typeof dailyValue): Linear =>
    total(
      shapesOn.flatMap((shapes, day) =>
        shapes.flatMap((shape) => {
          const value = valueOf(pattern, day, shape);
          return value === 0 ? [] : times(value, shape.isChosen);
        }),
      ),
    );
  if (per === 'day') {
    if (price) model.charge(overWeek(dailyBreach), price);
  } else if (sense === 'atMost') {
    model.limit(rule, overWeek(dailyValue), bounds[0], price);
  } else if (!exceptEmptyDays) {
    // One that an empty week keeps is left out, which can only lower the bound.
    model.demand(rule, overWeek(dailyValue), bounds[0], price);
  }
}

/**
 * The days' loads add up to the week's, as a flow through the totals so far. Otherwise a day of four periods
 * could pass for four fifths of a full day, which has no gaps.
 */
function addLoads(model: Model, shapesOn: Shape[][], least: number, most: number): void {
  const byLoad = shapesOn.map((shapes) => groupBy(shapes, ({ taught }) => countPeriods(taught)));
  let arriving = new Map([[0, [ONE]]]);
  for (const [day, today] of byLoad.entries()) {
    const mostLater = sum(byLoad.slice(day + 1).map((later) => Math.max(0, ...later.keys())));
    const next = new Map<number, Linear[]>();
    const arcsWith = new Map<number, Linear[]>();
    for (const [sofar, inflow] of arriving) {
      const outflow = [...today.keys()]
        .filter((load) => sofar + load <= most && sofar + load + mostLater >= least)
        .map((load) => {
          const arc = model.real('load');
          append(next, sofar + load, arc);
          append(arcsWith, load, arc);
          return arc;
        });
      model.equal('load', total(outflow), total(inflow));
    }
    for (const [load, shapes] of today) model.equal('load', anyOf(shapes), total(arcsWith.get(load) ?? []));
    arriving = next;
  }
}

/** A session that runs on from one period into the next needs a shape with both. */
function addLongSessions(model: Model, shapesOn: Shape[][], groups: SessionGroup[]): void {
  const runningOn = new Map<number, Linear[]>();
  for (const { at, length } of groups)
    for (const [start, count] of at)
      for (const offset of range(length - 1)) append(runningOn, start + offset, count);
  for (const [time, counts] of runningOn)
    model.atMost('long', total(counts), anyWith(shapesOn[dayOf(time)], covered(time, 2)));
}

function anyOf(shapes: Shape[]): Linear {
  return total(shapes.map(({ isChosen }) => isChosen));
}

function anyWith(shapes: Shape[], periods: number): Linear {
  return anyOf(shapes.filter(({ taught }) => (taught & periods) === periods));
}
