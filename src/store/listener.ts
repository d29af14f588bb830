import { Client } from 'pg';
import type { Log } from './log';
import { APPLICATION } from './transaction';

export const CHANNEL = 'stecktafel';
const RETRY_MS = 300;

/** One connection that listens for notifications, and is made again whenever it is lost. */
export class Listener {
  private client: Client | undefined;
  private retry: NodeJS.Timeout | undefined;

  constructor(
    private readonly url: string,
    private readonly log: Log,
    private readonly onPayload: (payload: string) => void,
    private readonly onConnected: () => void,
  ) {}

  /** Replaces the connection, if there is one. A failure is tried again, and is no error. */
  async connect(): Promise<void> {
    this.close();
    const client = (this.client = new Client({
      connectionString: this.url,
      application_name: APPLICATION,
      connectionTimeoutMillis: 5000,
      query_timeout: 5000,
    }));
    const onLost = (error: unknown): void => {
      if (this.client !== client) return;
      this.log.debug({ err: error }, 'cannot listen for notifications');
      this.close();
      this.retry = setTimeout(() => void this.connect(), RETRY_MS);
    };
    client.on('error', onLost).on('notification', ({ payload = '' }) => this.onPayload(payload));
    try {
      await client.connect();
      await client.query(`LISTEN ${CHANNEL}`);
      this.onConnected();
    } catch (error) {
      onLost(error);
    }
  }

  /** It does not wait for the database, which may be away. */
  close(): void {
    const { client } = this;
    clearTimeout(this.retry);
    this.client = undefined;
    client?.end().catch(() => undefined);
  }
}
