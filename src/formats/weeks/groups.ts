import { lookUp } from '../../common/collections';
import { joined, type Message, msg } from '../../language/message';
import type { Position } from '../../school/input-error';
import type { Mapping } from '../../school/school';
import { type Findings } from '../table/table';
import { describeMeaning, type Meaning, meaningAsPair, parseMeaning, usualMeaning } from './meanings';

export interface WeekGroup {
  name: string;
  /** As a mapping has it. */
  means: string;
  meaning: Meaning;
  /** Set unless the planner has said what it means. */
  assumption?: Message;
}

/** What each lesson group means: by the planner's word, its name, other evidence, or else that it always meets. */
export function readWeekGroups(
  places: Map<string, Position>,
  mapping: Mapping | undefined,
  findings: Findings,
  evidence?: (unknown: string[]) => Map<string, string>,
): Map<string, WeekGroup> {
  const names = [...places.keys()];
  const stated = new Map(mapping?.weekGroups?.map(({ name, means }) => [name, means]));
  const byName = (name: string): string | undefined =>
    stated.get(name) ?? usualMeaning(name) ?? meaningAsPair(name, names);
  const shown = evidence?.(names.filter((name) => byName(name) === undefined));
  const groups = names.map((name): WeekGroup => {
    const means = byName(name) ?? shown?.get(name) ?? 'all';
    const meaning = parseMeaning(means);
    if (!meaning)
      findings.complain(
        { field: 'mapping' },
        msg(
          'lesson group "{name}" cannot mean "{means}"; there are all, A, B, odd, even, 1, 2, A1 and the like, and FIRST..LAST',
          { name, means },
        ),
      );
    const assumption = msg('lesson group "{name}" meets {when}', {
      name,
      when: describeMeaning(meaning ?? {}),
    });
    return { name, means, meaning: meaning ?? {}, assumption: stated.has(name) ? undefined : assumption };
  });
  const assumed = groups.filter(({ assumption }) => assumption);
  if (assumed.length > 0)
    findings.note(
      'assumed',
      lookUp(places, assumed[0].name),
      joined(
        assumed.map(({ assumption }) => assumption),
        '; ',
      ),
    );
  return new Map(groups.map((group) => [group.name, group]));
}
