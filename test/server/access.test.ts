import { readFileSync } from 'node:fs';
import {
  buildSchema,
  getNamedType,
  type GraphQLField,
  type GraphQLInputType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
} from 'graphql';
import { Client, collect, withServer } from '../support/client';
import { sql } from '../support/processes';
import { DATED, smallFile } from '../support/schools';

const shared = withServer();
const schema = buildSchema(readFileSync('schema.graphql', 'utf8'));
const operations = (['query', 'mutation', 'subscription'] as const).flatMap((kind) =>
  Object.values(schema.getRootType(kind as any)!.getFields()).map((field) => ({ kind, field })),
);

/** What any planner may do, since it touches no school of others. */
const OWN_AFFAIRS = [
  'me',
  'schools',
  'tokens',
  'tokenCreate',
  'schoolCreate',
  'schoolExampleCreate',
  'schoolImport',
  'template',
  'catalogue',
  'presets',
];
const ids: Record<string, string> = {};
let outsider: Client;

beforeAll(async () => {
  const { admin } = shared;
  const schoolId = await admin.import(smallFile({ lessons: [{ id: 'x' }], ...DATED }));
  const member = await admin.planner('Member', schoolId, 'OWNER');
  const runId = await admin.start(schoolId);
  await collect(admin.progress(runId));
  const candidateId = (await admin.run(runId, 'best { id }')).best.id;
  const { invitation } = await admin.mutate(
    'invitationCreate',
    { schoolId, role: '`VIEWER`' },
    'invitation { id }',
  );
  const { link } = await admin.mutate(
    'calendarLinkCreate',
    { schoolId, kind: '`CLASS`', key: 'a' },
    'link { id }',
  );
  Object.assign(ids, {
    calendarLinkRevoke: link.id,
    schoolId,
    runId,
    candidateId,
    plannerId: member.id,
    school: schoolId,
    solveRun: runId,
    candidate: candidateId,
    tokenRevoke: member.tokenId,
    invitationRevoke: invitation.id,
  });
  outsider = await admin.planner('Outsider', await admin.import(smallFile()), 'OWNER');
});

/** A well-formed call of an operation, aimed at the school's own things. */
function callOf({ kind, field }: { kind: string; field: GraphQLField<unknown, unknown> }): string {
  const required = (fields: readonly any[]) =>
    fields
      .filter(({ type }) => isNonNullType(type))
      .map(({ name, type }) => `${name}: ${sample(type, name)}`);
  const sample = (type: GraphQLInputType, name: string): string => {
    if (isNonNullType(type)) return sample(type.ofType, name);
    if (isListType(type)) return `[${sample(type.ofType, name)}]`;
    if (isInputObjectType(type)) return `{ ${required(Object.values(type.getFields()))} }`;
    if (isEnumType(type)) return type.getValues()[0].name;
    return (
      { ID: `"${ids[name] ?? ids[field.name] ?? ids.schoolId}"`, String: '"x"', Boolean: 'true' }[
        type.name
      ] ?? '1'
    );
  };
  const given = required(field.args);
  const type = getNamedType(field.type);
  const selection = isLeafType(type)
    ? ''
    : isObjectType(type) && type.getFields().userErrors
      ? '{ userErrors { code } }'
      : '{ __typename }';
  return `${kind} { answer: ${field.name}${given.length > 0 ? `(${given})` : ''} ${selection} }`;
}

async function verdicts(client: Client, own = operations): Promise<Record<string, string>> {
  expect(own).not.toEqual([]);
  const result: Record<string, string> = {};
  for (const operation of own) {
    for (const transport of operation.kind === 'subscription' ? ['ws'] : ['http', 'ws']) {
      const { data, errors } = await client[transport](callOf(operation));
      result[`${operation.field.name} over ${transport}`] =
        errors?.[0].extensions.code ??
        (data.answer === null ? 'NOT_FOUND' : (data.answer.userErrors?.[0]?.code ?? 'ALLOWED'));
    }
  }
  return result;
}

const allBut = (found: Record<string, string>, ...expected: unknown[]) =>
  Object.entries(found).filter(([, verdict]) => !expected.includes(verdict));

test('a stranger can use no operation', async () => {
  expect(operations.length).toBeGreaterThan(70);
  for (const token of ['', 'wrong'])
    expect(allBut(await verdicts(new Client(shared.server.origin, token)), 'UNAUTHENTICATED', 4403)).toEqual(
      [],
    );
});

test('a member of another school can use no operation on this one', async () => {
  const found = await verdicts(
    outsider,
    operations.filter(({ field }) => !OWN_AFFAIRS.includes(field.name)),
  );
  expect(allBut(found, 'NOT_FOUND', 'FORBIDDEN')).toEqual([]);
  expect((await outsider.ask('{ schools { id } }')).map(({ id }) => id)).not.toContain(ids.schoolId);
  expect(
    (await outsider.http(`{ tokens(plannerId: "${ids.plannerId}") { id } }`)).errors[0].extensions.code,
  ).toBe('FORBIDDEN');
  expect(
    (await outsider.http(`mutation { tokenCreate(label: "x", plannerId: "${ids.plannerId}") { secret } }`))
      .errors[0].extensions.code,
  ).toBe('FORBIDDEN');
});

test('an invitation’s code is good for nothing but accepting it', async () => {
  const { code } = await shared.admin.mutate(
    'invitationCreate',
    { schoolId: ids.schoolId, role: '`OWNER`' },
    'code',
  );
  const found = await verdicts(
    new Client(shared.server.origin, code),
    operations.filter(({ field }) => field.name !== 'invitationAccept'),
  );
  expect(allBut(found, 'FORBIDDEN')).toEqual([]);
});

test('a viewer reads but cannot change, and a planner cannot manage members', async () => {
  const { admin } = shared;
  const mutations = operations.filter(
    ({ kind, field }) => kind === 'mutation' && ![...OWN_AFFAIRS, 'presenceSet'].includes(field.name),
  );
  const viewer = await admin.planner('Viewer', ids.schoolId, 'VIEWER');
  expect(allBut(await verdicts(viewer, mutations), 'FORBIDDEN').map(([name]) => name.split(' ')[0])).toEqual([
    'invitationAccept',
    'invitationAccept',
    'tokenRevoke',
    'tokenRevoke',
  ]);
  expect(await viewer.school(ids.schoolId, 'role revision')).toEqual({ role: 'VIEWER', revision: 1 });
  const forOwners = mutations.filter(({ field }) =>
    /^(member|invitation(Create|Revoke)|schoolDelete|plannerCreate)/.test(field.name),
  );
  expect(forOwners.length).toBeGreaterThanOrEqual(6);
  expect(
    allBut(await verdicts(await admin.planner('Planner', ids.schoolId), forOwners), 'FORBIDDEN'),
  ).toEqual([]);
});

test('downloads and metrics have the same checks', async () => {
  const stranger = new Client(shared.server.origin, 'wrong');
  for (const path of [
    `schools/${ids.schoolId}/school.json`,
    `schools/${ids.schoolId}/timetable.fet`,
    `candidates/${ids.candidateId}/timetable.json`,
  ]) {
    const statuses = await Promise.all(
      [shared.admin, outsider, stranger].map(async (client) => (await client.fetch(`/files/${path}`)).status),
    );
    expect(statuses).toEqual([200, 404, 401]);
  }
  expect([(await outsider.fetch('/metrics')).status, (await stranger.fetch('/metrics')).status]).toEqual([
    403, 401,
  ]);
});

test('an invitation link makes a new planner once, and only hashes are stored', async () => {
  const { admin, server, databaseUrl } = shared;
  const { code, link } = await admin.mutate(
    'invitationCreate',
    { schoolId: ids.schoolId, role: '`PLANNER`' },
    'code link',
  );
  expect(link).toBe(`${server.origin}/#invitation=${code}`);
  const stored = JSON.stringify(await sql(databaseUrl, 'SELECT * FROM invitation'));
  const { secret } = await new Client(server.origin, code).mutate(
    'invitationAccept',
    { name: 'Newcomer' },
    'secret',
  );
  expect(await new Client(server.origin, secret).school(ids.schoolId, 'role')).toEqual({ role: 'PLANNER' });
  expect((await outsider.attempt('invitationAccept', { code })).userErrors[0].code).toBe('NOT_FOUND');
  expect(stored + JSON.stringify(await sql(databaseUrl, 'SELECT * FROM token'))).not.toMatch(
    new RegExp(`${code}|${secret}`),
  );
});

test('a school keeps an owner', async () => {
  const owner = await shared.admin.planner('Owner');
  const schoolId = await owner.import(smallFile());
  expect((await owner.attempt('memberRemove', { schoolId, plannerId: owner.id })).userErrors[0].code).toBe(
    'IN_USE',
  );
});

test.each(['tokenRevoke', 'memberRemove'])(
  '%s ends open subscriptions before the next change reaches them',
  async (name) => {
    const { admin } = shared;
    const schoolId = await admin.import(smallFile());
    const planner = await admin.planner('Leaving', schoolId);
    const events = planner.follow(`schoolChanges(schoolId: "${schoolId}", afterRevision: 0) { revision }`);
    expect((await events.next()).value).toEqual({ revision: 1 });
    await admin.mutate(
      name,
      name === 'tokenRevoke' ? { id: planner.tokenId } : { schoolId, plannerId: planner.id },
    );
    await admin.mutate('teacherCreate', { schoolId, key: 'R' });
    await expect(events.next()).rejects.toBeDefined();
    expect((await planner.http(`{ school(id: "${schoolId}") { id } }`)).data?.school ?? null).toBeNull();
  },
);
