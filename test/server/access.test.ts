import { Client, collect, withServer } from '../support/client';
import { sql } from '../support/processes';
import { DATED, smallFile } from '../support/schools';

const shared = withServer();
const ids: Record<string, string> = {};

beforeAll(async () => {
  ids.schoolId = await shared.admin.import(smallFile());
});

const invite = async (inviter: Client, schoolId: string, role = 'PLANNER'): Promise<Client> =>
  new Client(
    inviter.origin,
    (await inviter.mutate('invitationCreate', { schoolId, role: `\`${role}\`` }, 'code')).code,
  );
const join = async (invitee: Client, name: string): Promise<Client> =>
  new Client(invitee.origin, (await invitee.mutate('invitationAccept', { name }, 'secret')).secret);
const codeOf = async (client: Client, query: string) =>
  (await client.http(query)).errors?.[0].extensions.code;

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
  expect((await admin.attempt('invitationAccept', { code })).userErrors[0].code).toBe('NOT_FOUND');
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

test.each([
  ['memberRemove', {}, true],
  ['memberSet', { role: '`VIEWER`' }, true],
  ['memberSet', { role: '`PLANNER`' }, false],
])(
  'after %s %j, an owner’s invitations have ended, and their links are shown',
  async (name, given, authorHasLeft) => {
    const { admin } = shared;
    const schoolId = await admin.import(smallFile(DATED));
    const [leaver, stayer] = [
      await admin.planner('Leaver', schoolId, 'OWNER'),
      await admin.planner('Stayer', schoolId, 'OWNER'),
    ];
    const [own, other] = [await invite(leaver, schoolId, 'OWNER'), await invite(stayer, schoolId)];
    await leaver.mutate('calendarLinkCreate', { schoolId, kind: '`CLASS`', key: 'a' });
    await stayer.mutate(name, { schoolId, plannerId: leaver.id, ...given });
    expect((await leaver.attempt('invitationAccept', { code: own.token })).userErrors[0].code).toBe(
      'NOT_FOUND',
    );
    expect(await stayer.school(schoolId, 'calendarLinks { key author { name } authorHasLeft }')).toEqual({
      calendarLinks: [{ key: 'a', author: { name: 'Leaver' }, authorHasLeft }],
    });
    await join(other, 'Newcomer');
  },
);

test('the administrator decides who may create schools, and a viewer may not to begin with', async () => {
  const { admin } = shared;
  const schoolId = await admin.import(smallFile());
  const viewer = await join(await invite(admin, schoolId, 'VIEWER'), 'Reader');
  const planner = await join(await invite(admin, schoolId), 'Early');
  await admin.mutate('administrationUpdate', { invitedMayCreateSchools: false });
  const later = await join(await invite(admin, schoolId), 'Late');
  await admin.mutate('administrationUpdate', { invitedMayCreateSchools: true });
  const ways = [
    'schoolCreate(name: "x")',
    'schoolExampleCreate',
    `schoolCopy(schoolId: "${schoolId}", name: "x")`,
    `schoolImport(files: [{ name: "x.json", base64: "${Buffer.from(JSON.stringify(smallFile())).toString('base64')}" }])`,
  ];
  const tries = (client: Client) =>
    Promise.all(ways.map((way) => codeOf(client, `mutation { ${way} { school { id } } }`)));
  for (const client of [viewer, later]) expect(await tries(client)).toEqual(ways.map(() => 'FORBIDDEN'));
  await admin.mutate('plannerUpdate', {
    plannerId: (await later.ask('{ me { id } }')).id,
    mayCreateSchools: true,
  });
  for (const client of [planner, later]) expect(await tries(client)).toEqual(ways.map(() => undefined));
});

test('nobody can pass for the administrator, a member, or someone in the history', async () => {
  const { admin } = shared;
  const schoolId = await admin.import(smallFile());
  const former = await admin.planner('Former', schoolId);
  await former.mutate('teacherCreate', { schoolId, key: 'R' });
  await admin.mutate('memberRemove', { schoolId, plannerId: former.id });
  await admin.planner('Will Lee', schoolId);
  const invitee = await invite(admin, schoolId);
  for (const name of [
    'Administrator',
    ' ADMINISTRATOR.',
    '\u0410dministrator',
    'Admini\u200bstrator',
    'Adrninistrator',
    'will  lee',
    'WiII Lee',
    'Former',
  ])
    expect([name, (await invitee.attempt('invitationAccept', { name })).userErrors[0]?.code]).toEqual([
      name,
      'DUPLICATE',
    ]);
  // Nor by way of a name that was given in another school.
  const double = await join(await invite(admin, ids.schoolId), 'Will Lee');
  expect((await double.attempt('invitationAccept', { code: invitee.token })).userErrors[0].code).toBe(
    'DUPLICATE',
  );
  await admin.mutate('plannerUpdate', {
    plannerId: (await double.ask('{ me { id } }')).id,
    name: 'Will Lee B',
  });
  await double.mutate('invitationAccept', { code: invitee.token });
});

test('the audit trail records sign-ins, roles, links and exports, holds no secret, and cannot be edited', async () => {
  const { admin, databaseUrl } = shared;
  const schoolId = await admin.import(smallFile(DATED));
  const invitee = await invite(admin, schoolId, 'OWNER');
  const owner = await join(invitee, 'Keeper');
  const { link, url } = await owner.mutate(
    'calendarLinkCreate',
    { schoolId, kind: '`TEACHER`', key: 'P' },
    'url link { id }',
  );
  await owner.mutate('calendarLinkRevoke', { id: link.id });
  await owner.fetch(`/files/schools/${schoolId}/school.fet`);
  for (let times = 0; times < 2; times++) await owner.school(schoolId, 'file');
  const trail = async (page = '') =>
    (await owner.school(schoolId, `auditTrail${page} { id action actor { name } subject detail }`))
      .auditTrail;
  const entries = await trail();
  expect(
    entries.map(({ action, actor, subject, detail }) => [action, actor.name, subject, detail]).reverse(),
  ).toEqual([
    ['INVITATION_CREATE', 'Administrator', null, 'OWNER'],
    ['SIGN_IN', 'Keeper', null, 'invitation'],
    ['ROLE_SET', 'Keeper', 'Keeper', 'OWNER'],
    ['SIGN_IN', 'Keeper', null, 'token'],
    ['LINK_CREATE', 'Keeper', 'P', 'teacher'],
    ['LINK_REVOKE', 'Keeper', 'P', 'teacher'],
    ['EXPORT', 'Keeper', null, 'school.fet'],
    ['EXPORT', 'Keeper', null, 'school.json'],
  ]);
  expect(await trail(`(first: 2, before: "${entries[2].id}")`)).toEqual(entries.slice(3, 5));
  const stored = JSON.stringify(await sql(databaseUrl, 'SELECT * FROM audit'));
  for (const secret of [invitee.token, owner.token, url.split(/\/|\.ics/).at(-2)])
    expect(stored).not.toContain(secret);
  for (const statement of [`UPDATE audit SET detail = ''`, 'DELETE FROM audit', 'TRUNCATE audit'])
    await expect(sql(databaseUrl, statement)).rejects.toThrow('cannot be changed');
  await owner.mutate('schoolDelete', { schoolId });
  expect(
    (await admin.ask('{ administration { auditTrail(first: 1) { action schoolId } } }')).auditTrail,
  ).toEqual([{ action: 'SCHOOL_DELETE', schoolId }]);
});

test('a token that expires ends its subscriptions', async () => {
  const { admin, databaseUrl } = shared;
  const planner = await admin.planner('Brief', ids.schoolId);
  const presence = planner.follow(`schoolPresence(schoolId: "${ids.schoolId}") { lookingAt }`);
  await presence.next();
  await sql(databaseUrl, 'UPDATE token SET "expiresAt" = now() WHERE id = $1', [planner.tokenId]);
  await expect(collect(presence)).rejects.toBeDefined();
  expect(await codeOf(planner, '{ me { id } }')).toBe('UNAUTHENTICATED');
});
