import { msg } from '../../language/message';
import type { Sql } from '../../store/database';
import { findRole } from '../../store/queries/access';
import { isUuid } from '../../store/records';
import type { Role } from '../../store/tables/access';
import { SchoolTable } from '../../store/tables/schools';
import type { Planning } from '../planning';
import { Denial, Refusal } from '../refusal';
import type { SchoolState } from '../school-state';
import { type Actor, requirePlanner } from './actor';
import { allows, type Capability, leastRoleWith } from './capabilities';

/** The process, or one of its transactions. */
type Asking = { database: { sql: Sql } };

/** The administrator is an owner of every school. */
export async function roleOf(
  { database }: Asking,
  actor: Actor,
  schoolId: string,
): Promise<Role | undefined> {
  requirePlanner(actor);
  if (!isUuid(schoolId)) return undefined;
  if (actor.kind === 'administrator') return 'OWNER';
  return findRole(database.sql, schoolId, actor.id);
}

/** To someone who is no member, a school and all that is in it look as if they did not exist. */
export async function requireCapability(
  planning: Asking,
  actor: Actor,
  schoolId: string,
  capability: Capability,
  missing = noSuchSchool,
): Promise<void> {
  const role = await roleOf(planning, actor, schoolId);
  if (role === undefined) throw missing();
  if (!allows(role, capability)) {
    throw new Denial(
      'FORBIDDEN',
      msg('This needs the role {least} in the school; yours is {role}.', {
        least: leastRoleWith(capability),
        role,
      }),
    );
  }
}

/** The administrator has every capability even in a school that has been deleted. This also refuses that. */
export async function requireInExisting(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  capability: Capability,
): Promise<void> {
  await requireCapability(planning, actor, schoolId, capability);
  if (!(await planning.database.sql.existsBy(SchoolTable, { id: schoolId }))) throw noSuchSchool();
}

export function noSuchSchool(): Refusal {
  return Refusal.of('NOT_FOUND', msg('There is no such school.'), 'schoolId');
}

export async function openSchool(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  capability: Capability,
): Promise<SchoolState> {
  await requireCapability(planning, actor, schoolId, capability);
  const state = await planning.states.read(schoolId);
  if (!state) throw noSuchSchool();
  return state;
}

/** Works under the school's lock, with a capability that the actor still has once it is their turn. */
export async function lockAs<Result>(
  planning: Planning,
  actor: Actor,
  schoolId: string,
  capability: Capability,
  work: (sql: Sql, state: SchoolState) => Promise<Result>,
): Promise<Result> {
  await requireCapability(planning, actor, schoolId, capability);
  return planning.states.lock(schoolId, async (sql, state) => {
    if (!state) throw noSuchSchool();
    await requireCapability({ database: { sql } }, actor, schoolId, capability);
    return work(sql, state);
  });
}
