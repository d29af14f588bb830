import { msg } from '../language/message';
import { isPassing } from '../store/failures';
import type { Topic } from '../store/notifications';
import { entriesAfter, type LogEntry, revisionOf, type Stream, topicOf } from '../store/streams';
import { type Actor, confirm } from './access/actor';
import type { Capability } from './access/capabilities';
import { noSuchSchool, requireCapability, requireInExisting } from './access/school-access';
import type { Planning } from './planning';
import { Refusal } from './refusal';

/** The most items that a feed reads at once. */
export const PAGE = 25;

export interface Feed<Item> {
  schoolId: string;
  /** What its follower must have, at every moment. */
  capability: Capability;
  topic: Topic;
  /** The next items, which may be none yet; undefined ends the feed. */
  read: () => Promise<Item[] | undefined>;
  isLast?: (item: Item) => boolean;
}

/**
 * Reads a feed whenever its topic is woken, and only as fast as it is consumed, so a slow consumer holds
 * one page at most. It is no generator, because one that waits cannot be ended from outside.
 */
export class Follower<Item> implements AsyncIterableIterator<Item> {
  private page: Item[] = [];
  private isStale = true;
  private isEnded = false;
  private checkedEpoch = -1;
  private resume: (() => void) | undefined;
  private readonly unlisten: () => void;

  constructor(
    private readonly planning: Planning,
    private readonly actor: Actor,
    private readonly feed: Feed<Item>,
  ) {
    this.unlisten = planning.notifications.listen(feed.topic, () => {
      this.isStale = true;
      this.resume?.();
    });
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async next(): Promise<IteratorResult<Item, undefined>> {
    while (!this.isEnded) {
      try {
        await this.checkAccess();
        const value = this.page.shift();
        if (value !== undefined && this.feed.isLast?.(value)) await this.return();
        if (value !== undefined) return { value, done: false };
        if (this.isStale) await this.fetch();
        else await this.woken();
      } catch (error) {
        // While the database is away, the next tick tries again.
        if (isPassing(error)) await this.woken();
        else return this.throw(error);
      }
    }
    return { value: undefined, done: true };
  }

  return(): Promise<IteratorResult<Item, undefined>> {
    this.isEnded = true;
    this.unlisten();
    this.resume?.();
    return Promise.resolve({ value: undefined, done: true });
  }

  async throw(error: unknown): Promise<never> {
    await this.return();
    throw error;
  }

  private async fetch(): Promise<void> {
    this.isStale = false;
    const page = await this.feed.read();
    if (!page) return void this.return();
    this.page = [...page];
    this.isStale ||= page.length >= PAGE;
  }

  private async checkAccess(): Promise<void> {
    const { planning, actor, feed } = this;
    const epoch = planning.notifications.accessEpoch;
    if (epoch === this.checkedEpoch) return;
    await planning.notifications.shareRead(
      'access',
      `${actor.hash} ${feed.schoolId} ${feed.capability}`,
      async () => requireInExisting(planning, await confirm(planning, actor), feed.schoolId, feed.capability),
    );
    this.checkedEpoch = epoch;
  }

  private woken(): Promise<void> {
    return this.isEnded ? Promise.resolve() : new Promise((resolve) => (this.resume = resolve));
  }
}

/** Every entry of a stream after a revision, in order and each once. Without a revision, those from now on. */
export async function followStream<Entry extends LogEntry>(
  planning: Planning,
  actor: Actor,
  { stream, schoolId, capability }: Pick<Feed<Entry>, 'schoolId' | 'capability'> & { stream: Stream<Entry> },
  afterRevision?: number,
): Promise<Follower<Entry>> {
  const { database, notifications } = planning;
  await requireCapability(planning, actor, schoolId, capability);
  const revision = await revisionOf(database.sql, stream, schoolId);
  if (revision === undefined) throw noSuchSchool();
  let after = afterRevision ?? revision;
  if (after > revision)
    throw Refusal.of(
      'INVALID',
      msg('The school is only at revision {revision}; read it afresh.', { revision }),
      'afterRevision',
    );
  const topic = topicOf(stream, schoolId);
  const read = async (): Promise<Entry[]> => {
    const entries = await notifications.shareRead(topic, String(after), () =>
      entriesAfter(database.sql, stream, schoolId, after, PAGE),
    );
    after = entries.at(-1)?.revision ?? after;
    return entries;
  };
  return new Follower(planning, actor, { schoolId, capability, topic, read });
}
