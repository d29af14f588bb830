import { readdirSync, readFileSync } from 'node:fs';
import { expect, type Page } from '@playwright/test';
import jsQR from 'jsqr';
import {
  button,
  card,
  drag,
  link,
  seriousFindings,
  slotAt,
  test,
  TINY_TIMETABLE,
  tinySchool,
} from './fixtures';

const GERMAN = JSON.parse(readFileSync('src/web/catalogues/de.json', 'utf8'));

async function scan(page: Page): Promise<string | undefined> {
  const pixels = await page
    .locator('.slip svg')
    .first()
    .evaluate(async (svg) => {
      const image = new Image();
      image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
      await image.decode();
      const context = new OffscreenCanvas(200, 200).getContext('2d')!;
      context.fillStyle = '#fff';
      context.fillRect(0, 0, 200, 200);
      context.drawImage(image, 0, 0, 200, 200);
      return btoa(
        Array.from(context.getImageData(0, 0, 200, 200).data, (byte) => String.fromCharCode(byte)).join(''),
      );
    });
  return jsQR(new Uint8ClampedArray(Buffer.from(pixels, 'base64')), 200, 200)?.data;
}

for (const locale of ['en-GB', 'de-DE'])
  test(`from an Untis folder with A and B weeks and courses to a pupil’s phone (${locale})`, async ({
    admin,
    open,
    visit,
  }) => {
    const say = (text: string): string => (locale === 'de-DE' ? GERMAN[text] : text);
    const page = await open(admin, {}, { locale });
    await page.getByLabel(say('Choose a folder')).setInputFiles('examples/untis');
    await page.getByLabel(say('Periods a day')).selectOption('8');
    await expect(page.getByText(/(with|mit) 8 .* WA, WB/)).toBeVisible();
    expect(await seriousFindings(page)).toEqual([]);
    await button(page, say('Import')).click();
    await button(page, say('Make a timetable')).click();
    await page
      .locator('.resolve', { hasText: /Valid|Gültig/ })
      .getByRole('button')
      .click();
    await expect(page.getByText(say('The timetable is valid'))).toBeVisible();

    await link(page, say('Print and export')).click();
    await page.getByLabel(say('From'), { exact: true }).fill('2040-01-02');
    await page.getByLabel(say('To'), { exact: true }).fill('2040-06-29');
    await button(page, say('Give the weeks their dates')).click();
    await expect(button(page, say('Give the weeks their dates'))).toBeHidden();
    await button(page, say('Publish')).click();
    await expect(page.getByText(say('The timetable is published.'))).toBeVisible();
    await page.getByLabel(say('Link for a')).selectOption('PUPIL');
    await button(page, /24 links/i).click();
    const address = await page.locator('.slip a').first().innerText();
    expect(await scan(page)).toBe(address);
    expect(await seriousFindings(page)).toEqual([]);

    const phone = await visit(address, { locale, viewport: { width: 360, height: 640 } });
    await expect(phone.getByRole('heading', { level: 1 })).toHaveText(`${say('Pupil')} S01`);
    await expect(phone.locator('td .entry')).toHaveCount(22);
    await expect(phone.locator('body')).not.toContainText('S02');
    expect(
      await phone.evaluate(() => [
        document.documentElement.scrollWidth,
        document.scripts.length,
        performance.getEntriesByType('resource').length,
      ]),
    ).toEqual([360, 0, 0]);
    expect((await (await fetch(address)).arrayBuffer()).byteLength).toBeLessThan(100_000);
    expect(
      (await phone.pdf({ preferCSSPageSize: true })).toString('latin1').match(/\/Type \/Page\b/g),
    ).toHaveLength(1);
    expect(await seriousFindings(phone)).toEqual([]);
    await phone.goto(`${address}?on=2040-01-04`);
    await phone.locator('nav a').last().click();
    await expect(phone.locator('nav small')).toContainText('WB');

    await button(page, say('Revoke')).first().click();
    await expect(page.getByText(/The link is revoked|Der Link ist widerrufen/)).toBeVisible();
    await phone.reload();
    await expect(phone.getByRole('heading')).toContainText(/revoked|widerrufen/);
  });

test('files that are dropped are read like chosen ones', async ({ admin, open }) => {
  const page = await open(admin, {});
  const { x, y } = (await page.locator('.drop').boundingBox())!;
  const devtools = await page.context().newCDPSession(page);
  const data = { items: [], files: [`${process.cwd()}/examples/untis`], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await devtools.send('Input.dispatchDragEvent', { type, x: x + 20, y: y + 20, data });
  await expect(page.getByText(`Read (${readdirSync('examples/untis').length + 1})`)).toBeVisible();
});

test('a band is one block that opens to its courses and moves as one, and a course names who would clash', async ({
  admin,
  open,
}) => {
  const given = tinySchool({ pupils: ['p1', 'p2', 'p3'].map((id) => ({ id, class: 'a' })) });
  const course = (id: string, teachers: string[], pupils: string[], band?: string) => ({
    id,
    subjects: [id],
    teachers,
    pupils,
    band,
    sessions: [1],
  });
  given.lessons = [
    course('x', ['P'], ['p1', 'p2'], 'One'),
    course('y', ['Q'], ['p3'], 'One'),
    course('z', [], ['p2']),
    given.lessons[3],
  ];
  const sessions = TINY_TIMETABLE.sessions.with(1, { ...TINY_TIMETABLE.sessions[1], period: 1 });
  const fixings = [{ lesson: 'z', length: 1, day: 'Mon', period: 3 }];
  const page = await open(admin, {
    school: await admin.import(
      { ...given, fixings, rules: { noClassGaps: false } },
      { ...TINY_TIMETABLE, sessions },
    ),
  });
  await expect(page.locator('.week .card b')).toHaveText(['∥ One', 'z']);
  await card(page, '∥ One').click();
  const courses = page.getByRole('group', { name: 'Taught at this time' }).getByRole('button');
  await expect(courses).toHaveText(['x P · 2 pupils', 'y Q · 1 pupil']);
  await button(page, /^Mon, period 3: .*It clashes for 1 pupil/).hover();
  await expect(page.getByText('would clash on Mon, period 3: p2')).toBeVisible();
  await courses.last().click();
  await expect(page.getByRole('figure', { name: 'Teacher Q' }).locator('[title]')).toHaveText(['a', 'b']);
  expect(await seriousFindings(page)).toEqual([]);
  await drag(page, card(page, '∥ One'), slotAt(page, 'Mon 2'));
  await expect(page.getByText(/^Moved /)).toBeVisible();
  await expect(card(page, '∥ One', 'x, y, Mon, period 2')).toBeVisible();
});

test('a crowd of groups’ lessons is a block for each period, and both kinds of week share a cell', async ({
  admin,
  open,
}) => {
  const ids = ['x', 'y', 'z'];
  const lessons = [
    ...ids.map((id) => ({ id, subjects: [id], pupilGroups: [id], sessions: [id === 'x' ? 2 : 1] })),
    ...['B', 'A'].map((week) => ({ id: week, subjects: [], classes: ['a'], weeks: [week], sessions: [1] })),
  ];
  const sessions = lessons.map(({ id, sessions: [length] }) => ({
    lesson: id,
    length,
    day: ids.includes(id) ? 'Mon' : 'Tue',
    period: 1,
  }));
  const given = tinySchool({
    lessons,
    weeks: [{ id: 'A' }, { id: 'B' }],
    pupilGroups: ids.map((id) => ({ id, class: 'a' })),
  });
  const page = await open(admin, { school: await admin.import(given, { ...TINY_TIMETABLE, sessions }) });
  await expect(page.locator('.week .card b')).toHaveText(['3 at once', 'A', 'B']);
  await expect(page.locator('.courses')).toHaveText('x · y · z');
});

test('the table of quality has the worst first, leads to the place, and compares with a result', async ({
  admin,
  open,
}) => {
  const teachers = [{ id: 'P' }, { id: 'Q', timeWishes: [{ day: 'Tue', period: 1, price: 9 }] }];
  const sessions = TINY_TIMETABLE.sessions
    .with(1, { ...TINY_TIMETABLE.sessions[1], period: 3 })
    .with(2, { ...TINY_TIMETABLE.sessions[2], period: 2 });
  const school = await admin.import(tinySchool({ teachers, weights: { teacherGaps: 1, earlyStart: 0 } }), {
    ...TINY_TIMETABLE,
    sessions,
  });
  await admin.solve(school);
  const page = await open(admin, { school, page: 'quality' });
  const table = page.getByRole('table', { name: 'Teachers' });
  await expect(table.getByRole('rowheader')).toHaveText(['In all', 'Q', 'P']);
  await table.locator('summary').first().click();
  await expect(table.getByRole('link', { name: /Teacher Q .*Tue/ })).toBeVisible();
  await link(table, '1').click();
  await expect(page.getByRole('group', { name: 'Teacher P' }).locator('.gap')).toHaveCount(1);
  await page.goBack();
  await page.getByLabel('Compared with').selectOption({ index: 2 });
  await expect(table.locator('.total small.bad').first()).toBeVisible();
});
