// Makes the pictures of the guide and the README, by walking through the guide in Chromium in each language.
import { readFileSync } from 'node:fs';
import type { Browser, Locator } from '@playwright/test';
import { type Language, LANGUAGE_DETAILS, LANGUAGES } from '../src/language/languages';
import { launch } from '../bench/board';
import { ADMIN, BenchServer } from '../bench/server';

async function walk(browser: Browser, origin: string, language: Language): Promise<void> {
  const catalogue = (
    language === 'en' ? {} : JSON.parse(readFileSync(`src/web/catalogues/${language}.json`, 'utf8'))
  ) as Partial<Record<string, string>>;
  const words = (text: string): string => catalogue[text] ?? text;
  const { locale } = LANGUAGE_DETAILS[language];
  const page = await browser.newPage({ locale, viewport: { width: 1366, height: 768 } });
  page.setDefaultTimeout(120_000);
  const named = (role: 'button' | 'link', text: string): Locator =>
    page.getByRole(role, { name: words(text), exact: true });
  const shoot = async (name: string, part: Pick<Locator, 'screenshot'> = page): Promise<unknown> =>
    part.screenshot({ path: `docs/pictures/${name}.${language}.png`, style: '.notices { display: none }' });

  await page.goto(`${origin}/#token=${ADMIN}`);
  await page.getByLabel(words('Choose a folder')).setInputFiles('examples/untis');
  await page.getByLabel(words('Periods a day')).selectOption('8');
  await page.getByLabel(words('Name of the school')).fill('Gymnasium');
  await page.waitForLoadState('networkidle');
  await shoot('import', page.locator('section:has(.drop)'));
  await named('button', 'Import').click();
  await named('button', 'Make a timetable').click();
  await page.getByText(words('The timetable is valid')).waitFor();

  await page.getByLabel(words('Whose week')).selectOption('Q1');
  await page.locator('.card.block .face').first().click();
  await page.locator('.target:not(.here) .badge').first().hover();
  await shoot('board');
  await named('link', 'Data').click();
  await page.getByRole('link', { name: words('Lessons') }).click();
  await page.getByRole('gridcell').nth(3).click();
  await shoot('grid');
  await named('link', 'Quality').click();
  await page.locator('.quality').waitFor();
  await shoot('quality');

  await named('link', 'Print and export').click();
  await named('button', 'Give the weeks their dates').click();
  await named('button', 'Give the weeks their dates').waitFor({ state: 'hidden' });
  await named('button', 'Publish').click();
  const links = page.getByRole('region', { name: words('Secret links') });
  await links.getByLabel(words('Link for a')).selectOption('PUPIL');
  await links.getByLabel(words('Which')).selectOption('S01');
  await links.locator('form button').click();
  const address = await links.locator('.slip a').innerText();
  await shoot('links', links);
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto(address);
  await page.screenshot({ path: `docs/pictures/phone.${language}.png`, fullPage: true });
}

void BenchServer.run(async ({ url }) => {
  const browser = await launch();
  try {
    for (const language of LANGUAGES) await walk(browser, new URL(url).origin, language);
  } finally {
    await browser.close();
  }
});
