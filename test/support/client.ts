import { on, once } from 'node:events';
import { type Client as SocketClient, createClient } from 'graphql-ws';
import WebSocket from 'ws';
import { ADMIN_TOKEN, newDatabase, serve, type Server, stopAll } from './processes';
import { NO_TIME_LIMIT } from './schools';

export const ERRORS = 'userErrors { code message field }';
const sockets = new Set<SocketClient>();

/** A value as a GraphQL literal. Upper-case words in backticks become enum values. */
export function literal(value: any): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (value && typeof value === 'object') return `{ ${fields(value)} }`;
  return /^`[A-Z_]+`$/.test(value) ? value.slice(1, -1) : JSON.stringify(value);
}

function fields(object: object): string {
  return Object.entries(object)
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}: ${literal(value)}`))
    .join(', ');
}

export class Client {
  private opened?: SocketClient;

  constructor(
    readonly origin: string,
    readonly token = ADMIN_TOKEN,
  ) {}

  get socket(): SocketClient {
    this.opened ??= createClient({
      url: `${this.origin.replace('http', 'ws')}/graphql`,
      webSocketImpl: WebSocket,
      retryAttempts: 0,
      lazy: false,
      onNonLazyError: () => undefined,
      connectionParams: { authorization: `Bearer ${this.token}` },
    });
    sockets.add(this.opened);
    return this.opened;
  }

  fetch(path: string, init: RequestInit = {}): Promise<Response> {
    return fetch(this.origin + path, {
      ...init,
      headers: { authorization: `Bearer ${this.token}`, 'content-type': 'application/json', ...init.headers },
    });
  }

  async http(query: string, variables?: object): Promise<any> {
    return (
      await this.fetch('/graphql', { method: 'POST', body: JSON.stringify({ query, variables }) })
    ).json();
  }

  /** The first answer over the WebSocket; a refusal or a closed socket comes back as `errors`. */
  async ws(query: string, variables?: any): Promise<any> {
    try {
      for await (const result of this.socket.iterate({ query, variables })) return result;
    } catch (error: any) {
      return {
        errors: Array.isArray(error) ? error : [{ message: error.reason, extensions: { code: error.code } }],
      };
    }
  }

  /** The value of a query's one field. */
  async ask(query: string, variables?: object): Promise<any> {
    const { data, errors } = await this.http(query, variables);
    if (errors) throw new Error(JSON.stringify(errors));
    return Object.values(data)[0];
  }

  /** A mutation's payload, whether or not it has user errors. */
  attempt(name: string, given: object, selection = ''): Promise<any> {
    return this.ask(`mutation { ${name}(${fields(given)}) { ${selection} ${ERRORS} } }`);
  }

  async mutate(name: string, given: object, selection = ''): Promise<any> {
    const payload = await this.attempt(name, given, selection);
    if (payload.userErrors.length > 0) throw new Error(JSON.stringify(payload.userErrors));
    return payload;
  }

  school(id: string, selection: string): Promise<any> {
    return this.ask(`{ school(id: "${id}") { ${selection} } }`);
  }

  run(id: string, selection: string): Promise<any> {
    return this.ask(`{ solveRun(id: "${id}") { ${selection} } }`);
  }

  async import(...contents: object[]): Promise<string> {
    const files = contents.map((content, index) => ({
      name: `file${index}.json`,
      base64: Buffer.from(JSON.stringify(content)).toString('base64'),
    }));
    return (await this.mutate('schoolImport', { files }, 'school { id }')).school.id;
  }

  async start(schoolId: string, given: object = {}): Promise<string> {
    const options = { timeLimit: NO_TIME_LIMIT, ...given };
    return (await this.mutate('solveStart', { schoolId, options }, 'run { id }')).run.id;
  }

  /** Subscribes at once, and yields each event's one field. */
  follow(query: string): AsyncGenerator<any> {
    const results = this.socket.iterate({ query: `subscription { ${query} }` });
    return (async function* () {
      for await (const { data, errors } of results) {
        if (errors) throw new Error(JSON.stringify(errors));
        yield Object.values(data as object)[0];
      }
    })();
  }

  progress(runId: string, after?: number): AsyncGenerator<any> {
    return this.follow(
      `solveProgress(${fields({ runId, after })}) { sequence status iteration stage bestCost }`,
    );
  }

  /** Runs to the end, and returns the best candidate. */
  async solve(
    schoolId: string,
    options: object = { firstValid: true },
    selection = 'id cost file',
  ): Promise<any> {
    const runId = await this.start(schoolId, options);
    await collect(this.progress(runId));
    return (await this.run(runId, `best { ${selection} }`)).best;
  }

  /** A new planner with a role in a school. Only the administrator's client can do this. */
  async planner(
    name: string,
    schoolId?: string,
    role = 'PLANNER',
  ): Promise<Client & { id: string; tokenId: string }> {
    const { planner, token, secret } = await this.mutate(
      'plannerCreate',
      { name },
      'planner { id } token { id } secret',
    );
    if (schoolId) await this.mutate('memberSet', { schoolId, plannerId: planner.id, role: `\`${role}\`` });
    return Object.assign(new Client(this.origin, secret), { id: planner.id, tokenId: token.id });
  }
}

/** A socket that speaks the protocol itself, and sends several messages in one packet. */
export async function rawSocket({ origin, token }: Client) {
  const socket = new WebSocket(`${origin.replace('http', 'ws')}/graphql`, 'graphql-transport-ws');
  const received = on(socket, 'message');
  const [[{ socket: wire }]] = await Promise.all([once(socket, 'upgrade'), once(socket, 'open')]);
  const raw = {
    send(...messages: object[]): void {
      wire.cork();
      for (const message of messages) socket.send(JSON.stringify(message));
      wire.uncork();
    },
    next: async (): Promise<any> => JSON.parse((await received.next()).value[0]),
  };
  raw.send({ type: 'connection_init', payload: { authorization: `Bearer ${token}` } });
  await raw.next();
  return raw;
}

/** Reads events up to and including the first that fits, or to the end. The rest stay to be read. */
export async function collect(
  events: AsyncGenerator<any>,
  isLast: (event: any) => boolean = () => false,
): Promise<any[]> {
  const seen: any[] = [];
  for (let next; !(next = await events.next()).done;) if (isLast((seen[seen.length] = next.value))) break;
  return seen;
}

export async function closeAll(): Promise<void> {
  await Promise.allSettled([...sockets].map((socket) => socket.dispose()));
  sockets.clear();
  await stopAll();
}

/** One server on a database of its own, for all tests of a file. */
export function withServer(environment: NodeJS.ProcessEnv = {}) {
  const shared = {} as { admin: Client; server: Server; databaseUrl: string };
  beforeAll(async () => {
    shared.databaseUrl = await newDatabase();
    shared.server = await serve({ DATABASE_URL: shared.databaseUrl, ...environment }, '--no-example');
    shared.admin = new Client(shared.server.origin);
  });
  afterAll(async () => {
    await closeAll();
    expect(shared.server.process.stderr).not.toMatch(/"level":[56]0|^\s+at /m);
  });
  return shared;
}
