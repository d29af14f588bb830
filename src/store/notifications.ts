import { randomUUID } from 'node:crypto';
import type { Database, Sql } from './database';
import { CHANNEL, Listener } from './listener';

/** Everyone is woken this often anyway, in case a notification was lost; and more often while none arrive. */
const TICK_MS = 2000;
const POLL_MS = 250;
const TEST_EVERY_MS = 15_000;
const TEST_PATIENCE_MS = 2000;

/** Something that can change. A notification carries only this; listeners read the news from the tables. */
export type Topic =
  | 'access'
  | 'queue'
  | 'reconnected'
  | `${'school' | 'publications' | 'presence' | 'rights' | 'run' | 'stop' | 'test'} ${string}`;

/** Wakes the listeners of all processes once the transaction commits. */
export async function notify(sql: Sql, topic: Topic): Promise<void> {
  await sql.query('SELECT pg_notify($1, $2)', notification(topic));
}

/** Has everyone's rights checked again. Call it last in a transaction, since it takes a lock that all share. */
export async function notifyAccess(sql: Sql): Promise<void> {
  await sql.query(
    'UPDATE server SET "accessChanges" = "accessChanges" + 1 RETURNING pg_notify($1, $2)',
    notification('access'),
  );
}

/** The arguments of pg_notify. */
export function notification(topic: Topic): [string, string] {
  return [CHANNEL, JSON.stringify(topic)];
}

export class Notifications {
  /** Rises whenever someone's rights may have changed. */
  accessEpoch = 0;
  private readonly listeners = new Map<Topic, Set<() => void>>();
  private readonly reads = new Map<Topic, Map<string, Promise<unknown>>>();
  /** Whether notifications fail to arrive, as behind PgBouncer in transaction mode. */
  isPolling = false;
  private readonly listener: Listener;
  private timers: NodeJS.Timeout[] = [];
  private knownAccess = '';
  private isTicking = false;

  constructor(private readonly database: Database) {
    this.listener = new Listener(
      database.url,
      database.log,
      (payload) => this.wake(payload.slice(1, -1) as Topic),
      () => this.isPolling || this.wakeAll(),
    );
  }

  async start(): Promise<void> {
    await this.listener.connect();
    await this.test();
    this.timers = [
      setInterval(() => this.isPolling || void this.tick(), TICK_MS),
      setInterval(() => this.isPolling && void this.tick(), POLL_MS),
      setInterval(() => void this.test(), TEST_EVERY_MS),
    ];
  }

  /** Returns the function that ends the listening. */
  listen(topic: Topic, listener: () => void): () => void {
    const ofTopic = this.listeners.get(topic) ?? new Set();
    this.listeners.set(topic, ofTopic.add(listener));
    return () => {
      if (ofTopic.delete(listener) && ofTopic.size === 0) this.listeners.delete(topic);
    };
  }

  /** Lets all who ask the same question at once share one statement, unless the topic has changed since it began. */
  shareRead<Value>(topic: Topic, question: string, read: () => Promise<Value>): Promise<Value> {
    const pending = this.reads.get(topic) ?? new Map<string, Promise<unknown>>();
    this.reads.set(topic, pending);
    if (!pending.has(question)) {
      const forget = (): void => {
        pending.delete(question);
        if (pending.size === 0 && this.reads.get(topic) === pending) this.reads.delete(topic);
      };
      pending.set(question, read().finally(forget));
    }
    return pending.get(question) as Promise<Value>;
  }

  close(): void {
    for (const timer of this.timers.splice(0)) clearInterval(timer);
    this.listener.close();
  }

  /** Sends a notification through another connection, and sees whether it comes back. */
  private async test(): Promise<void> {
    const topic: Topic = `test ${randomUUID()}`;
    let settle: (hasArrived: boolean) => void = () => undefined;
    const arrival = new Promise<boolean>((resolve) => (settle = resolve));
    const unlisten = this.listen(topic, () => settle(true));
    try {
      await this.database.background.query('SELECT pg_notify($1, $2)', notification(topic));
      setTimeout(() => settle(false), TEST_PATIENCE_MS).unref();
      const isSilent = !(await arrival);
      if (isSilent && !this.isPolling)
        this.database.log.warn('notifications do not arrive, as behind a pooler; polling instead');
      this.isPolling = isSilent;
      // The connection may have died without a word.
      if (isSilent && this.timers.length > 0) await this.listener.connect();
    } catch {
      // The database is away, which says nothing about notifications.
    } finally {
      unlisten();
    }
  }

  private async tick(): Promise<void> {
    for (const topic of [...this.listeners.keys()]) if (isRead(topic)) this.wake(topic);
    if (this.isTicking) return;
    this.isTicking = true;
    // Checking every subscriber's rights holds edits up, so it is done only if some may have changed.
    const access = await this.database.background
      .query<{ access: string }>(
        `SELECT concat("accessChanges", ' ', (SELECT max("expiresAt") FROM token WHERE "expiresAt" <= now())) AS access FROM server`,
      )
      .then(
        ({ rows }) => rows.at(0)?.access ?? '',
        () => this.knownAccess,
      );
    this.isTicking = false;
    if (access !== this.knownAccess) this.wake('access');
    this.knownAccess = access;
  }

  private wakeAll(): void {
    this.wake('reconnected');
    this.wake('access');
  }

  private wake(topic: Topic): void {
    this.reads.delete(topic);
    if (topic === 'access') {
      this.accessEpoch++;
      for (const other of [...this.listeners.keys()]) if (isRead(other)) this.wake(other);
    }
    for (const listener of [...(this.listeners.get(topic) ?? [])]) listener();
  }
}

/** Whether a topic's listeners only read the news, so that waking them in vain does no harm. */
function isRead(topic: Topic): boolean {
  return /^(queue|school|publications|presence|rights|run|stop)/.test(topic);
}
