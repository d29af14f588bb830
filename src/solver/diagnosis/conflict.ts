import { unique } from '../../common/collections';
import { capitalised, type Language } from '../../school/words';
import type { RuleName } from '../../problem/rules/list';
import { Phrases } from '../../problem/phrases';
import type { Problem } from '../../problem/problem';

/** A proof that a school has no timetable: some things that cannot hold together. All are `id`s. */
export interface Conflict {
  message: string;
  /** The message in German. */
  german: string;
  rules: RuleName[];
  lessons: string[];
  teachers: string[];
  classes: string[];
  rooms: string[];
  roomGroups: string[];
}

/** The cheapest way that was found to make an impossible school possible. */
export interface Suggestion {
  message: string;
  /** The rules to relax. */
  relax: RuleName[];
  /** What a timetable then breaks, in sentences. */
  breaks: string[];
  german: { message: string; breaks: string[] };
}

export interface Explanation {
  conflicts: Conflict[];
  suggestion?: Suggestion;
}

export interface Culprits {
  rules: RuleName[];
  sessions?: number[];
  resources?: number[];
  rooms?: number[];
  roomGroups?: (string | undefined)[];
}

/** A sentence, or part of one, in the language of the phrases. */
export type Wording = (say: Phrases) => string;

export function conflict(problem: Problem, sentence: Wording, culprits: Culprits): Conflict {
  const worded = (language: Language): string =>
    capitalised(sentence(new Phrases(problem, language)).replace(/\.?$/, '.'));
  const { rules, sessions = [], resources = [], rooms = [], roomGroups = [] } = culprits;
  const people = (kind: string): string[] =>
    unique(
      resources
        .map((resource) => problem.resources[resource])
        .flatMap((who) => (who.kind === kind ? who.key : [])),
    );
  return {
    message: worded('en'),
    german: worded('de'),
    rules: unique(rules),
    lessons: lessonsOf(problem, sessions),
    teachers: people('teacher'),
    classes: people('class'),
    rooms: unique(rooms).map((room) => problem.rooms[room].key),
    roomGroups: unique(roomGroups.flatMap((group) => group ?? [])),
  };
}

export function lessonsOf(problem: Problem, sessions: number[]): string[] {
  return unique(sessions.map((session) => problem.sessions[session].lesson.id));
}

export function periodsOf(problem: Problem, sessions: number[]): number {
  return sessions.reduce((total, session) => total + problem.sessions[session].length, 0);
}
