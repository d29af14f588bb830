import { getIntrospectionQuery } from 'graphql';
import { Follower } from '../../src/planning/follow';
import { Client, rawSocket, withServer } from '../support/client';
import { newDatabase, serve } from '../support/processes';
import { example, smallFile } from '../support/schools';

const shared = withServer({
  STECKTAFEL_LIMIT_BODY_BYTES: '3000000',
  STECKTAFEL_LIMIT_SOCKET_MESSAGE_BYTES: '3000000',
  STECKTAFEL_LIMIT_SUBSCRIPTIONS_PER_TOKEN: '3',
  STECKTAFEL_LIMIT_ACTIVE_RUNS_PER_SCHOOL: '1',
});
const nested = (times: number) =>
  `{ school(id: "x") { ${'teachers { lessons { '.repeat(times)} key ${'} } '.repeat(times)} } }`;
const bomb = `{ ...F0 } ${Array.from({ length: 40 }, (_, level) => `fragment F${level} on Query { ${level < 39 ? `...F${level + 1} `.repeat(2) : 'me { id }'} }`).join(' ')}`;

describe.each(['http', 'ws'])('over %s', (transport) => {
  test.each([
    ['depth', nested(10), 'LIMIT', /nested 22 deep; the limit is 16/],
    ['cost', nested(5), 'LIMIT', /cost is \d+; the limit is/],
    [
      'cost behind a variable',
      'query ($n: Int!) { school(id: "x") { runs(first: $n) { candidates(first: $n) { file } } } }',
      'LIMIT',
      /cost is/,
    ],
    ['number of fields', `{ ${'__typename '.repeat(2000)} }`, 'LIMIT', /2000 fields/],
    ['fragments that multiply', bomb, 'LIMIT', /fragments expand/],
    ['syntax', '{ me {', 'GRAPHQL_PARSE_FAILED', /Syntax Error/],
    ['unknown field', '{ nothing }', 'GRAPHQL_VALIDATION_FAILED', /Cannot query field/],
  ])('a query is refused for its %s, and the next one is answered', async (_, query, code, cause) => {
    expect((await shared.admin[transport](query, { n: 500 })).errors).toMatchObject([
      { extensions: { code }, message: expect.stringMatching(cause) },
    ]);
    expect((await shared.admin[transport]('{ me { name } }')).data).toEqual({
      me: { name: 'Administrator' },
    });
  });

  test('introspection, required variables and wrong variables work as usual', async () => {
    const query = 'query ($id: ID!) { school(id: $id) { id } }';
    expect((await shared.admin[transport](getIntrospectionQuery())).errors).toBeUndefined();
    expect(await shared.admin[transport](query, { id: 'x' })).toEqual({ data: { school: null } });
    expect((await shared.admin[transport](query, {})).errors[0].message).toMatch(
      /Variable "\$id" of required type/,
    );
  });

  test('an oversized message is refused', async () => {
    const { errors } = await new Client(shared.server.origin)[transport]('{ me { id } }', {
      padding: 'x'.repeat(3_000_000),
    });
    expect(errors[0].extensions.code).toBe(transport === 'http' ? 'LIMIT' : 1009);
  });

  test('a token that asks too fast is told so, and others are not', async () => {
    const { origin } = await serve({
      DATABASE_URL: await newDatabase(),
      STECKTAFEL_LIMIT_REQUEST_BURST: '10',
      STECKTAFEL_LIMIT_REQUESTS_PER_SECOND: '1',
    });
    const hasty = await new Client(origin).planner('Hasty');
    const answers = await Promise.all(Array.from({ length: 60 }, () => hasty[transport]('{ me { id } }')));
    expect(new Set(answers.map(({ errors }) => errors?.[0].extensions.code))).toEqual(
      new Set([undefined, 'RATE_LIMITED']),
    );
    expect((await new Client(origin)[transport]('{ me { id } }')).errors).toBeUndefined();
  });
});

test('a body that is not JSON gets a GraphQL error', async () => {
  const response = await shared.admin.fetch('/graphql', { method: 'POST', body: '{ "query": ' });
  expect([response.status, await response.json()]).toMatchObject([
    400,
    { errors: [{ message: expect.stringContaining('cannot be read') }] },
  ]);
});

test('school size, run time and runs at once are limited', async () => {
  const { admin } = shared;
  const lessons = Array.from({ length: 101 }, (_, index) => ({
    id: `u${index}`,
    sessions: Array(200).fill(1),
  }));
  await expect(admin.import(smallFile({ lessons }))).rejects.toThrow(/20200 sessions; the limit is 20000/);
  const schoolId = await admin.import(example());
  expect(
    (await admin.attempt('solveStart', { schoolId, options: { timeLimit: 4000 } })).userErrors,
  ).toMatchObject([{ code: 'LIMIT', field: 'options.timeLimit' }]);
  const runId = await admin.start(schoolId);
  expect((await admin.attempt('solveStart', { schoolId })).userErrors).toMatchObject([{ code: 'LIMIT' }]);
  await admin.mutate('solveStop', { runId });
});

test('a file that needs too much memory is refused, and the next one is written', async () => {
  const { origin } = await serve({
    DATABASE_URL: await newDatabase(),
    STECKTAFEL_LIMIT_FILE_MEMORY_MB: '64',
  });
  const client = new Client(origin);
  const text = `<fet>${'<a></a>'.repeat(1_500_000)}</fet>`;
  const files = [{ name: 'wide.fet', base64: Buffer.from(text).toString('base64') }];
  expect((await client.attempt('schoolImport', { files })).userErrors).toMatchObject([
    { code: 'LIMIT', message: 'This file needs more than 64 MB of memory.' },
  ]);
  const schoolId = await client.import(smallFile());
  expect(await client.school(schoolId, 'export(format: XLSX) { name }')).toEqual({
    export: { name: 'school.xlsx' },
  });
});

test('subscriptions are limited for each token, and one that ends makes room', async () => {
  const schoolId = await shared.admin.import(smallFile());
  const planner = await shared.admin.planner('Many', schoolId);
  const open = () => planner.follow(`schoolChanges(schoolId: "${schoolId}", afterRevision: 0) { revision }`);
  const three = [open(), open(), open()];
  await Promise.all(three.map((events) => events.next()));
  await expect(open().next()).rejects.toMatchObject([{ extensions: { code: 'LIMIT' } }]);
  await three[0].return(undefined);
  expect((await open().next()).value).toEqual({ revision: 1 });
});

describe('messages that arrive in one packet', () => {
  const ask = (id: string, query: string) => ({ id, type: 'subscribe', payload: { query } });
  const end = (id: string) => ({ id, type: 'complete' });
  const openOperations = async () =>
    Number(/^stecktafel_subscriptions (\d+)/m.exec(await (await shared.admin.fetch('/metrics')).text())?.[1]);

  test('a subscription makes room for the one that follows its end', async () => {
    const schoolId = await shared.admin.import(smallFile());
    const before = await openOperations();
    const socket = await rawSocket(await shared.admin.planner('Swift', schoolId));
    const changes = `subscription { schoolChanges(schoolId: "${schoolId}", afterRevision: 0) { revision } }`;
    socket.send(ask('a', changes), ask('b', changes), ask('c', changes));
    for (let open = 0; open < 3; open++) expect(await socket.next()).toMatchObject({ type: 'next' });
    socket.send(ask('refused', changes), end('a'), ask('d', changes));
    expect(await socket.next()).toMatchObject({ id: 'refused', type: 'error' });
    expect(await socket.next()).toMatchObject({ id: 'd', type: 'next' });
    expect(await openOperations()).toBe(before + 3);
  });

  test('an operation that is ended before its refusal holds no room', async () => {
    const socket = await rawSocket(await shared.admin.planner('Fickle'));
    socket.send(
      ...[...'abc'].flatMap((id) => [ask(id, '{ nothing }'), end(id)]),
      ask('d', '{ me { name } }'),
    );
    expect(await socket.next()).toMatchObject({ id: 'd', payload: { data: { me: { name: 'Fickle' } } } });
  });
});

test('a subscriber that does not read makes the server read nothing for it', async () => {
  let [reads, wake] = [0, () => undefined];
  const planning: any = {
    notifications: { accessEpoch: -1, listen: (_, listener) => ((wake = listener), () => undefined) },
  };
  const follower = new Follower(planning, {} as any, {
    schoolId: '',
    topic: 'access',
    read: async () => [++reads],
  });
  await follower.next();
  for (let change = 0; change < 1000; change++) wake();
  expect(reads).toBe(1);
  expect((await follower.next()).value).toBe(2);
});
