import { groupBy, lookUp, sum, unique } from '../../common/collections';
import { escalated } from '../../school/plain/escalation';
import type { SessionReference } from '../../school/rule-schemas';
import type { Reader } from './builder';
import { referred, wholeNumber, type XhsttEvent } from './instance';
import { isBand } from './read-lessons';

const whole = (events: XhsttEvent[]): SessionReference[] => events.map(({ id }) => ({ lesson: id }));

/** XHSTT charges for each period of a part that starts elsewhere. */
const preferTimes: Reader = (builder, constraint) => {
  const { instance, grid } = builder;
  const times = instance.timesIn(constraint.node);
  const only = wholeNumber(constraint.node, 'Duration', 0);
  const { price, escalation } = constraint.terms;
  const isBound = (length: number): boolean =>
    [0, length].includes(only) && grid.startsFor(length).some((time) => !times.includes(time));
  const parts = instance.eventsIn(constraint.scope).flatMap((event) =>
    unique(event.start === undefined ? builder.lengthsOf(event) : [])
      .filter(isBound)
      .map((length) => ({ event, length })),
  );
  for (const alike of groupBy(parts, ({ event, length }) => (escalation ? event : length)).values()) {
    const [{ length }] = alike;
    if (escalation === 'squared' && alike.length > 1) return constraint.giveUp();
    builder.addRule(
      constraint,
      {
        rule: 'allowedStarts',
        slots: grid.slotsOf(times),
        price: price && price * escalated(length, escalation),
      },
      alike.flatMap((part) => builder.sessionsOf(part.event, part.length)),
    );
  }
};

const spreadEvents: Reader = (builder, constraint) => {
  const { instance, grid } = builder;
  const ranges = constraint.node.all('TimeGroups', 'TimeGroup').map((group) => constraint.range('', group));
  const windows = instance
    .groupsOfTimes(constraint.node)
    .map((times, index) => ({ times, ...ranges[index] }));
  for (const events of instance.groupsOfEvents(constraint.scope)) {
    const parts = sum(events.map((event) => builder.lengthsOf(event).length));
    const binding = windows.filter(
      ({ least, most, times }) => least > 0 || (most < parts && times.length > 0),
    );
    const alike = [...groupBy(binding, ({ least, most }) => `${least} ${most}`).values()];
    if ((alike.length > 1 && constraint.terms.escalation) || binding.some(({ times }) => times.length === 0))
      return constraint.giveUp();
    for (const some of alike) {
      const [{ least, most }] = some;
      const groups = some.map(({ times }) => times);
      const value = Math.min(most, Math.max(least, parts));
      builder.addRule(
        constraint,
        least === 0 && grid.areTheDays(groups)
          ? { rule: 'maxSessionsPerDay', value }
          : {
              rule: 'startsPerWindow',
              value,
              least: least || undefined,
              windows: groups.map((times) => grid.slotsOf(times)),
            },
        whole(events),
      );
    }
  }
};

const linkEvents: Reader = (builder, constraint) => {
  for (const events of builder.instance.groupsOfEvents(constraint.scope))
    if (events.length > 1 && !isBand(constraint, events))
      builder.addRule(constraint, { rule: 'sameTimes' }, whole(events));
};

const orderEvents: Reader = (builder, constraint) => {
  const { instance, grid } = builder;
  for (const pair of constraint.scope.all('EventPairs', 'EventPair')) {
    const events = referred([...pair.all('FirstEvent'), ...pair.all('SecondEvent')], instance.events);
    const least = wholeNumber(pair, 'MinSeparation', 0);
    const most = wholeNumber(pair, 'MaxSeparation', Infinity);
    const rule = most === 0 ? 'consecutive' : 'ordered';
    const lessons = events.map((event) => lookUp(builder.lessons, event));
    if (
      least > 0 ||
      (most > 0 && most < grid.slots.length) ||
      lessons.length !== 2 ||
      lessons.some(({ sessions }) => sessions.length !== 1)
    )
      return constraint.giveUp();
    // A pair in the wrong order is one breach, however far it is off.
    if (!constraint.isHard && constraint.terms.escalation !== 'once') constraint.giveUp();
    builder.addRule(constraint, { rule, escalation: undefined }, whole(events));
  }
};

/** The constraints on the times of events, by type. */
export const EVENT_READERS: Record<string, Reader> = {
  AssignTime: (_, constraint) => constraint.noteHardened(),
  PreferTimes: preferTimes,
  SpreadEvents: spreadEvents,
  LinkEvents: linkEvents,
  OrderEvents: orderEvents,
};
