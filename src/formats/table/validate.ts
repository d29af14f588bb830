import { checkSchool } from '../../school/check/school';
import { fieldName, type Path, type Position } from '../../school/input-error';
import type { School } from '../../school/school';
import type { Findings } from './table';

/** Remembers where each part of a school was read, so that a flaw in it can be shown there. */
export class Origins {
  private readonly places = new Map<string, Position>();
  private readonly reported = new Set<string>();

  set(path: Path, place: Position): void {
    this.places.set(path.join('.'), place);
  }

  /** The part has a problem of its own already; that it is then missing is no news. */
  silence(path: Path): void {
    this.reported.add(path.join('.'));
  }

  /** Throws with every problem so far and every flaw of the school, if there are any. */
  validated(input: unknown, findings: Findings): School {
    const { value, flaws = [] } = checkSchool(input);
    for (const { path, message } of flaws) {
      const prefixes = path.map((_, cut) => path.slice(0, path.length - cut).join('.'));
      if (prefixes.some((prefix) => this.reported.has(prefix))) continue;
      const known = prefixes.find((prefix) => this.places.has(prefix));
      findings.complain({ field: fieldName(path), ...this.places.get(known ?? '') }, message);
    }
    findings.throwProblems();
    return value as School;
  }
}
