import { groupBy, keysOf, range, unique } from '../../common/collections';
import { joined, type Message, msg } from '../../language/message';
import { escalated, type Escalation } from '../../school/plain/escalation';
import { applyByKind, type Constraint } from '../../problem/constraints';
import { extremeOf } from '../../problem/problem';
import { type RuleName, RULES } from '../../problem/rules/list';
import { periodOf, timesIn } from '../../problem/time';
import type { Findings } from '../table/table';
import { element, elements, type XmlElement } from '../xml';
import { COST_FUNCTIONS } from './constraints';
import { identified } from './solution';
import { wholeningFactor, WRITERS } from './write-kinds';
import { bounds, type Written, type WrittenEvent, type XhsttWriting } from './writing';

type Stated = Written & Pick<Constraint, 'price'> & { name: string; escalation?: Escalation };

/** The most by which prices are multiplied to make them whole. */
const MOST_FACTOR = 600;
/** The format's reference reader, KHE, refuses a higher weight. */
const MOST_WEIGHT = 1000;

/** The instance's constraints. `findings` gets a note for each rule that XHSTT cannot say. */
export function writeConstraints(writing: XhsttWriting, findings: Findings): XmlElement[] {
  const leftOut = new Set<RuleName>();
  const priced = writing.problem.constraints.filter(({ price }) => price !== 0);
  const rules = [...groupBy(priced, (constraint) => constraint.account ?? constraint).values()].flatMap(
    (together): Stated[] => {
      const [{ rule, price, account }] = together;
      const parts = together.map((constraint) => applyByKind(WRITERS, constraint, writing));
      const written = parts.every((part) => part !== undefined)
        ? account
          ? asOne(parts.flat())
          : parts.flat()
        : undefined;
      if (!written) leftOut.add(rule);
      return (written ?? []).map((own) => ({ ...own, price, name: rule, escalation: account?.escalation }));
    },
  );
  for (const rule of leftOut) leaveOut(findings, RULES[rule].title);

  const weightOf = ({ price = 0, factor = 1, escalation, type }: Stated): number =>
    // The deviation is a part's periods, so its factor escalates with it.
    price * (type === 'PreferTimes' ? 1 / escalated(1 / factor, escalation) : factor);
  const toWeight = scaleWeights(rules.map(weightOf), findings);
  const all: Stated[] = [
    ...basics(writing).map((own) => ({ ...own, price: undefined, name: own.type })),
    ...rules,
  ];
  return all.map((stated, index) => {
    const { type, name, price, scope, fields, isStep, escalation } = stated;
    const terms = elements({
      Name: name,
      Required: price === undefined,
      Weight: price === undefined ? 1 : toWeight(weightOf(stated)),
      CostFunction:
        keysOf(COST_FUNCTIONS).find((own) => COST_FUNCTIONS[own] === (isStep ? 'once' : escalation)) ??
        'Linear',
    });
    return identified(`${type}Constraint`, `${name}-${index + 1}`, [
      ...terms,
      element('AppliesTo', scope),
      ...fields,
    ]);
  });
}

/** Finds one factor that makes whole weights of all prices, and reports it and any rounding. */
function scaleWeights(prices: number[], findings: Findings): (price: number) => number {
  const room = Math.min(MOST_FACTOR, MOST_WEIGHT / prices.reduce((most, price) => Math.max(most, price), 0));
  const scale = room < 1 ? room : (wholeningFactor(prices, Math.floor(room)) ?? Math.floor(room));
  // A wish of weight 0 would be gone.
  const toWeight = (price: number): number => Math.max(1, Math.round(price * scale));
  if (scale !== 1)
    findings.note(
      'assumed',
      {},
      scale > 1
        ? msg('weights are whole numbers in XHSTT, so all prices are multiplied by {scale}', { scale })
        : msg('weights are at most {most} in XHSTT, so all prices are divided by {divisor}', {
            most: MOST_WEIGHT,
            divisor: Number((1 / scale).toPrecision(6)),
          }),
    );
  if (prices.some((price) => price > 0 && Math.abs(toWeight(price) - price * scale) > 1e-6))
    leaveOut(findings, msg('the last digits of prices, which are rounded'));
  return toWeight;
}

export function leaveOut(findings: Findings, title: Message): void {
  // Joined, so that the report lists every rule and not a few examples.
  findings.note('leftOut', {}, joined([msg('not written for XHSTT: {title}', { title })]));
}

/** XHSTT escalates one constraint at a time. A least and a most on the same count make one. */
function asOne(parts: Written[]): Written[] | undefined {
  if (parts.length <= 1) return parts.some(({ isStep }) => isStep) ? undefined : parts;
  const [most, least] = parts;
  const signOf = ({ type, scope, fields }: Written): string =>
    JSON.stringify([type, scope, fields.slice(0, -2)]);
  if (parts.length > 2 || signOf(most) !== signOf(least) || most.fields.at(-1)?.tag !== 'Maximum')
    return undefined;
  return [{ ...most, fields: [...least.fields.slice(0, -1), ...most.fields.slice(-1)] }];
}

/** What always holds in a school, and XHSTT has to be told. */
function basics(writing: XhsttWriting): Written[] {
  const { problem, events, times } = writing;
  const people = range(problem.resources.length).filter(
    (own) => !problem.resources[own].isStandIn && problem.resources[own].assignable === undefined,
  );
  const rooms = range(problem.school.rooms.length);
  const exclusive = [
    ...people.filter((own) => !problem.resources[own].mayOverlap).map((own) => writing.resourceId(own)),
    ...rooms.map((room) => writing.roomId(room)),
  ];
  const blocks = [
    ...people.map((own) => ({
      id: writing.resourceId(own),
      blocked: timesIn(problem.resources[own].blocked),
    })),
    ...rooms.map((room) => ({
      id: writing.roomId(room),
      blocked: timesIn(problem.assignables[room].blocked),
    })),
  ].filter(({ blocked }) => blocked.length > 0);
  const lengthsIn = ({ sessions }: WrittenEvent): number[] =>
    sessions.map((session) => problem.sessions[session].length);
  const roles = events.flatMap((event) =>
    writing.rolesOf(event).map(([name, need]) => ({ event, name, need })),
  );
  return [
    { type: 'AssignTime', scope: writing.onEvents(events), fields: [] },
    { type: 'AvoidClashes', scope: writing.onResources(exclusive), fields: [] },
    ...[...groupBy(blocks, ({ blocked }) => blocked.join()).values()].map((alike) => ({
      type: 'AvoidUnavailableTimes',
      scope: writing.onResources(alike.map(({ id }) => id)),
      fields: [writing.listTimes(alike[0].blocked)],
    })),
    ...unique(events.flatMap(lengthsIn)).flatMap((length) =>
      length === 1
        ? []
        : {
            type: 'PreferTimes',
            scope: writing.onEvents(events),
            fields: [
              writing.listTimes(times.filter((time) => periodOf(time) + length <= problem.periods)),
              element('Duration', length),
            ],
          },
    ),
    ...[...groupBy(events, (event) => divisionOf(writing, event).join()).values()].map((alike) => {
      const [shortest, longest, fewest, most] = divisionOf(writing, alike[0]);
      return {
        type: 'SplitEvents',
        scope: writing.onEvents(alike),
        fields: [...bounds(shortest, longest, 'Duration'), ...bounds(fewest, most, 'Amount')],
      };
    }),
    ...[
      ...groupBy(roles, ({ name, need }) => `${name} ${need.optional} ${need.candidates.join()}`).values(),
    ].flatMap((alike) => {
      const [{ name, need }] = alike;
      const scope = writing.onEvents(alike.map(({ event }) => event));
      const role = element('Role', name);
      const choices = writing.onResources(need.candidates.map((room) => writing.roomId(room)));
      return [
        { type: 'PreferResources', scope, fields: [...choices, role] },
        ...(need.optional ? [] : [{ type: 'AssignResource', scope, fields: [role] }]),
      ];
    }),
  ];
}

/** An event's shortest and longest part, and its fewest and most parts. */
function divisionOf({ problem }: XhsttWriting, { sessions, duration }: WrittenEvent): number[] {
  if (sessions.length === 1) return [duration, duration, 1, 1];
  return [1, 2, ...[Math.min, Math.max].map((pick) => extremeOf(problem, sessions, () => 1, pick))];
}
