import { isDeepStrictEqual } from 'node:util';
import { key } from '../school/fields';
import { notify, type Topic } from '../store/notifications';
import { type Presence, readPresence, writePresence } from '../store/queries/presence';
import { inTransaction } from '../store/transaction';
import type { Actor } from './access/actor';
import { requireInExisting } from './access/school-access';
import { checked } from './checked';
import { Follower } from './follow';
import type { Planning } from './planning';

/** `client` tells one planner's windows apart. Without `lookingAt`, that window has left. */
export async function setPresence(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  client: string,
  lookingAt?: string,
): Promise<void> {
  await requireInExisting(planning, actor, schoolId, 'read');
  checked(key, client, 'client');
  checked(key.optional(), lookingAt, 'lookingAt');
  await inTransaction(planning.database.sql, async (sql) => {
    await writePresence(sql, { schoolId, plannerId: actor.id, client }, lookingAt);
    await notify(sql, `presence ${schoolId}`);
  });
}

/** The whole list, at once and whenever it changes. */
export async function followPresence(
  planning: Planning,
  actor: Actor,
  schoolId: string,
): Promise<Follower<Presence[]>> {
  await requireInExisting(planning, actor, schoolId, 'read');
  const topic: Topic = `presence ${schoolId}`;
  let known: Presence[] | undefined;
  const read = async (): Promise<Presence[][]> => {
    const present = await planning.notifications.shareRead(topic, '', () =>
      readPresence(planning.database.sql, schoolId),
    );
    return isDeepStrictEqual(present, known) ? [] : [(known = present)];
  };
  return new Follower(planning, actor, { schoolId, capability: 'read', topic, read });
}
