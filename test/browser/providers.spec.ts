// oidc-provider, set up as each provider is documented or reported to behave. None of the real ones is tried.
import { expect, type Page } from '@playwright/test';
import { Client } from '../support/client';
import { command, freePort, newDatabase, serve } from '../support/processes';
import { type Behaviour, startProvider } from '../support/school-network';
import { button, link, test, tinySchool } from './fixtures';

interface Case {
  behaviour: Behaviour;
  environment?: object;
  /** The group that the school gives a role, and the claims of one who is in it and of one who only seems to be. */
  group: string;
  member: object;
  stranger: object;
  /** What the second is told. */
  told: string;
}

const OBJECT_ID = '7f0c1e52-0000-4000-8000-000000000001';
const NO_SCHOOL = 'You have none yet';
const CASES: Record<string, Case> = {
  Entra: {
    behaviour: {
      claims: { profile: ['name', 'groups', 'hasgroups'] },
      advertised: ['client_secret_post', 'client_secret_basic'],
      claimsIn: 'id_token',
    },
    group: OBJECT_ID,
    member: { groups: [OBJECT_ID] },
    stranger: { hasgroups: true },
    told: 'too many groups',
  },
  Google: {
    behaviour: {
      claims: { profile: ['name'], email: ['email', 'hd'] },
      advertised: ['client_secret_post', 'client_secret_basic'],
      secretIn: 'form',
      claimsIn: 'id_token',
      endsSessions: false,
    },
    environment: { STECKTAFEL_OIDC_DOMAIN: 'school.example' },
    group: 'school.example',
    member: { hd: 'school.example' },
    stranger: { email: 'someone@school.example' },
    told: 'not one of the school’s',
  },
  Keycloak: {
    behaviour: {
      claims: { profile: ['name', 'groups'] },
      advertised: ['client_secret_basic', 'client_secret_post'],
    },
    group: 'Planners',
    member: { groups: ['/Planners'] },
    stranger: { groups: ['/Pupils/Planners'] },
    told: NO_SCHOOL,
  },
  IServ: {
    behaviour: {
      claims: { profile: ['name'], 'iserv:groups': ['iserv:groups'] },
      advertised: ['client_secret_basic', 'client_secret_post'],
      secretIn: 'form',
      claimsIn: 'userinfo',
    },
    group: 'planners',
    member: { 'iserv:groups': { 1: { id: '1', act: 'planners', name: 'Timetable team' } } },
    stranger: { 'iserv:groups': { 2: { id: '2', act: 'club', name: 'planners' } } },
    told: NO_SCHOOL,
  },
};

async function signIn(page: Page, account: string): Promise<void> {
  await button(page, 'Sign in with your school account').click();
  await page.getByLabel('Account', { exact: true }).fill(account);
  await page.keyboard.press('Enter');
}

for (const [name, { behaviour, environment, group, member, stranger, told }] of Object.entries(CASES))
  test(`${name} signs a group's member in, asks again after a sign-out, and lets no lookalike in`, async ({
    visit,
  }) => {
    const [port, providerPort] = [await freePort(), await freePort()];
    const home = `http://127.0.0.1:${port}`;
    const server = await serve(
      {
        DATABASE_URL: await newDatabase(),
        STECKTAFEL_PUBLIC_URL: home,
        STECKTAFEL_OIDC_ISSUER: `http://127.0.0.1:${providerPort}`,
        STECKTAFEL_OIDC_CLIENT_ID: 'stecktafel',
        STECKTAFEL_OIDC_CLIENT_SECRET: 'test-client-secret',
        ...environment,
      },
      ...['--no-example', '--runs', '0', '--port', String(port)],
    );
    const accounts: Record<string, object> = { teacher: { name: 'A Teacher', ...member } };
    const provider = await startProvider(providerPort, `${home}/sign-in/callback`, accounts, behaviour);
    const admin = new Client(home);
    const schoolId = await admin.import(tinySchool());
    await admin.mutate('groupRoleSet', { schoolId, group, role: '`PLANNER`' });

    const page = await visit(home);
    await signIn(page, 'teacher');
    await expect(link(page, 'Tiny')).toBeVisible();
    await button(page, 'Sign out').click();
    await expect(link(page, 'On a shared computer, sign out of it too.')).toBeVisible();
    accounts.teacher = { name: 'A Teacher', ...stranger };
    await signIn(page, 'teacher');
    await expect(page.getByText(told)).toBeVisible();
    const { members } = await admin.school(schoolId, 'members { role }');
    expect(members).toEqual(told === NO_SCHOOL ? [] : [{ role: 'PLANNER' }]);
    await server.process.prints(/none of its groups has a role|over 200 groups|not of the domain/);
    const signOut = await fetch(`${home}/sign-out`, { redirect: 'manual' });
    expect(new URL(signOut.headers.get('location')!).pathname).toBe(
      behaviour.endsSessions === false ? '/' : '/session/end',
    );
    provider.close();
    await server.process.stop();
  });

test('a server does not start with an issuer that would let anyone in', async () => {
  const settings = { STECKTAFEL_OIDC_CLIENT_ID: 'stecktafel', STECKTAFEL_PUBLIC_URL: 'http://127.0.0.1:1' };
  const { stderr } = await command(['serve'], {
    ...settings,
    STECKTAFEL_OIDC_ISSUER: 'http://127.0.0.1:1/common/v2.0',
  });
  expect(stderr).toContain('put your tenant’s id into it');
});
