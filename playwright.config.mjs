import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { defineConfig } from '@playwright/test';

/** The first of these programs that is installed. */
const onPath = (...names) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);
const chromium = process.env.CHROMIUM ?? onPath('chromium', 'chromium-browser', 'google-chrome');
const firefox = process.env.FIREFOX ?? onPath('firefox-esr', 'firefox');

export default defineConfig({
  testDir: 'test/browser',
  // Only for a test that hangs: every wait is for something to appear.
  timeout: 900_000,
  expect: { timeout: 300_000 },
  workers: 1,
  reporter: 'list',
  globalSetup: './test/support/global-setup.cjs',
  globalTeardown: './test/support/global-teardown.cjs',
  use: {
    viewport: { width: 1366, height: 768 },
    locale: 'en-GB',
    actionTimeout: 300_000,
  },
  projects: [
    { name: 'chromium', use: { launchOptions: { executablePath: chromium } } },
    {
      name: 'firefox',
      grep: /@firefox/,
      // This channel drives an ordinary Firefox over WebDriver BiDi, not Playwright's own build.
      use: {
        browserName: 'firefox',
        channel: 'moz-firefox',
        // Its print dialog would wait for a person.
        launchOptions: { executablePath: firefox, firefoxUserPrefs: { 'print.enabled': false } },
      },
    },
  ],
});
