import {
  createSourceEventStream,
  type DocumentNode,
  execute,
  type ExecutionArgs,
  type ExecutionResult,
} from 'graphql';
import { asGraphQLError } from './errors';

type Answer = ExecutionResult | Promise<ExecutionResult>;

/** By event, document and variables. Subscribers who are up to date get the very same event object. */
const answers = new WeakMap<object, Map<DocumentNode, Map<string, Answer>>>();

/**
 * Like graphql's own, but for two things. A feed that fails, as when its reader loses a right, ends with an
 * error and leaves the socket's others alone. And a change of a school, which looks the same to every
 * member, is worked out once for all who ask the same of it.
 */
export async function subscribe(
  args: ExecutionArgs,
): Promise<AsyncIterableIterator<ExecutionResult> | ExecutionResult> {
  const stream = await createSourceEventStream(args);
  if (!(Symbol.asyncIterator in stream)) return stream;
  const events = stream[Symbol.asyncIterator]();
  const question = JSON.stringify([args.operationName, args.variableValues]);
  const answer = (event: object): Answer => {
    if (!('revision' in event)) return execute({ ...args, rootValue: event });
    const byDocument = answers.get(event) ?? new Map<DocumentNode, Map<string, Answer>>();
    const byQuestion = byDocument.get(args.document) ?? new Map<string, Answer>();
    const answer = byQuestion.get(question) ?? execute({ ...args, rootValue: event });
    answers.set(event, byDocument.set(args.document, byQuestion.set(question, answer)));
    return answer;
  };
  const results: AsyncIterableIterator<ExecutionResult, undefined> = {
    [Symbol.asyncIterator]: () => results,
    async next() {
      try {
        const next = await events.next();
        return next.done
          ? { done: true, value: undefined }
          : { done: false, value: await answer(next.value as object) };
      } catch (error) {
        return { done: false, value: { errors: [asGraphQLError(error)] } };
      }
    },
    async return() {
      await events.return?.();
      return { done: true, value: undefined };
    },
  };
  return results;
}
