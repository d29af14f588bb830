import createSubscriber, { type Subscriber } from 'pg-listen';
import type { Sql } from './database';
import type { Log } from './log';

const CHANNEL = 'stecktafel';
/** Everyone is woken this often anyway, in case a notification was lost. */
const TICK_MS = 2000;

/** Something that can change. A notification carries only this; listeners read the news from the tables. */
export type Topic = 'access' | `${'school' | 'presence' | 'run' | 'stop'} ${string}`;

/** Wakes the listeners of all processes once the transaction commits. */
export async function notify(sql: Sql, topic: Topic): Promise<void> {
  await sql.query('SELECT pg_notify($1, $2)', notification(topic));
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
  private readonly subscriber: Subscriber;
  private ticker: NodeJS.Timeout | undefined;

  constructor(url: string, log: Log) {
    this.subscriber = createSubscriber(
      { connectionString: url },
      { retryInterval: 300, retryTimeout: Infinity },
    );
    this.subscriber.events.on('error', (error) =>
      log.warn({ err: error }, 'cannot listen for notifications'),
    );
    this.subscriber.events.on('connected', () => this.wake('access'));
    this.subscriber.notifications.on(CHANNEL, (topic: Topic) => this.wake(topic));
  }

  async start(): Promise<void> {
    await this.subscriber.connect();
    await this.subscriber.listenTo(CHANNEL);
    let ticks = 0;
    this.ticker = setInterval(
      () => (++ticks % 15 === 0 ? this.wake('access') : this.wakeAllBut('access')),
      TICK_MS,
    );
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

  async close(): Promise<void> {
    clearInterval(this.ticker);
    await this.subscriber.close().catch(() => undefined);
  }

  private wake(topic: Topic): void {
    if (topic === 'access') {
      this.accessEpoch++;
      this.wakeAllBut('access');
    }
    this.reads.delete(topic);
    for (const listener of [...(this.listeners.get(topic) ?? [])]) listener();
  }

  private wakeAllBut(exception: Topic): void {
    for (const topic of [...this.listeners.keys()]) if (topic !== exception) this.wake(topic);
  }
}
