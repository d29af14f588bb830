import unhomoglyph from 'unhomoglyph';
import { msg } from '../../language/message';
import { key } from '../../school/fields';
import type { Sql } from '../../store/database';
import { plannersKnownIn } from '../../store/queries/access';
import { PlannerTable } from '../../store/tables/access';
import { checked } from '../checked';
import { Refusal } from '../refusal';
import { ADMINISTRATOR } from './actor';

/** What is left of a name to a quick reader: no case, spacing or punctuation, and no letters that only look alike. */
function shapesOf(name: string): string[] {
  const bare = name.normalize('NFKC').replace(/[^\p{L}\p{N}]|\p{Default_Ignorable_Code_Point}/gu, '');
  // A capital I looks like a small l, so the case is dropped both before and after.
  return [unhomoglyph(bare.toLowerCase()), unhomoglyph(bare).toLowerCase()];
}

function lookAlike(first: string, second: string): boolean {
  const others = shapesOf(second);
  return shapesOf(first).some((shape) => others.includes(shape));
}

/** Without the invisible characters that can make a name read backwards. */
function tidied(name: string): string {
  return name
    .replace(/\p{Bidi_Control}/gu, '')
    .replace(/\s+/g, ' ')
    .trim();
}

export function plannerName(given: string): string {
  const name = checked(key, tidied(given), 'name');
  if (lookAlike(name, ADMINISTRATOR.name))
    throw Refusal.of('DUPLICATE', msg('This name is the administrator’s; choose another.'), 'name');
  return name;
}

/** Refuses someone who could pass for a member of a school, or for anyone in its history. */
export async function requireDistinctIn(
  sql: Sql,
  schoolId: string,
  { id, name }: { id: string; name: string },
): Promise<void> {
  const others = await plannersKnownIn(sql, schoolId, id);
  if (others.some((other) => lookAlike(other.name, name)))
    throw Refusal.of(
      'DUPLICATE',
      msg(
        'Someone else in this school is called {name}. Give another name, or have the administrator change yours.',
        { name },
      ),
      'name',
    );
}

/** For an account, which cannot be asked for another name: the second Kim becomes "Kim (2)". */
export async function distinctName(sql: Sql, given: string): Promise<string> {
  const wanted = key.safeParse(tidied(given).slice(0, 190)).data ?? 'Planner';
  const taken = await sql.find(PlannerTable, { select: { id: true, name: true } });
  for (let count = 1; ; count++) {
    const name = count === 1 ? wanted : `${wanted} (${count})`;
    if (!taken.some((other) => lookAlike(other.name, name))) return name;
  }
}
