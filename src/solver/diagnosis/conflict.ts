import { unique } from '../../common/collections';
import type { Language } from '../../language/languages';
import { joined, type Message, msg, sentence } from '../../language/message';
import { type Worded, worded } from '../../language/worded';
import type { RuleName } from '../../problem/rules/list';
import { type Problem, realRooms } from '../../problem/problem';

/** A proof that a school has no timetable: some things that cannot hold together. All are `id`s. */
export interface Conflict extends Worded {
  rules: RuleName[];
  lessons: string[];
  teachers: string[];
  classes: string[];
  rooms: string[];
  roomGroups: string[];
}

interface SuggestionText {
  message: string;
  /** What a timetable then breaks, in sentences. */
  breaks: string[];
}

/** The cheapest way that was found to make an impossible school possible. */
export interface Suggestion extends SuggestionText {
  /** The rules to relax. */
  relax: RuleName[];
  /** @deprecated Use `translations.de`. */
  german: SuggestionText;
  translations?: Partial<Record<Language, SuggestionText>>;
}

export function suggestionIn(suggestion: Suggestion, language: Language = 'en'): Suggestion {
  return { ...suggestion, ...(suggestion.translations ?? { de: suggestion.german })[language] };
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

export function conflict(problem: Problem, reason: Message, culprits: Culprits): Conflict {
  const { rules, sessions = [], resources = [], rooms = [], roomGroups = [] } = culprits;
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
    lessons: lessonsOf(problem, sessions),
    teachers: people('teacher'),
    classes: people('class'),
    rooms: realRooms(problem, unique(rooms)).map((room) => problem.rooms[room].key),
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
