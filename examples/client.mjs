// Imports a school, follows a run, pins a session, and solves again.
// Usage: node examples/client.mjs TOKEN [URL] [SCHOOL]
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { createClient } from 'graphql-ws';
import WebSocket from 'ws';

const [token, url = 'http://127.0.0.1:4000/graphql', path = `${import.meta.dirname}/school.json`] =
  process.argv.slice(2);
const client = createClient({
  url: url.replace('http', 'ws'),
  webSocketImpl: WebSocket,
  connectionParams: { authorization: `Bearer ${token}` },
});

async function ask(query, variables) {
  for await (const { data, errors } of client.iterate({ query, variables })) {
    const answer = Object.values(data ?? {})[0];
    const problems = errors ?? answer.userErrors ?? [];
    if (problems.length > 0) throw new Error(problems.map(({ message }) => message).join('\n'));
    return answer;
  }
}

async function solve(schoolId, seed) {
  const { run } = await ask(
    `mutation ($schoolId: ID!, $seed: Int) { solveStart(schoolId: $schoolId, options: { iterations: 8, seed: $seed }) { run { id } userErrors { message } } }`,
    { schoolId, seed },
  );
  const query = `subscription ($id: ID!) { solveProgress(runId: $id) { status iteration stage bestCost } }`;
  for await (const { data } of client.iterate({ query, variables: run })) console.log(data.solveProgress);
  const { best } = await ask(`query ($id: ID!) { solveRun(id: $id) { best { file } } }`, run);
  return JSON.parse(best.file);
}

const files = [{ name: basename(path), base64: readFileSync(path, 'base64') }];
const { school } = await ask(
  `mutation ($files: [FileInput!]!) { schoolImport(files: $files) { school { id } userErrors { message } } }`,
  { files },
);
const { lesson, length, day, period } = (await solve(school.id, 1)).sessions[0];

await ask(
  `mutation ($id: ID!, $pin: FixingInput!) { sessionPin(schoolId: $id, input: $pin) { userErrors { message } } }`,
  {
    id: school.id,
    pin: { lesson, length, day, period },
  },
);
const { sessions, valid } = await solve(school.id, 2);
const kept = sessions.some(
  (placed) => placed.lesson === lesson && placed.day === day && placed.period === period,
);
console.log(
  `The new timetable is ${valid ? 'valid' : 'not valid'} and ${kept ? 'keeps' : 'breaks'} the pin: ${lesson}, ${day}, period ${period}.`,
);
