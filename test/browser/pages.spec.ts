import { expect } from '@playwright/test';
import { button, exampleCopy, link, seriousFindings, test, TINY_TIMETABLE, tinySchool } from './fixtures';

const VIEWS = {
  'view=class&key=8a': '.card',
  'view=teacher': '.card',
  'view=room': '.card',
  'view=overview': '.tile',
  'page=solve': '.tile',
  'page=quality': '.quality',
  'page=data': 'form',
  'page=data&kind=teachers': 'meter',
  'page=data&kind=classes&open=5a': 'dialog',
  'page=data&kind=lessons&open=5a-maths': 'dialog',
  'page=history': '.history',
  'page=people': 'form',
  'page=export': 'text=Publish to',
  'page=privacy': '.lines li',
  'school=&page=administration': 'text=Audit trail',
};

test('axe has no serious finding on any view, and each fits a phone', async ({ admin, open, visit }) => {
  const school = await admin.import(exampleCopy());
  await admin.mutate('candidateAdopt', { candidateId: (await admin.solve(school)).id });
  await admin.planner('Member', school);
  expect(await seriousFindings(await visit(admin.origin))).toEqual([]);
  const page = await open(admin, {});
  await page.locator('.schools a').first().waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  for (const [route, sign] of Object.entries(VIEWS)) {
    await page.goto(`${admin.origin}/#school=${school}&${route}`);
    await page.locator(sign).first().waitFor();
    if (sign === '.card') {
      await page.locator('.card:not(.fixed) .face').first().click();
      await page.locator('.badge').first().waitFor();
    }
    expect([route, await seriousFindings(page)]).toEqual([route, []]);
    await page.setViewportSize({ width: 390, height: 800 });
    expect([route, await page.evaluate(() => document.documentElement.scrollWidth)]).toEqual([route, 390]);
    await page.setViewportSize({ width: 1366, height: 768 });
  }
});

test('a name full of markup stays text everywhere', async ({ admin, open }) => {
  const name = `<img src=x onerror=alert(1)>&amp;"'#/?=%</script>`;
  const marked = (file: object) =>
    JSON.parse(JSON.stringify(file).replace(/"(x|a|P|Mon|Tiny)"/g, () => JSON.stringify(name)));
  const clashing = {
    ...TINY_TIMETABLE,
    sessions: TINY_TIMETABLE.sessions.map((session) => ({ ...session, period: 1 })),
  };
  const school = await admin.import(marked(tinySchool()), marked(clashing));
  const page = await open(await admin.planner(name, school), { school });
  await expect(page.locator('.face').first()).toContainText(name);
  await page.getByRole('link', { name: `Teacher ${name} is needed more than once` }).click();
  await expect(page.getByRole('group', { name: `Teacher ${name}` })).toBeVisible();
  await button(page, 'Print').click();
  await expect(page.frameLocator('iframe').getByRole('heading')).toHaveText(`Teacher ${name}`);
  await link(page, 'Availability').click();
  await expect(page.getByLabel('Short name')).toHaveValue(name);
  await page.keyboard.press('Escape');
  for (const place of ['People', 'Quality', 'Board', 'Overview']) {
    await link(page, place).click();
    await expect(page.getByRole('main')).toContainText(name);
    await expect(page.locator('main img')).toHaveCount(0);
  }
});
