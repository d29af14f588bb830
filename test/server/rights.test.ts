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

/** Nothing listens there; the routes for accounts only have to exist. */
const WITH_ACCOUNTS = {
  STECKTAFEL_PUBLIC_URL: 'http://127.0.0.1:1',
  STECKTAFEL_OIDC_ISSUER: 'http://127.0.0.1:1',
  STECKTAFEL_OIDC_CLIENT_ID: 'test',
};
const shared = withServer({ STECKTAFEL_LOG_LEVEL: 'debug', ...WITH_ACCOUNTS });
const schema = buildSchema(readFileSync('schema.graphql', 'utf8'));
const operations = (['query', 'mutation', 'subscription'] as const).flatMap((kind) =>
  Object.values(schema.getRootType(kind as any)!.getFields()).map((field) => ({ kind, field })),
);

/** Each may do all that those before it may. An outsider owns another school. */
const CALLERS = ['stranger', 'invitee', 'outsider', 'VIEWER', 'PLANNER', 'OWNER', 'administrator'] as const;
type Caller = (typeof CALLERS)[number];

const words = (text: string) => text.trim().split(/\s+/);
const editsOf = (entities: string, ...verbs: string[]) =>
  words(entities).flatMap((entity) => verbs.map((verb) => entity + verb));

/** The first caller who may use each operation. A new one fails the tests until it is here. */
const RIGHTS: Partial<Record<Caller, string[]>> = {
  invitee: ['invitationAccept'],
  outsider: words(`me schools tokens template catalogue presets fieldsUnder signIn tokenCreate
    schoolCreate schoolExampleCreate schoolImport`),
  VIEWER: words(
    'school solveRun candidate presenceSet schoolChanges schoolPresence schoolCapabilities solveProgress publicationChanges',
  ),
  PLANNER: [
    ...editsOf(
      'building class kindOfWeek lesson pupil pupilGroup room roomGroup sessionRule subject teacher',
      'Create',
      'Update',
      'Rename',
      'Delete',
    ),
    ...editsOf('standbyNeed fixing', 'Update', 'Delete'),
    ...words(`standbyNeedCreate settingsUpdate dayRename schoolEdit schoolImportInto schoolCopy changeUndo changeRedo
      sessionMove sessionPin sessionRoomsSet sessionTeachersSet sessionUnplace dutySet
      sessionsMove sessionsPin sessionsSwap sessionsUnpin solveStart solveStop solveRunDelete candidateAdopt
      timetablePublish publicationWithdraw calendarLinkCreate timetableLinksCreate calendarLinkRevoke timetableLinksRevoke`),
  ],
  OWNER:
    words(`memberSet memberRemove memberTokenCreate groupRoleSet invitationCreate invitationRevoke schoolDelete
    personData personMentions personErase retentionSet`),
  // The token is someone else's.
  administrator: words(
    'administration administrationUpdate planners plannerCreate plannerUpdate plannerErase tokenRevoke',
  ),
};

const EXCEPTIONS: Record<string, Partial<Record<Caller, string>>> = {
  // Its token is set from outside.
  tokenCreate: { administrator: 'FORBIDDEN' },
  // They come without a code.
  invitationAccept: Object.fromEntries(CALLERS.slice(2).map((caller) => [caller, 'NOT_FOUND'])),
};

const ROUTES: Record<string, Caller> = {
  '/healthz': 'stranger',
  '/readyz': 'stranger',
  '/metrics': 'administrator',
  '/graphql': 'invitee',
  '/^\\/graphiql$/': 'stranger',
  '/sign-in': 'stranger',
  '/sign-in/options': 'stranger',
  '/sign-out': 'stranger',
  '/sign-in/callback': 'stranger',
  '/calendars/:secret.ics': 'stranger',
  '/timetables/:secret': 'stranger',
  '/files/schools/:id/school.:extension': 'VIEWER',
  '/files/schools/:id/timetable.:extension': 'VIEWER',
  '/files/schools/:id/published.:extension': 'VIEWER',
  '/files/candidates/:id/timetable.:extension': 'VIEWER',
};

const clients = {} as Record<Caller, Client & { id?: string }>;
const world: Record<string, string> = {};
const MEMBERS = ['VIEWER', 'PLANNER', 'OWNER'] as const;

async function newSchool(): Promise<string> {
  const schoolId = await shared.admin.import(smallFile({ lessons: [{ id: 'x' }], ...DATED }));
  for (const role of MEMBERS)
    await shared.admin.mutate('memberSet', { schoolId, plannerId: clients[role].id, role: `\`${role}\`` });
  return schoolId;
}
const invitation = () =>
  shared.admin.mutate(
    'invitationCreate',
    { schoolId: world.schoolId, role: '`OWNER`' },
    'code invitation { id }',
  );
const calendarLink = () =>
  shared.admin.mutate(
    'calendarLinkCreate',
    { schoolId: world.schoolId, kind: '`CLASS`', key: 'a' },
    'url link { id }',
  );
const bystander = () => shared.admin.planner('Bystander', world.schoolId, 'VIEWER');
async function endedRun(): Promise<string> {
  const runId = await shared.admin.start(world.schoolId, { firstValid: true, threads: 1 });
  await collect(shared.admin.progress(runId));
  return runId;
}

/** What an operation is aimed at, if not the common world. What it uses up is made afresh for each caller who may. */
const TARGETS: Record<string, () => Promise<Record<string, string>>> = {
  solveRun: async () => ({ id: world.runId }),
  candidate: async () => ({ id: world.candidateId }),
  schoolDelete: async () => ({ schoolId: await newSchool() }),
  solveRunDelete: async () => ({ runId: await endedRun() }),
  invitationRevoke: async () => ({ id: (await invitation()).invitation.id }),
  calendarLinkRevoke: async () => ({ id: (await calendarLink()).link.id }),
  tokenRevoke: async () => ({ id: (await bystander()).tokenId }),
  memberRemove: async () => ({ plannerId: (await bystander()).id }),
  plannerErase: async () => ({ plannerId: (await bystander()).id }),
  // These would change what later calls need.
  ...Object.fromEntries(
    ['solveStart', 'publicationWithdraw', 'retentionSet'].map((name) => [
      name,
      async () => ({ schoolId: await newSchool() }),
    ]),
  ),
};

beforeAll(async () => {
  const { admin, server } = shared;
  for (const role of MEMBERS) clients[role] = await admin.planner(role);
  const schoolId = (world.schoolId = await newSchool());
  world.runId = await endedRun();
  world.candidateId = (await admin.run(world.runId, 'best { id }')).best.id;
  world.plannerId = (await bystander()).id;
  await admin.mutate('candidateAdopt', { candidateId: world.candidateId });
  await admin.mutate('timetablePublish', { schoolId });
  Object.assign(clients, {
    stranger: new Client(server.origin, 'wrong'),
    invitee: new Client(server.origin, (await invitation()).code),
    outsider: await admin.planner('Outsider', await admin.import(smallFile()), 'OWNER'),
    administrator: admin,
  });
});

/** A well-formed call of an operation, aimed at the school's own things. */
function callOf(kind: string, field: GraphQLField<unknown, unknown>, ids: Record<string, string>): string {
  const required = (fields: readonly any[]) =>
    fields
      .filter(({ type }) => isNonNullType(type))
      .map(({ name, type }) => `${name}: ${sample(type, name)}`);
  const sample = (type: GraphQLInputType, name: string): string => {
    if (isNonNullType(type)) return sample(type.ofType, name);
    if (isListType(type)) return `[${sample(type.ofType, name)}]`;
    if (isInputObjectType(type)) return `{ ${required(Object.values(type.getFields()))} }`;
    if (isEnumType(type)) return type.getValues()[0].name;
    return { ID: `"${ids[name] ?? ids.schoolId}"`, String: '"x"', Boolean: 'true' }[type.name] ?? '1';
  };
  const given = [...required(field.args), ...(field.name.endsWith('Changes') ? ['afterRevision: 0'] : [])];
  const type = getNamedType(field.type);
  const selection = isLeafType(type)
    ? ''
    : isObjectType(type) && type.getFields().userErrors
      ? '{ userErrors { code message } }'
      : '{ __typename }';
  return `${kind} { answer: ${field.name}${given.length > 0 ? `(${given})` : ''} ${selection} }`;
}

/** "allowed" also where the caller gets as far as being told that the sample input is wrong. */
function verdictOn({ data, errors }: any): string {
  if (!errors && data.answer === null) return 'NOT_FOUND';
  const { code, message } = errors
    ? { ...errors[0], ...errors[0].extensions }
    : (data.answer.userErrors?.[0] ?? {});
  if (code === 4403) return 'UNAUTHENTICATED';
  const isHidden = /^There is no such (school|run|candidate|token|link|invitation)/.test(message);
  return isHidden || (errors && code !== 'NOT_FOUND') ? code : 'allowed';
}

function expectedFor(caller: Caller, least: Caller): unknown {
  if (CALLERS.indexOf(caller) >= CALLERS.indexOf(least)) return 'allowed';
  if (caller === 'stranger') return 'UNAUTHENTICATED';
  if (least === 'administrator') return expect.stringMatching(/^(FORBIDDEN|NOT_FOUND)$/);
  // To an outsider, the school does not exist.
  return caller === 'outsider' ? 'NOT_FOUND' : 'FORBIDDEN';
}

test('the rights of every operation are stated, once', () => {
  expect(Object.values(RIGHTS).flat().sort()).toEqual(operations.map(({ field }) => field.name).sort());
});

test.each(operations.map(({ kind, field }) => ({ kind, field, name: field.name })))(
  '$name is open to those who have the right, and to nobody else',
  async ({ kind, field, name }) => {
    const least = CALLERS.find((caller) => RIGHTS[caller]?.includes(name))!;
    const traces = () =>
      sql(
        shared.databaseUrl,
        `SELECT (SELECT count(*) FROM audit WHERE action <> 'signIn') AS audited, sum(revision) FROM stream`,
      );
    const aim = async () => callOf(kind, field, { ...world, ...(await TARGETS[name]?.()) });
    const refused = CALLERS.slice(0, CALLERS.indexOf(least));
    const transports = kind === 'subscription' ? ['ws'] : ['http', 'ws'];
    const call = await aim();
    const before = await traces();
    for (const caller of CALLERS) {
      if (caller === least) expect(await traces()).toEqual(before);
      // A subscription has no business over HTTP, whoever asks.
      if (kind === 'subscription') expect((await clients[caller].http(call)).data ?? null).toBeNull();
      for (const transport of transports) {
        // A refused socket is closed for good.
        const client = caller === 'stranger' ? new Client(shared.server.origin, 'wrong') : clients[caller];
        const answer = await client[transport](refused.includes(caller) ? call : await aim());
        const expected = EXCEPTIONS[name]?.[caller] ?? expectedFor(caller, least);
        expect([caller, transport, verdictOn(answer)]).toEqual([caller, transport, expected]);
      }
    }
  },
);

test.each(['invitations { id }', 'groupRoles { group }', 'auditTrail { id }'])(
  'a school’s %s are for owners',
  async (selection) => {
    for (const caller of CALLERS) {
      const answer = await clients[caller].http(
        `{ answer: school(id: "${world.schoolId}") { ${selection} } }`,
      );
      expect([caller, verdictOn(answer)]).toEqual([caller, expectedFor(caller, 'OWNER')]);
    }
  },
);

test('each role is a set of capabilities, and the administrator has all', async () => {
  const of = async (caller: Caller) =>
    (await clients[caller].school(world.schoolId, 'capabilities')).capabilities;
  const planning = ['READ', 'EDIT', 'SOLVE', 'PUBLISH', 'COPY'];
  const all = [...planning, 'MANAGE_MEMBERS', 'MANAGE_PRIVACY', 'DELETE_SCHOOL'];
  expect(await Promise.all(([...MEMBERS, 'administrator'] as const).map(of))).toEqual([
    ['READ'],
    planning,
    all,
    all,
  ]);
});

test('nobody but the administrator sees or makes another’s tokens, or sees another’s schools', async () => {
  const { OWNER, outsider } = clients;
  for (const query of [
    `{ tokens(plannerId: "${world.plannerId}") { id } }`,
    `mutation { tokenCreate(label: "x", plannerId: "${world.plannerId}") { secret } }`,
  ])
    expect((await OWNER.http(query)).errors[0].extensions.code).toBe('FORBIDDEN');
  expect(await outsider.ask('{ schools { id } }')).not.toContainEqual({ id: world.schoolId });
});

test('every route has its rights stated, and keeps them', async () => {
  const [line] = await shared.server.process.prints(/^.*"routes".*$/m);
  expect([...new Set(JSON.parse(line).routes)].sort()).toEqual(Object.keys(ROUTES).sort());
  const verdicts = {
    200: 'allowed',
    302: 'allowed',
    401: 'UNAUTHENTICATED',
    403: 'FORBIDDEN',
    404: 'NOT_FOUND',
  };
  const special = {
    '/graphql': '/graphql?query={__typename}',
    '/^\\/graphiql$/': '/graphiql',
    '/calendars/:secret.ics': new URL((await calendarLink()).url).pathname,
    '/timetables/:secret': (await calendarLink()).url.replace(/.*calendars(.*)\.ics/, '/timetables$1'),
  };
  for (const [route, least] of Object.entries(ROUTES)) {
    const id = route.includes('candidates') ? world.candidateId : world.schoolId;
    const path = special[route] ?? route.replace(':id', id).replace(':extension', 'json');
    for (const caller of CALLERS) {
      const { status } = await clients[caller].fetch(path, { redirect: 'manual' });
      expect([route, caller, verdicts[status] ?? status]).toEqual([
        route,
        caller,
        expectedFor(caller, least),
      ]);
    }
  }
});
