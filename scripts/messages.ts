// Collects the messages in src/, checks each language's catalogue against them and compiles it.
// With --update, it first brings the catalogues up to date for translators.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { LANGUAGES } from '../src/language/languages';
import { compileCatalogue, type SourceMessage, findMessages, updateCatalogue } from './catalogue';

const messages = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .map((name) => `src/${name.replaceAll('\\', '/')}`)
  .filter((path) => /\.tsx?$/.test(path) && !path.endsWith('generated.ts'))
  .sort()
  .flatMap((path) => findMessages(path, readFileSync(path, 'utf8')));
const isOnBoard = ({ file }: SourceMessage): boolean => file.startsWith('src/web/');
const TARGETS = {
  'dist/src/language/catalogues': messages.filter((message) => !isOnBoard(message)),
  // Playwright loads the sources, not the build.
  'src/language/catalogues': messages.filter((message) => !isOnBoard(message)),
  'src/web/catalogues': messages.filter(isOnBoard),
};

for (const language of LANGUAGES.filter((code) => code !== 'en')) {
  const path = `locales/${language}.po`;
  if (process.argv.includes('--update'))
    writeFileSync(
      path,
      updateCatalogue(existsSync(path) ? readFileSync(path, 'utf8') : '', language, messages),
    );
  const catalogue = readFileSync(path, 'utf8');
  for (const [folder, used] of Object.entries(TARGETS)) {
    const { translations, faults } = compileCatalogue(catalogue, used);
    for (const fault of faults) console.error(`${path}: ${fault}`);
    if (faults.length > 0) process.exitCode = 1;
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${folder}/${language}.json`, JSON.stringify(translations));
  }
}
if (process.exitCode)
  console.error('`npm run messages` adds the entries that are missing, for you to fill in.');
