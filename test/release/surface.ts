import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { eventsOf } from '../support/calendar';
import { Client } from '../support/client';
import { command, newDatabase, serve, written } from '../support/processes';

// How this build looks from outside. record.ts stores it for a release, and the tests compare.

/** The entries under a heading of a help text, each on one line. */
function entriesUnder(heading: string, help: string): string[] {
  const [, section = ''] = new RegExp(`^${heading}:\\n((?: .*\\n)+)`, 'm').exec(help) ?? [];
  return section.split(/^ {2}(?=\S)/m).flatMap((entry) => entry.replace(/\s+/g, ' ').trim() || []);
}

/** Each command's arguments and flags as lines such as "solve --method VALUE" and "solve --method = himip". */
export async function commandLine(): Promise<string[]> {
  const helpOf = async (...names: string[]) => (await command([...names, '--help'])).stdout;
  const flagsOf = (name: string, help: string) =>
    entriesUnder('Options', help).flatMap((entry) => {
      const [, short, long, value] = /^(?:(-\w), )?(--[\w-]+)( <)?/.exec(entry)!;
      const choices = /choices: ((?:"[^"]*"(?:, )?)+)/.exec(entry)?.[1].match(/[^", ]+/g) ?? [];
      const variable = /env: (\w+)/.exec(entry)?.[1];
      return [
        `${name} ${long}${value ? ' VALUE' : ''}`,
        ...(short ? [`${name} ${short}`] : []),
        ...choices.map((choice) => `${name} ${long} = ${choice}`),
        ...(variable ? [`${name} ${long} from ${variable}`] : []),
      ];
    });
  const overview = await helpOf();
  const lines = flagsOf('stecktafel', overview);
  for (const [name] of entriesUnder('Commands', overview).map((entry) => entry.split(' '))) {
    if (name === 'help') continue;
    const help = await helpOf(name);
    const given = /\[options\](.*)/.exec(help)![1].match(/\S+/g) ?? [];
    lines.push(
      `${name} needs ${given.filter((argument) => argument.startsWith('<')).length} arguments`,
      ...given.map(
        (argument, index) => `${name} argument ${index + 1}${argument.includes('...') ? '...' : ''}`,
      ),
      ...flagsOf(name, help),
    );
  }
  return lines;
}

const WATCH_ENVIRONMENT = `
const note = (read) => (target, name) => {
  if (/^(STECKTAFEL_|DATABASE_URL$|PORT$)/.test(String(name))) require('node:fs').appendFileSync(__filename + '.log', name + '\\n');
  return read(target, name);
};
process.env = new Proxy(process.env, { get: note(Reflect.get), has: note(Reflect.has) });`;

/** The variables that a server looks at while it starts and solves a school. */
export async function environmentVariables(school: object): Promise<string[]> {
  const watcher = written('watch.cjs', WATCH_ENVIRONMENT);
  const environment = { DATABASE_URL: await newDatabase(), NODE_OPTIONS: `--require "${watcher}"` };
  const client = new Client((await serve(environment, '--no-example')).origin);
  await client.solve(await client.import(school));
  return [...new Set(readFileSync(`${watcher}.log`, 'utf8').trim().split('\n'))].sort();
}

/** Compiles a program in a project that has this build as its dependency. */
export function compileConsumer(source: string) {
  const path = written('consumer.ts', source);
  mkdirSync(join(path, '../node_modules'));
  symlinkSync(resolve('.'), join(path, '../node_modules/stecktafel'));

  const program = ts.createProgram([path], {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.Node20,
    types: ['node'],
    typeRoots: [resolve('node_modules/@types')],
  });
  program.emit();
  const checker = program.getTypeChecker();
  const library = checker.getSymbolAtLocation(program.getSourceFile(resolve('dist/src/index.d.ts'))!)!;
  return {
    script: join(path, '../consumer.js'),
    errors: ts
      .getPreEmitDiagnostics(program)
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
    /** Both values and types. */
    exports: checker
      .getExportsOfModule(library)
      .map(({ name }) => name)
      .sort(),
  };
}

export async function routeOf(client: Client, path: string) {
  const response = await client.fetch(path);
  const body = await response.text();
  const type = response.headers.get('content-type')?.split(';')[0];
  const events = path.startsWith('/calendars/')
    ? eventsOf(body).map(({ uid, starts }) => `${uid} ${starts.join(' ')}`)
    : undefined;
  return { path, status: response.status, type, events };
}

/** An answer of the API with each `file` as data, so that its layout does not matter. */
export async function answerOf(client: Client, query: string): Promise<any> {
  return JSON.parse(JSON.stringify(await client.http(query)), (key, value) =>
    key === 'file' && typeof value === 'string' ? JSON.parse(value) : value,
  );
}
