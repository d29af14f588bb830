import { readdirSync, readFileSync } from 'node:fs';
import { type OperationDefinitionNode, parse } from 'graphql';
import { withServer } from '../support/client';
import { smallFile } from '../support/schools';

const shared = withServer();
const PAGES = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
);
const BLOCKS = PAGES.flatMap((page) =>
  [...readFileSync(page, 'utf8').matchAll(/```graphql\n([^]*?)```/g)].map(([, query]) => ({ page, query })),
);

test('the docs have their examples', () => {
  expect(BLOCKS.map(({ page }) => page)).toEqual(expect.arrayContaining(['README.md', 'docs/api.md']));
});

test.each(BLOCKS)('the operations in $page run, one after another', async ({ query }) => {
  const { admin } = shared;
  const school = smallFile({ week: { days: ['Thu', 'Fri'] }, lessons: [{ id: '5a-german' }] });
  const variables = { schoolId: await admin.import(school), runId: undefined, candidateId: undefined };
  for (const { name } of parse(query).definitions as OperationDefinitionNode[]) {
    const answers: any[] = [];
    for await (const { data, errors } of admin.socket.iterate({
      query,
      variables,
      operationName: name?.value,
    })) {
      expect(errors).toBeUndefined();
      answers.push(...Object.values(data as object));
    }
    const answer = answers.at(-1);
    expect(answer.userErrors ?? []).toEqual([]);
    expect(
      Object.entries(answer).filter(([field, value]) => value === null && field !== 'explanation'),
    ).toEqual([]);
    variables.runId ??= answer.run?.id;
    variables.candidateId ??= answer.best?.id;
  }
});
