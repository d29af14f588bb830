import { match, unique } from '../../common/collections';
import { inOneWeek } from '../../school/plain/in-weeks';
import type { School } from '../../school/school';
import type { Timetable } from '../../school/timetable';
import { isDue } from '../../problem/choices';
import { compile } from '../../problem/compile/compile';
import { toPlacement } from '../../problem/placement';
import { dayOf, periodOf, UNPLACED } from '../../problem/time';
import type { Exported } from '../report';
import { Findings } from '../table/table';
import { element, elements, writeXml, type XmlElement } from '../xml';
import { ARCHIVE } from './instance';
import { identified, reference, solutionEvent, solutionGroups } from './solution';
import { leaveOut, writeConstraints } from './write-constraints';
import { workloadOf, workloadParts } from './write-kinds';
import { references, XhsttWriting } from './writing';

const INSTANCE = 'Stecktafel';

/** An archive with one week of a school as its instance, and the timetable as its solution. */
export function writeXhstt(whole: School, given: Timetable | undefined, wanted?: string): Exported {
  const findings = new Findings();
  const { school, timetable, leftOut } = inOneWeek(whole, given, wanted);
  if (leftOut) leaveOut(findings, leftOut);
  const writing = new XhsttWriting(compile(school));
  // The constraints come first, since they ask for groups and resources.
  const constraints = element('Constraints', writeConstraints(writing, findings));
  const about = { Name: school.name, Contributor: 'Stecktafel', Date: '', Country: '', Description: '' };
  const instance = identified('Instance', INSTANCE, [
    element('MetaData', elements(about)),
    writeTimes(writing),
    writeResources(writing),
    writeEvents(writing),
    constraints,
  ]);
  const solutions = given ? [solutionGroups(INSTANCE, writeParts(writing, timetable), given)] : [];
  return {
    bytes: Buffer.from(writeXml(element(ARCHIVE, [element('Instances', [instance]), ...solutions]))),
    notes: findings.report(),
  };
}

function named(tag: string, id: string, name = id, children: XmlElement[] = []): XmlElement {
  return identified(tag, id, [element('Name', name), ...children]);
}

function writeTimes(writing: XhsttWriting): XmlElement {
  const { days } = writing.problem.school.week;
  const groups = [...writing.timeGroups.values()];
  return element('Times', [
    element('TimeGroups', [
      ...days.map((name, day) => named('Day', `D${day + 1}`, name)),
      ...groups.map(({ id }) => named('TimeGroup', id)),
    ]),
    ...writing.times.map((time) =>
      named('Time', writing.timeId(time), `${days[dayOf(time)]} ${periodOf(time) + 1}`, [
        reference('Day', `D${dayOf(time) + 1}`),
        references(
          'TimeGroups',
          'TimeGroup',
          groups.flatMap(({ id, times }) => (times.includes(time) ? id : [])),
        ),
      ]),
    ),
  ]);
}

function writeResources({ resources }: XhsttWriting): XmlElement {
  const types = unique(['Teacher', 'Room', ...[...resources.values()].map(({ type }) => type)]);
  return element('Resources', [
    element(
      'ResourceTypes',
      types.map((type) => named('ResourceType', type)),
    ),
    ...[...resources].map(([id, { type, name }]) =>
      named('Resource', id, name, [reference('ResourceType', type)]),
    ),
  ]);
}

function writeEvents(writing: XhsttWriting): XmlElement {
  const parts = workloadParts(writing) ?? 1;
  const events = writing.events.map((event) => {
    const roles = writing
      .rolesOf(event)
      .map(([name, { teacher }]) =>
        element('Resource', [element('Role', name), reference('ResourceType', teacher ? 'Teacher' : 'Room')]),
      );
    return named('Event', event.id, writing.problem.sessions[event.sessions[0]].lesson.id, [
      ...elements({ Duration: event.duration, Workload: Math.round(workloadOf(writing, event) * parts) }),
      element('Resources', [...event.resources.map((id) => reference('Resource', id)), ...roles]),
      references('EventGroups', 'EventGroup', event.groups),
    ]);
  });
  return element('Events', [
    element(
      'EventGroups',
      [...writing.eventGroups.values()].map((id) => named('EventGroup', id)),
    ),
    ...events,
  ]);
}

function writeParts(writing: XhsttWriting, timetable: Timetable): XmlElement[] {
  const { problem } = writing;
  const { starts, assigned } = toPlacement(problem, timetable).placement;
  return writing.events.flatMap((event) => {
    const roles = writing.rolesOf(event);
    return event.sessions
      .filter((session) => isDue(problem, starts, session))
      .map((session) => {
        const given = match(
          roles.map(([, need]) => need.candidates.filter((room) => assigned[session].includes(room))),
        );
        const filled = given.flatMap((room, index): [string, string][] =>
          room === undefined ? [] : [[roles[index][0], writing.roomId(room)]],
        );
        const time = starts[session] === UNPLACED ? undefined : writing.timeId(starts[session]);
        return solutionEvent(event.id, problem.sessions[session].length, time, filled);
      });
  });
}
