import type { IncomingHttpHeaders } from 'node:http';
import { type ApolloServer, HeaderMap } from '@apollo/server';
import { Piscina } from 'piscina';
import { Database } from '../../store/database';
import { DataFolder } from '../../store/embedded/data-folder';
import { createLog } from '../../store/log';
import { APPLICATION } from '../../store/transaction';
import type { Limits } from '../../planning/limits';
import { type Planning, planningOn } from '../../planning/planning';
import type { Context } from '../context';
import { buildApiSchema } from '../schema';
import { Gate } from './gate';
import { startApollo } from './graphql-http';
import { Metrics } from './metrics';

export interface ThreadSettings {
  databaseUrl: string;
  limits: Limits;
  logLevel: string;
  dataFolder?: string;
}

/** A request that the server has admitted. */
export interface Operation extends Omit<Context, 'planning'> {
  method: string;
  headers: IncomingHttpHeaders;
  body: unknown;
}

export interface Answer {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array;
}

interface Started {
  planning: Planning;
  apollo: ApolloServer<Context>;
}

let starting: Promise<Started> | undefined;

async function start({ databaseUrl, limits, logLevel, dataFolder }: ThreadSettings): Promise<Started> {
  const log = createLog(logLevel);
  const database = await new Database(databaseUrl, log, { applicationName: APPLICATION }).connect();
  const planning = planningOn(database, limits, dataFolder ? new DataFolder(dataFolder, log) : undefined);
  await planning.notifications.start();
  const metrics = new Metrics(planning, undefined);
  // This gate admits nobody, so it needs no token.
  const gate = new Gate({ planning, schema: buildApiSchema(), metrics, administratorToken: '' });
  return { planning, apollo: await startApollo(gate) };
}

export async function carryOut({ method, headers, body, actor, origin }: Operation): Promise<Answer> {
  starting ??= start(Piscina.workerData as ThreadSettings).catch((error: unknown) => {
    starting = undefined;
    throw error;
  });
  const { planning, apollo } = await starting;
  const answer = await apollo.executeHTTPGraphQLRequest({
    httpGraphQLRequest: {
      method,
      headers: new HeaderMap(Object.entries(headers).map(([name, value]) => [name, String(value)])),
      search: '',
      body,
    },
    context: () => Promise.resolve({ planning, actor, origin }),
  });
  if (answer.body.kind !== 'complete') throw new Error('the schema has no field that is sent in parts');
  return {
    status: answer.status ?? 200,
    headers: Object.fromEntries(answer.headers),
    body: new TextEncoder().encode(answer.body.string),
  };
}
