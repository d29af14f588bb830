import { append, groupBy, match, range } from '../../common/collections';
import { isDue } from '../choices';
import type { Problem, Resource } from '../problem';
import type { RuleName } from '../rules/list';
import { covered, dayOf, includesTime, UNPLACED } from '../time';
import { alikeWeeks, haveCommonWeek, joinWeeks, weeksHolding } from '../weeks';
import type { Agenda } from './agenda';
import type { Details, Finding } from './finding';

const ON_STANDBY = -1;

interface Use {
  session: number;
  time: number;
  weeks: number;
}

/** What holds in every school: each session is placed, with its rooms, without a clash or a block. */
export function basicFindings(agenda: Agenda, sessions = range(agenda.starts.length)): Finding[] {
  const { problem, starts } = agenda;
  const findings: Finding[] = [];
  const ofResource = new Map<number, Use[]>();
  const ofAssignable = new Map<number, Use[]>();
  const occupy = (resource: number, session: number, time: number): void => {
    const { isStandIn, weeks } = problem.resources[resource];
    if (!isStandIn) append(ofResource, resource, { session, time, weeks });
  };
  for (const session of sessions) {
    const { length, resources, alsoBusy, needs } = problem.sessions[session];
    const isPlaced = starts[session] !== UNPLACED;
    if (isPlaced !== isDue(problem, starts, session))
      findings.push(broken('complete', { sessions: [session], value: Number(isPlaced) }));
    if (!isPlaced) continue;
    const assigned = agenda.assigned[session];
    for (let time = starts[session]; time < starts[session] + length; time++) {
      for (const resource of [...resources, ...alsoBusy]) occupy(resource, session, time);
      for (const assignable of assigned)
        append(ofAssignable, assignable, {
          session,
          time,
          weeks: weeksHolding(problem.sessions[session], assignable),
        });
    }
    const given = match(
      needs.map((need) => assigned.filter((assignable) => need.candidates.includes(assignable))),
    );
    const missing = needs.filter((need, index) => !need.optional && given[index] === undefined).length;
    const amount = Math.max(
      missing,
      assigned.length - given.filter((assignable) => assignable !== undefined).length,
    );
    if (amount > 0) findings.push({ ...broken('rooms', { sessions: [session] }), amount });
  }
  for (const { teacher, time } of agenda.duties)
    for (const resource of problem.resourcesOfTeacher[teacher]) {
      const { assignable, weeks } = problem.resources[resource];
      if (assignable === undefined) occupy(resource, ON_STANDBY, time);
      else append(ofAssignable, assignable, { session: ON_STANDBY, time, weeks });
    }

  const ofPeople = [...ofResource].flatMap(([resource, uses]) =>
    misuse(problem, uses, problem.resources[resource], { resource }),
  );
  const ofAssignables = [...ofAssignable].flatMap(([assignable, uses]) => {
    const { teacher } = problem.assignables[assignable];
    return misuse(
      problem,
      uses,
      problem.assignables[assignable],
      teacher === undefined ? { room: assignable } : { resource: teacher },
    );
  });
  return findings.concat(onceEach(problem, [...ofPeople, ...ofAssignables]));
}

function broken(rule: RuleName, details: Details): Finding {
  return { rule, price: undefined, amount: 1, sessions: [], ...details };
}

function misuse(
  { school }: Problem,
  uses: Use[],
  { blocked, mayOverlap }: Pick<Resource, 'blocked' | 'mayOverlap'>,
  who: Details,
): Finding[] {
  const findings = new Map<string, Finding>();
  for (const [time, atOnce] of groupBy(uses, (use) => use.time)) {
    if (atOnce.length === 1 && !includesTime(blocked, time)) continue;
    for (const weeks of alikeWeeks(
      school,
      atOnce.map((use) => use.weeks),
    )) {
      const together = atOnce.filter((use) => haveCommonWeek(use.weeks, weeks));
      const rules: RuleName[] = [];
      if (together.length > 1 && !mayOverlap) rules.push('clash');
      if (together.length > 0 && includesTime(blocked, time)) rules.push('blocked');
      for (const rule of rules) {
        // A double that clashes in both its periods is one finding.
        const sessions = together.map((use) => use.session).filter((session) => session !== ON_STANDBY);
        const day = dayOf(time);
        const key = [rule, day, together.length, ...sessions].join();
        const finding = findings.get(key) ?? broken(rule, { ...who, sessions, day, value: together.length });
        finding.periods = (finding.periods ?? 0) | covered(time, 1);
        finding.weeks = joinWeeks(finding.weeks ?? 0, weeks);
        findings.set(key, finding);
      }
    }
  }
  return [...findings.values()];
}

/** A fault that shows in several kinds of week, cohorts of a class or pupils is one finding. */
function onceEach({ resources }: Problem, findings: Finding[]): Finding[] {
  const whoOf = ({ resource }: Finding): Resource | undefined =>
    resource === undefined ? undefined : resources[resource];
  const faultOf = ({ rule, day, periods, value, sessions }: Finding): string =>
    [rule, day, periods, value, ...sessions].join();
  const ofClasses = new Set(findings.filter((finding) => whoOf(finding)?.kind === 'class').map(faultOf));
  const alike = groupBy(
    findings.filter((finding) => whoOf(finding)?.kind !== 'pupil' || !ofClasses.has(faultOf(finding))),
    (finding) => {
      const { kind, key, pupils } = whoOf(finding) ?? {};
      return JSON.stringify([faultOf(finding), kind, pupils ? '' : key, finding.room]);
    },
  );
  return [...alike.values()].map((same) => ({
    ...same[0],
    weeks: same.reduce((all, { weeks = 0 }) => joinWeeks(all, weeks), 0),
  }));
}
