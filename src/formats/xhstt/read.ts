import { lookUp, unique } from '../../common/collections';
import { joined, listed, msg } from '../../language/message';
import { say } from '../../language/say';
import type { Position } from '../../school/input-error';
import { LONGEST_TEXT } from '../../school/plain/bounds';
import { SCHOOL_FORMAT } from '../../school/plain/file-formats';
import type { School, SchoolInput } from '../../school/school';
import type { ImportOptions } from '../report';
import { shortened } from '../table/names';
import type { Findings } from '../table/table';
import { Origins } from '../table/validate';
import type { XmlNode } from '../xml-node';
import { type ResourceList, type XhsttPerson, XhsttSchoolBuilder } from './builder';
import { alwaysKept, XhsttConstraint } from './constraints';
import { Instance } from './instance';
import { readLessons } from './read-lessons';
import { RESOURCE_READERS } from './read-limits';
import { readRoles } from './read-roles';
import { EVENT_READERS } from './read-times';
import { type ImportedXhstt, readSolution, type XhsttNames } from './solution';

/** These shape the lessons themselves. */
const READ_WITH_LESSONS = [
  'SplitEvents',
  'DistributeSplitEvents',
  'AssignResource',
  'PreferResources',
  'AvoidSplitAssignments',
];
const READERS = { ...EVENT_READERS, ...RESOURCE_READERS };

/** Reads an archive's first instance, and the last solution that it has for it. The school means just what the instance says. */
export function readXhstt(
  root: XmlNode,
  options: ImportOptions,
  findings: Findings,
): Omit<ImportedXhstt, 'notes'> {
  const [node, ...others] = root.all('Instances', 'Instance');
  if (others.length > 0) findings.note('leftOut', others[0].place, msg('all instances but the first'));
  const instance = new Instance(node);
  const constraints = node
    .all('Constraints', '*')
    .map((own) => new XhsttConstraint(own, findings, options))
    .filter(({ weight }) => weight > 0);
  findings.throwProblems();
  const builder = new XhsttSchoolBuilder(instance, constraints, findings);
  readLessons(builder);
  readRoles(builder);
  for (const constraint of constraints) {
    if (Object.hasOwn(READERS, constraint.type)) READERS[constraint.type](builder, constraint);
    else if (!READ_WITH_LESSONS.includes(constraint.type)) constraint.giveUp();
  }
  noteClashes(builder);
  if (builder.doubledRooms.size > 0)
    findings.note(
      'assumed',
      {},
      msg('a room cannot have limits, so a class of the same name has those of {names}', {
        names: listed([...builder.doubledRooms]),
      }),
    );
  const hardened = constraints.filter(({ isHardened }) => isHardened).map(({ id }) => alwaysKept(id));
  const assumed = shortened(say(joined(hardened, '; '), options.language), LONGEST_TEXT) || undefined;
  const school = schoolOf(builder, node.place, assumed);
  const xhstt = namesOf(builder);
  const solutions = root.all('SolutionGroups', 'SolutionGroup', 'Solution');
  const hasSolution = solutions.some((solution) => solution.text('Reference') === instance.id);
  return {
    school,
    xhstt,
    ...(hasSolution && { timetable: readSolution(root, { school, xhstt }, findings) }),
  };
}

function noteClashes(builder: XhsttSchoolBuilder): void {
  const { instance, findings } = builder;
  const guarded = new Set(builder.all('AvoidClashes').flatMap(({ scope }) => instance.resourcesIn(scope)));
  const others = [...instance.resources.values()].flatMap((resource) =>
    guarded.has(resource) ? [] : resource.id,
  );
  if (others.length > 0)
    findings.note(
      'assumed',
      {},
      msg('{names} cannot be in two places at once, though the instance allows it', {
        names: listed(others),
      }),
    );
}

/** A proof of impossibility repeats what is `assumed`. */
function schoolOf(builder: XhsttSchoolBuilder, place: Position, assumed: string | undefined): School {
  const { instance, grid, people, sessionRules, findings } = builder;
  const events = [...instance.events.values()];
  const lessons = events.map((event) => lookUp(builder.lessons, event));
  const inList = (list: ResourceList): XhsttPerson[] =>
    [...instance.resources.values()].flatMap((resource) =>
      builder.listOf(resource) === list ? lookUp(people, resource.id) : [],
    );
  const origins = new Origins();
  origins.set([], place);
  events.forEach((event, index) => origins.set(['lessons', index], event.place));
  return origins.validated(
    {
      format: SCHOOL_FORMAT,
      name: instance.name,
      week: { ...grid.week, assumed },
      rules: { oncePerDay: false, noClassGaps: false },
      weights: { earlyStart: 0, teacherGaps: 0, standby: 0 },
      subjects: unique(lessons.flatMap(({ subjects }) => subjects)).map((id) => ({ id })),
      rooms: inList('rooms').map(({ id, name, blocked }) => ({ id, name, blocked })),
      teachers: [...inList('teachers'), ...builder.openPosts.values()],
      classes: [...inList('classes'), ...[...builder.doubledRooms].map((id) => lookUp(people, id))],
      lessons,
      sessionRules,
      fixings: events.flatMap(({ id, duration, start }) =>
        start === undefined ? [] : { lesson: id, length: duration, ...grid.slots[start] },
      ),
    } satisfies SchoolInput,
    findings,
  );
}

function namesOf(builder: XhsttSchoolBuilder): XhsttNames {
  const { instance, grid } = builder;
  return {
    instance: instance.id,
    times: new Map([...instance.times].map(([id, time]) => [id, grid.slots[time]])),
    roles: new Map(
      [...instance.events.values()].map((event) => [
        event.id,
        (['teachers', 'rooms'] as const).flatMap((list) =>
          builder.rolesOf(event, list).map((role) => ({
            list,
            name: role.resource === undefined ? role.name : undefined,
            choices: builder.choicesOf(role),
            openPost: builder.openPosts.get(role)?.id,
          })),
        ),
      ]),
    ),
  };
}
