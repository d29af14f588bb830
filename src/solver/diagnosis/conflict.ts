import { unique } from '../../common/collections';
import { joined, type Message, msg, sentence } from '../../language/message';
import { worded } from '../../language/worded';
import { type Problem, roomsAmong } from '../../problem/problem';
import type { RuleName } from '../../problem/rules/list';
import type { Conflict } from '../explanation';

export interface Culprits {
  rules: RuleName[];
  sessionRules?: (string | undefined)[];
  sessions?: number[];
  resources?: number[];
  rooms?: number[];
  roomGroups?: (string | undefined)[];
}

export function conflict(problem: Problem, reason: Message, culprits: Culprits): Conflict {
  const { rules, sessionRules = [], sessions = [], resources = [], rooms = [], roomGroups = [] } = culprits;
  const people = (kind: string): string[] =>
    unique(
      resources
        .map((resource) => problem.resources[resource])
        .flatMap((who) =>
          (who.kind === 'pupil' && !who.pupils ? 'class' : who.kind) === kind ? who.key : [],
        ),
    );
  return {
    ...worded(joined([sentence(reason), assumptionsBehind(problem, culprits)])),
    rules: unique(rules),
    sessionRules: unique(sessionRules.flatMap((id) => id ?? [])),
    lessons: lessonsOf(problem, sessions),
    teachers: people('teacher'),
    classes: people('class'),
    rooms: roomsAmong(problem, unique(rooms)).map((room) => problem.assignables[room].key),
    roomGroups: unique(roomGroups.flatMap((group) => group ?? [])),
  };
}

/** What an import has assumed about the week, or about the lessons of a conflict. The school may well be possible without. */
function assumptionsBehind(
  { school, sessions, resources }: Problem,
  culprits: Culprits,
): Message | undefined {
  const involved = culprits.sessions?.length
    ? culprits.sessions
    : (culprits.resources ?? []).flatMap((resource) => resources[resource].sessions);
  const assumed = unique(
    [school.week, ...involved.map((session) => sessions[session].lesson)].flatMap(
      (part) => part.assumed ?? [],
    ),
  );
  if (assumed.length === 0) return undefined;
  return sentence(
    msg('This rests on what the import has assumed: {assumed}', {
      assumed: joined(assumed.slice(0, 5), '; '),
    }),
  );
}

export function lessonsOf(problem: Problem, sessions: number[]): string[] {
  return unique(sessions.map((session) => problem.sessions[session].lesson.id));
}
