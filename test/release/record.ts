import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, print, visit } from 'graphql';
import * as library from '../../src';
import { Client, closeAll, collect } from '../support/client';
import { ADMIN_TOKEN, command, newDatabase, serve, sql } from '../support/processes';
import { smallFile } from '../support/schools';
import { answerOf, commandLine, compileConsumer, environmentVariables, routeOf } from './surface';

// Makes a release's fixtures with the build at hand. docs/development.md says how to run it.

const at = (name: string) => join(__dirname, process.env.RELEASE as string, name);
const source = (name: string) => ({ name, bytes: readFileSync(at(name)) });
const json = (name: string) => JSON.parse(readFileSync(at(name), 'utf8'));
const digest = (content: string | Buffer) => createHash('sha256').update(content).digest('hex');
const saveJson = (name: string, content: unknown) =>
  writeFileSync(at(name), `${JSON.stringify(content, null, 1)}\n`);
const saveLines = (name: string, entries: unknown[]) =>
  writeFileSync(at(name), `[\n${entries.map((entry) => JSON.stringify(entry)).join(',\n')}\n]\n`);

async function run(parameters: string[], environment?: NodeJS.ProcessEnv): Promise<void> {
  expect(await command(parameters, environment)).toMatchObject({ status: 0 });
}

afterAll(closeAll);

test('the schemas, commands, exports and migrations are recorded', async () => {
  const schema = visit(parse(readFileSync('schema.graphql', 'utf8')), {
    enter: (node) =>
      'description' in node && node.description ? { ...node, description: undefined } : undefined,
  });
  writeFileSync(
    at('schema.graphql'),
    `${print(schema)
      .replace(/\n(?=[ }])\s*/g, ' ')
      .replaceAll('\n\n', '\n')}\n`,
  );
  const fileSchema = JSON.parse(readFileSync('schemas/school.schema.json', 'utf8'));
  writeFileSync(
    at('school.schema.json'),
    `${JSON.stringify(fileSchema, (key, value) => (key === 'description' ? undefined : value))}\n`,
  );
  const { errors, exports } = compileConsumer(readFileSync(at('consumer.ts'), 'utf8'));
  expect(errors).toEqual([]);
  const { bin, exports: entryPoints } = JSON.parse(readFileSync('package.json', 'utf8'));
  const migrations = readdirSync('migrations').filter((name) => name !== 'index.ts');
  saveJson('surface.json', {
    commandLine: await commandLine(),
    environment: await environmentVariables(smallFile({ lessons: [{ id: 'x' }] })),
    entryPoints: [...Object.keys(bin), ...Object.keys(entryPoints)],
    values: Object.keys(library).sort(),
    exports,
    migrations: Object.fromEntries(
      migrations.map((name) => [name, digest(readFileSync(join('migrations', name)))]),
    ),
  });
});

test('the timetables’ costs, the workbooks and the templates are recorded', async () => {
  const path = at('school.json');
  await run(['solve', path, '--out', at('timetable.json'), '--time-limit', '5', '--threads', '1']);
  const { school } = library.readFiles([source('school.json')]);
  const costs = ['timetable.json', 'poor-timetable.json'].map((name) => {
    const { valid, cost, costs } = library.evaluate(school, library.readTimetable(source(name), school));
    return { name, valid, cost, costs };
  });
  saveLines('costs.json', costs);
  for (const language of ['en', 'de']) {
    for (const extension of ['xlsx', 'zip']) {
      await run(['convert', path, '--out', at(`school.${language}.${extension}`), '--language', language]);
      await run(['template', '--out', at(`template.${language}.${extension}`), '--language', language]);
    }
    await run(['convert', at(`template.${language}.xlsx`), '--out', at(`template.${language}.json`)]);
  }
});

/** Does what planners do in a term, so that every table has rows. */
async function plan(admin: Client) {
  const schoolId = await admin.import(json('school.json'), json('poor-timetable.json'));
  const planner = await admin.planner('Planner', schoolId);
  const viewer = await admin.planner('Viewer', schoolId, 'VIEWER');
  const former = await admin.planner('Former planner', schoolId);
  await admin.mutate('tokenRevoke', { id: former.tokenId });
  await admin.mutate('invitationCreate', { schoolId, role: '`VIEWER`' });
  const edit = (name: string, given: object = {}) => planner.mutate(name, { schoolId, ...given });

  const { id: candidateId } = await planner.solve(schoolId, { timeLimit: 3, threads: 1 });
  await planner.mutate('candidateAdopt', { candidateId });
  await edit('timetablePublish');
  const { url } = await planner.mutate(
    'calendarLinkCreate',
    { schoolId, kind: '`TEACHER`', key: 'T01' },
    'url',
  );

  await edit('teacherUpdate', {
    key: 'T02',
    input: {
      maxPeriodsPerDay: 4,
      limits: [
        { rule: '`MIN_DAYS_PER_WEEK`', value: 4 },
        { rule: '`MAX_DAYS_PER_WEEK`', value: 3 },
      ],
    },
  });
  await collect(planner.progress(await planner.start(schoolId, { threads: 1 })));
  await edit('changeUndo');
  await edit('teacherCreate', { key: 'T05' });
  await edit('roomRename', { key: '101', newKey: '103' });
  await edit('sessionMove', { input: { lesson: '5a-biology', session: 1, day: 'Thu', period: 5 } });
  await edit('lessonUpdate', { key: '5a-maths', input: { sessions: [1, 1] } });
  await edit('changeUndo');
  await edit('changeRedo');
  await edit('lessonUpdate', { key: '5b-split', input: { sessions: [2] } });
  const secrets = {
    planner: planner.token,
    viewer: viewer.token,
    revoked: former.token,
    calendar: /([^/]+)\.ics/.exec(url)![1],
  };
  return { schoolId, candidateId, secrets };
}

const both = (field: string, selection = '') =>
  `${field} ${selection} ${field}InGerman: ${field}(language: DE) ${selection}`;
const TIMETABLE = 'workingTimetable { valid cost file }';
const EXPLANATION =
  '{ conflicts { message rules teachers { key } lessons { key } } suggestion { message relax breaks } }';

test('a backup is recorded, with what its server answers', async () => {
  const environment = { DATABASE_URL: await newDatabase() };
  const admin = new Client((await serve(environment, '--no-example')).origin);
  const { schoolId, candidateId, secrets } = await plan(admin);
  // The fixtures hold no generated secret: each becomes a plain word.
  for (const [name, secret] of Object.entries(secrets))
    for (const table of ['token', 'calendar_link'])
      await sql(environment.DATABASE_URL, `UPDATE ${table} SET hash = $1 WHERE hash = $2`, [
        digest(`test-${name}`),
        digest(secret),
      ]);
  await sql(environment.DATABASE_URL, `UPDATE invitation SET hash = $1, "expiresAt" = '2999-01-01'`, [
    digest('test-invitation'),
  ]);
  await run(['backup', '--out', at('server.backup')], environment);

  const files = (stem: string, extensions: string) =>
    extensions.split(' ').map((extension) => `/files/${stem}.${extension}`);
  const paths = [
    ...[
      '/',
      '/healthz',
      '/readyz',
      '/metrics',
      '/graphiql/',
      '/graphql?query={__typename}',
      '/calendars/test-calendar.ics',
    ],
    ...files(`schools/${schoolId}/school`, 'json fet xlsx zip'),
    ...files(`schools/${schoolId}/timetable`, 'json html?view=class&only=5a&language=de'),
    ...files(`schools/${schoolId}/published`, 'json fet html pdf xlsx csv txt ics'),
    ...files(`candidates/${candidateId}/timetable`, 'json'),
  ];
  const routes = await Promise.all(paths.map((path) => routeOf(admin, path)));
  expect(routes.filter(({ status }) => status !== 200)).toEqual([]);
  saveLines('routes.json', routes);

  const school = (selection: string) => `{ school(id: "${schoolId}") { ${selection} } }`;
  const undo = `mutation { changeUndo(schoolId: "${schoolId}") { change { revision reverts } userErrors { code } } }`;
  const steps = [
    [
      'the school and its working timetable are whole',
      'test-viewer',
      school(`role revision file ${TIMETABLE} teachers { id key version }`),
    ],
    [
      'the history has every change',
      'test-viewer',
      school(
        `history { changes { revision action at author { name } reverts undone ${both('summary')} ${both('consequences')} entities { kind id version before after } } }`,
      ),
    ],
    [
      'the runs have their timetables and explanations',
      'test-viewer',
      school(
        `runs { status method seed revision iterations author { name } best { id valid cost file timetable { cost } } ${both('explanation', EXPLANATION)} }`,
      ),
    ],
    [
      'the members, invitations, publication and calendar links are there',
      ADMIN_TOKEN,
      school(
        'members { role planner { id name } } invitations { id role } publication { revision valid authorName publishedAt } calendarLinks { id kind key }',
      ),
    ],
    ['a planner has their tokens', 'test-planner', '{ me { id name } tokens { id label revokedAt } }'],
    ['a revoked token stays revoked', 'test-revoked', '{ me { id } }'],
    [
      'an invitation can be accepted',
      'test-invitation',
      'mutation { invitationAccept(name: "Guest") { userErrors { code } } }',
    ],
    ['the last stored change can be undone', 'test-planner', undo],
    ['the stored change before it can be undone', 'test-planner', undo],
    [
      'the undoing brings back what the changes removed',
      'test-planner',
      school(`revision file ${TIMETABLE}`),
    ],
  ];
  const answers: object[] = [];
  for (const [title, token, query] of steps) {
    const { data, errors } = await answerOf(new Client(admin.origin, token), query);
    answers.push({ title, token, query, data, refusal: errors?.[0].extensions.code });
  }
  saveLines('answers.json', answers);
});
