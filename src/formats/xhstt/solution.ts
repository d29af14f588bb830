import { byId, groupBy, lookUp, match, sum } from '../../common/collections';
import { msg } from '../../language/message';
import { parseTimetable } from '../../school/check/timetable';
import { noneIfEmpty, type Slot } from '../../school/fields';
import { InputError } from '../../school/input-error';
import { MAX_SESSIONS } from '../../school/plain/bounds';
import { TIMETABLE_FORMAT } from '../../school/plain/file-formats';
import type { School } from '../../school/school';
import type { PlacedSession, Timetable } from '../../school/timetable';
import type { Imported } from '../report';
import { type Findings } from '../table/table';
import { element, elements, type XmlElement } from '../xml';
import { type XmlNode } from '../xml-node';
import { ARCHIVE, referred } from './instance';

/** One teacher who is picked, or one room. Without a name, the instance has filled it. */
export interface NamedRole {
  list: 'teachers' | 'rooms';
  name: string | undefined;
  choices: string[];
  /** The teacher who stands for the role's staying empty. */
  openPost?: string;
}

/** What an instance calls the things that a timetable speaks of. */
export interface XhsttNames {
  instance: string;
  times: Map<string, Slot>;
  /** By lesson. */
  roles: Map<string, NamedRole[]>;
}

export interface ImportedXhstt extends Imported {
  xhstt: XhsttNames;
}

export function isFromXhstt(source: School | Imported): source is ImportedXhstt {
  return 'xhstt' in source;
}

export function reference(tag: string, id: string, children: XmlElement[] = []): XmlElement {
  return { ...element(tag, children), attributes: { Reference: id } };
}

export function identified(tag: string, id: string, children: XmlElement[]): XmlElement {
  return { ...element(tag, children), attributes: { Id: id } };
}

/** One part of an event: a session, with each role that the solver has filled. */
export function solutionEvent(
  event: string,
  length: number,
  time: string | undefined,
  filled: [role: string, resource: string][],
): XmlElement {
  const resources = filled.map(([role, resource]) =>
    reference('Resource', resource, [element('Role', role)]),
  );
  return reference('Event', event, [
    element('Duration', length),
    ...(time === undefined ? [] : [reference('Time', time)]),
    ...(resources.length > 0 ? [element('Resources', resources)] : []),
  ]);
}

export function solutionGroups(instance: string, events: XmlElement[], { valid }: Timetable): XmlElement {
  const description = valid === false ? 'A best attempt, which breaks a hard rule' : 'A timetable';
  return element('SolutionGroups', [
    identified('SolutionGroup', 'Stecktafel', [
      element(
        'MetaData',
        elements({
          Contributor: 'Stecktafel',
          Date: new Date().toISOString().slice(0, 10),
          Description: description,
        }),
      ),
      reference('Solution', instance, [element('Events', events)]),
    ]),
  ]);
}

/** An archive with the solution alone. Periods that have no place make a part without a time. */
export function writeSolution({ school, xhstt }: ImportedXhstt, timetable: Timetable): XmlElement {
  const timeIds = new Map([...xhstt.times].map(([id, { day, period }]) => [`${period} ${day}`, id]));
  const ofLesson = groupBy(timetable.sessions, ({ lesson }) => lesson);
  const events = school.lessons.flatMap(({ id, sessions }) => {
    const roles = lookUp(xhstt.roles, id);
    const placed = ofLesson.get(id) ?? [];
    const missing = sum(sessions) - sum(placed.map(({ length }) => length));
    const parts = placed.map((session) => {
      const given = match(
        roles.map(({ list, choices, openPost = '' }) => {
          const held = session[list] ?? [];
          return held.includes(openPost) ? [] : choices.filter((choice) => held.includes(choice));
        }),
      );
      const filled = roles.flatMap(({ name }, index): [string, string][] =>
        name && given[index] ? [[name, given[index]]] : [],
      );
      return solutionEvent(id, session.length, timeIds.get(`${session.period} ${session.day}`), filled);
    });
    return missing > 0 ? [...parts, solutionEvent(id, missing, undefined, [])] : parts;
  });
  return element(ARCHIVE, [solutionGroups(xhstt.instance, events, timetable)]);
}

/** The archive's last solution for the instance. */
export function readSolution(
  root: XmlNode,
  { school, xhstt }: Omit<ImportedXhstt, 'notes'>,
  findings: Findings,
): Timetable {
  const solution = root
    .all('SolutionGroups', 'SolutionGroup', 'Solution')
    .findLast((own) => own.text('Reference') === xhstt.instance);
  if (!solution)
    throw InputError.of(
      msg('there is no solution for the instance "{id}"', { id: xhstt.instance }),
      root.place,
    );
  const lessons = byId(school.lessons);
  const parts = groupBy(solution.all('Events', 'Event'), (node) => referred([node], lessons).at(0));
  const sessions = school.lessons.flatMap((lesson) =>
    // An event that is left out is one part, with what the instance gives it.
    (parts.get(lesson) ?? [undefined]).flatMap((node): PlacedSession | [] => {
      const { day, period } =
        referred(node?.all('Time') ?? [], xhstt.times).at(0) ??
        school.fixings.find((pin) => pin.lesson === lesson.id) ??
        {};
      if (day === undefined || period === undefined) return [];
      const given = new Map(
        node?.all('Resources', 'Resource').map((own) => [own.required('Role'), own.required('Reference')]),
      );
      const filled = (list: NamedRole['list']): string[] =>
        lookUp(xhstt.roles, lesson.id).flatMap((role) =>
          role.list !== list
            ? []
            : role.name === undefined
              ? role.choices
              : (given.get(role.name) ?? role.openPost ?? []),
        );
      const length = node?.number('Duration', MAX_SESSIONS) ?? sum(lesson.sessions);
      return {
        lesson: lesson.id,
        length,
        day,
        period,
        rooms: filled('rooms'),
        teachers: noneIfEmpty(filled('teachers')),
      };
    }),
  );
  findings.throwProblems();
  return parseTimetable({ format: TIMETABLE_FORMAT, sessions }, school);
}
