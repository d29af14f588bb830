import type { Language } from '../language/languages';
import type { Worded } from '../language/worded';
import type { RuleName } from '../problem/rules/list';

/** A proof that a school has no timetable: some things that cannot hold together. All are `id`s. */
export interface Conflict extends Worded {
  rules: RuleName[];
  /** Absent in what an earlier release has stored. */
  sessionRules?: string[];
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
