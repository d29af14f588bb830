import { readFileSync } from 'node:fs';
import type { Server } from 'node:http';
import { expect, type Page } from '@playwright/test';
import { Client } from '../support/client';
import { freePort, newDatabase, serve, sql } from '../support/processes';
import { startProvider, startProxy } from '../support/school-network';
import { button, link, test, tinySchool } from './fixtures';

// A server as a school runs it: behind nginx, with TLS, under a sub-path, and with the school's accounts.
const accounts = {
  teacher: { name: 'A Teacher', groups: ['staff', 'timetablers'] },
  keeper: { name: 'The Keeper', groups: ['it'] },
  impostor: { name: 'Administrator', groups: [] as string[] },
};
const OWN_CERTIFICATE = { ignoreHTTPSErrors: true };
let [home, databaseUrl, schoolId] = ['', '', ''];
let admin: Client;
let provider: Server;

test.beforeAll(async () => {
  const [proxyPort, providerPort] = [await freePort(), await freePort()];
  home = `https://127.0.0.1:${proxyPort}/timetable`;
  databaseUrl = await newDatabase();
  const { origin } = await serve(
    {
      DATABASE_URL: databaseUrl,
      STECKTAFEL_PUBLIC_URL: home,
      STECKTAFEL_TRUST_PROXY: '1',
      STECKTAFEL_OIDC_ISSUER: `http://127.0.0.1:${providerPort}`,
      STECKTAFEL_OIDC_CLIENT_ID: 'stecktafel',
      STECKTAFEL_OIDC_CLIENT_SECRET: 'test-client-secret',
      STECKTAFEL_OIDC_ADMIN_GROUP: 'it',
    },
    '--no-example',
  );
  provider = await startProvider(providerPort, `${home}/sign-in/callback`, accounts);
  await startProxy(proxyPort, origin);
  admin = new Client(origin);
  schoolId = await admin.import(tinySchool());
  await admin.mutate('groupRoleSet', { schoolId, group: 'staff', role: '`VIEWER`' });
});
test.afterAll(() => void provider.close());

async function signIn(page: Page, account: string): Promise<Page> {
  await button(page, 'Sign in with your school account').click();
  await page.getByLabel('Account', { exact: true }).fill(account);
  await page.keyboard.press('Enter');
  return page;
}
const tokenOf = (page: Page) => page.evaluate(() => localStorage.getItem('stecktafel-token/timetable')!);

test('accounts get the roles of their groups, follow changes live, and their sign-ins end', async ({
  visit,
}) => {
  const keeper = await signIn(
    await visit(`${home}#school=${schoolId}&page=people`, OWN_CERTIFICATE),
    'keeper',
  );
  await keeper.getByLabel('Group of accounts').fill('timetablers');
  await keeper.getByLabel('Its role').selectOption('PLANNER');
  await button(keeper, 'Give the role').click();
  await expect(keeper.getByText('timetablers · Planner')).toBeVisible();

  const page = await signIn(
    await visit(`${home}/#school=${schoolId}&page=history`, OWN_CERTIFICATE),
    'teacher',
  );
  await expect(button(page, 'Undo my last change')).toBeVisible();
  expect(page.url()).toBe(`${home}/#school=${schoolId}&page=history`);
  await admin.mutate('teacherCreate', { schoolId, key: 'Live' });
  await expect(page.locator('.history')).toContainText('Created teacher Live');
  expect(
    await page.locator('.brand img').evaluate((image: HTMLImageElement) => image.naturalWidth),
  ).toBeGreaterThan(0);
  const first = new Client(admin.origin, await tokenOf(page));
  await expect(first.mutate('tokenCreate', { label: 'for ever' })).rejects.toThrow('no lasting token');

  // The provider still knows the browser, and by now has other groups for it.
  accounts.teacher.groups = ['staff'];
  await sql(
    databaseUrl,
    `UPDATE token SET "expiresAt" = now() FROM planner WHERE planner.id = "plannerId" AND name = 'A Teacher'`,
  );
  await expect(page.getByRole('alert')).toContainText('your sign-in has expired');
  await button(page, 'Sign in with your school account').click();
  await expect(page.getByText('Read only')).toBeVisible();

  const second = new Client(admin.origin, await tokenOf(page));
  await link(page, 'All schools').click();
  await expect(button(page, 'Create an empty school')).toBeHidden();
  await button(page, 'Sign out').click();
  await expect(page.getByRole('heading', { name: 'Sign in' })).toBeVisible();
  expect((await second.fetch('/metrics')).status).toBe(401);
});

test('an invitation is accepted with an account, which cannot pass for the administrator', async ({
  visit,
}) => {
  const invitation = (await admin.mutate('invitationCreate', { schoolId, role: '`PLANNER`' }, 'link')).link;
  const page = await signIn(await visit(invitation, OWN_CERTIFICATE), 'impostor');
  await expect(page.getByText('You are signed in already')).toBeVisible();
  await button(page, 'Join').click();
  await link(page, 'People').click();
  await expect(page.getByRole('rowheader', { name: 'Administrator (2)' })).toBeVisible();
  await page.goto(`${home}/graphql`);
  await expect(page.locator('.graphiql-execute-button')).toBeVisible();
  expect(page.url()).toBe(`${home}/graphiql/`);
});

test('a refusal by the provider, or an answer that this browser did not ask for, signs nobody in', async ({
  visit,
}) => {
  for (const page of [
    await signIn(await visit(home, OWN_CERTIFICATE), 'nobody'),
    await visit(`${home}/sign-in/callback?code=x&state=x`, OWN_CERTIFICATE),
  ]) {
    await expect(page.getByRole('alert')).toContainText('Signing in did not work');
    expect(await tokenOf(page)).toBeNull();
  }
});

test('the administrator manages people, links and the queue, and an owner hands out and erases a person', async ({
  visit,
}) => {
  const planner = await admin.planner('Helper', schoolId);
  await admin.mutate('invitationCreate', { schoolId, role: '`VIEWER`' });
  await planner.start(await planner.import(JSON.parse(readFileSync('examples/school.json', 'utf8'))), {
    threads: 1,
  });
  const page = await signIn(await visit(home, OWN_CERTIFICATE), 'keeper');
  await link(page, 'Administration').click();
  await button(page, 'Stop').click();
  await expect(page.getByText('No run is under way.')).toBeVisible();
  await button(page.getByRole('listitem').filter({ hasText: 'Invitation · Viewer' }), 'Revoke').click();
  await expect(page.getByText('There is no open invitation')).toBeVisible();
  const helper = page.getByRole('group', { name: 'Helper' });
  await expect(helper).toContainText(/Tiny · Planner.*last used/);
  await helper.getByLabel('May create schools').click();
  await expect(helper.getByLabel('May create schools')).not.toBeChecked();
  expect(await planner.ask('{ me { mayCreateSchools } }')).toEqual({ mayCreateSchools: false });
  await button(helper, 'Revoke').click();
  await expect(page.getByText('Revoked a token · Helper')).toBeVisible();

  await page.goto(`${home}/#school=${schoolId}&page=privacy`);
  await page.getByLabel('Short name').fill('Q');
  const download = page.waitForEvent('download');
  await button(page, 'Download all about them').click();
  expect(JSON.parse(readFileSync(await (await download).path(), 'utf8')).lessons).toHaveLength(2);
  await admin.mutate('lessonUpdate', { schoolId, key: 'x', input: { note: 'Q has the key' } });
  await admin.mutate('lessonUpdate', { schoolId, key: 'y', input: { note: 'Q and A' } });
  await button(page, 'Erase').click();
  await page.getByRole('checkbox', { name: 'Q has the key' }).check();
  await page.getByLabel('In place of Q has the key').fill('The office has the key');
  await expect(page.getByRole('checkbox', { name: 'Q and A' })).not.toBeChecked();
  await button(page, 'Erase Q').click();
  await expect(page.getByText('stands for them now')).toBeVisible();
  expect(
    (await admin.school(schoolId, 'lessons { note }')).lessons.flatMap(({ note }) => note ?? []),
  ).toEqual(['The office has the key', 'Q and A']);
  await page.getByLabel('Runs, in days').fill('90');
  await button(page, 'Save').click();
  await expect(page.getByText('Saved.')).toBeVisible();
  expect(await admin.school(schoolId, 'teacher(key: "Q") { key } retention { keepRunsDays }')).toEqual({
    teacher: null,
    retention: { keepRunsDays: 90 },
  });
});
