import type { SchoolQuery } from '../api/generated';

type CatalogueEntry = NonNullable<SchoolQuery['catalogue']>[number];

/** The server's rules. Labels and forms follow from it, so a new rule needs nothing in the board. */
export class Catalogue {
  constructor(
    private readonly entries: CatalogueEntry[] = [],
    readonly presets: NonNullable<SchoolQuery['presets']> = [],
  ) {}

  has(rule: string): boolean {
    return this.find(rule) !== undefined;
  }

  title(rule: string): string {
    return this.find(rule)?.title ?? rule;
  }

  parameter(rule: string, name: string): CatalogueEntry['parameters'][number] | undefined {
    return this.find(rule)?.parameters.find((parameter) => parameter.name === name);
  }

  /** The rules of one kind, as values of its enum. */
  options<Name extends string>(kind: CatalogueEntry['kind'] | 'escalatable'): [Name, string][] {
    return this.entries
      .filter((entry) => (kind === 'escalatable' ? entry.escalatable : entry.kind === kind))
      .map(({ rule, title }) => [enumValue(rule) as Name, title]);
  }

  private find(name: string): CatalogueEntry | undefined {
    return this.entries.find(({ rule }) => rule === name || enumValue(rule) === name);
  }
}

/** The catalogue's lunchBreak is LUNCH_BREAK. */
export const enumValue = (rule: string): string => rule.replace(/[A-Z]/g, '_$&').toUpperCase();
