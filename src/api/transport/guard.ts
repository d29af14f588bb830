import {
  type DocumentNode,
  GraphQLError,
  type GraphQLSchema,
  Kind,
  parse,
  type SelectionSetNode,
  visit,
} from 'graphql';
import { fieldExtensionsEstimator, getComplexity, simpleEstimator } from 'graphql-query-complexity';
import { msg } from '../../language/message';
import type { Limits } from '../../planning/limits';
import { Denial } from '../../planning/refusal';
import { TokenBuckets } from './token-buckets';

/** The limits on requests. HTTP and WebSockets both ask this one guard. */
export class Guard {
  private readonly buckets: TokenBuckets;

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly limits: Limits,
  ) {
    this.buckets = new TokenBuckets(limits.requestBurst, limits.requestsPerSecond);
  }

  /** Counts a request of a token or, before there is one, of an address. */
  count(caller: string): void {
    this.buckets.take(caller);
  }

  /** Comes before validation, whose time grows with the square of a document's size. */
  parse(query: string): DocumentNode {
    const { queryTokens, queryFields, queryDepth } = this.limits;
    let document: DocumentNode;
    try {
      document = parse(query, { maxTokens: queryTokens });
    } catch (error) {
      if (error instanceof RangeError) throw new Denial('LIMIT', msg('The query is nested too deeply.'));
      if (error instanceof GraphQLError) error.extensions.code = 'GRAPHQL_PARSE_FAILED';
      throw error;
    }
    let fields = 0;
    visit(document, { Field: () => void fields++, FragmentSpread: () => void fields++ });
    if (fields > queryFields)
      throw new Denial(
        'LIMIT',
        msg('The query has {fields} fields; the limit is {queryFields}.', { fields, queryFields }),
      );
    const { depth, size } = measure(document);
    if (depth > queryDepth)
      throw new Denial(
        'LIMIT',
        msg('The query is nested {depth} deep; the limit is {queryDepth}.', { depth, queryDepth }),
      );
    if (size > 5 * queryFields)
      throw new Denial(
        'LIMIT',
        msg("The query's fragments expand to more than {value} fields.", { value: 5 * queryFields }),
      );
    return document;
  }

  /** For a valid document. As a validation rule, this would not know the variables. */
  checkCost(
    query: DocumentNode,
    operationName: string | null | undefined,
    variables: Record<string, unknown> | null | undefined,
  ): void {
    const estimators = [fieldExtensionsEstimator(), simpleEstimator()];
    let cost: number;
    try {
      cost = getComplexity({
        schema: this.schema,
        query,
        operationName: operationName ?? undefined,
        variables: variables ?? {},
        estimators,
        maxQueryNodes: Infinity,
      });
    } catch (error) {
      // The variables do not fit, which execution reports in its usual words before it runs anything.
      if (error instanceof GraphQLError && error.message.startsWith('Variable "$')) return;
      throw error;
    }
    if (cost > this.limits.queryCost)
      throw new Denial(
        'LIMIT',
        msg("The query's cost is {cost}; the limit is {queryCost}.", {
          cost,
          queryCost: this.limits.queryCost,
        }),
      );
  }
}

interface Extent {
  depth: number;
  size: number;
}

/** The depth and the number of fields with all fragments written out, each fragment measured once. */
function measure({ definitions }: DocumentNode): Extent {
  const fragments = new Map(
    definitions.flatMap((node) =>
      node.kind === Kind.FRAGMENT_DEFINITION ? [[node.name.value, node.selectionSet]] : [],
    ),
  );
  const known = new Map<SelectionSetNode | undefined, Extent>([[undefined, { depth: 0, size: 0 }]]);
  const together = (parts: Extent[]): Extent => ({
    depth: parts.reduce((most, { depth }) => Math.max(most, depth), 0),
    size: parts.reduce((total, { size }) => total + size, 0),
  });
  const extentOf = (set: SelectionSetNode | undefined): Extent => {
    if (set && !known.has(set)) {
      // A cycle of fragments ends here, and validation refuses it.
      known.set(set, { depth: 0, size: 0 });
      const parts = set.selections.map((selection) => {
        if (selection.kind === Kind.FRAGMENT_SPREAD) return extentOf(fragments.get(selection.name.value));
        const { depth, size } = extentOf(selection.selectionSet);
        if (selection.kind !== Kind.FIELD) return { depth, size };
        // Introspection nests deeply by nature, and has a depth rule of its own.
        return { depth: selection.name.value === '__schema' ? 1 : depth + 1, size: size + 1 };
      });
      known.set(set, together(parts));
    }
    return known.get(set) as Extent;
  };
  return together(
    definitions.map((node) =>
      extentOf(node.kind === Kind.OPERATION_DEFINITION ? node.selectionSet : undefined),
    ),
  );
}
