import { append, groupBy, match, range } from '../../common/collections';
import type { RuleName } from '../rules/list';
import { covered, dayOf, includesTime, UNPLACED, type WeekMask } from '../time';
import type { Agenda } from './agenda';
import type { Details, Finding } from './finding';

const ON_STANDBY = -1;

interface Use {
  session: number;
  time: number;
}

/** What holds in every school: each session is placed, with its rooms, without a clash or a block. */
export function basicFindings(agenda: Agenda, sessions = range(agenda.starts.length)): Finding[] {
  const { problem, starts } = agenda;
  const findings: Finding[] = [];
  const ofResource = new Map<number, Use[]>();
  const ofRoom = new Map<number, Use[]>();
  for (const session of sessions) {
    const { length, resources, needs } = problem.sessions[session];
    if (starts[session] === UNPLACED) {
      findings.push(broken('complete', { sessions: [session] }));
      continue;
    }
    const rooms = agenda.rooms[session];
    for (const offset of range(length)) {
      const use = { session, time: starts[session] + offset };
      for (const resource of resources)
        if (!problem.resources[resource].isStandIn) append(ofResource, resource, use);
      for (const room of rooms) append(ofRoom, room, use);
    }
    const given = match(needs.map((need) => rooms.filter((room) => need.rooms.includes(room))));
    const missing = needs.filter((need, index) => !need.optional && given[index] === undefined).length;
    const amount = Math.max(missing, rooms.length - given.filter((room) => room !== undefined).length);
    if (amount > 0) findings.push({ ...broken('rooms', { sessions: [session] }), amount });
  }
  for (const { teacher, time } of agenda.duties) append(ofResource, teacher, { session: ON_STANDBY, time });

  return findings.concat(
    [...ofResource].flatMap(([resource, uses]) =>
      misuse(uses, problem.resources[resource].blocked, { resource }),
    ),
    [...ofRoom].flatMap(([room, uses]) => misuse(uses, problem.rooms[room].blocked, { room })),
  );
}

function broken(rule: RuleName, details: Details): Finding {
  return { rule, price: undefined, amount: 1, sessions: [], ...details };
}

function misuse(uses: Use[], blocked: WeekMask, who: Details): Finding[] {
  const findings = new Map<string, Finding>();
  for (const [time, together] of groupBy(uses, (use) => use.time)) {
    if (together.length === 1 && !includesTime(blocked, time)) continue;
    const rules: RuleName[] = [];
    if (together.length > 1) rules.push('clash');
    if (includesTime(blocked, time)) rules.push('blocked');
    for (const rule of rules) {
      // A double that clashes in both its periods is one finding.
      const sessions = together.map((use) => use.session).filter((session) => session !== ON_STANDBY);
      const day = dayOf(time);
      const key = [rule, day, together.length, ...sessions].join();
      const finding = findings.get(key) ?? broken(rule, { ...who, sessions, day, value: together.length });
      finding.periods = (finding.periods ?? 0) | covered(time, 1);
      findings.set(key, finding);
    }
  }
  return [...findings.values()];
}
