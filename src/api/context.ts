import type { Actor } from '../planning/access/actor';
import type { Planning } from '../planning/planning';

export interface Context {
  planning: Planning;
  actor: Actor;
  /** Where the client reached the server, for links. */
  origin: string;
}

/** GraphQL lets a client send null for any optional argument; here that means the same as leaving it out. */
export type Optional<Value> = Value | null | undefined;

export const MOST_PER_PAGE = 500;

export function pageSize(first: Optional<number>, fallback: number): number {
  return Math.min(MOST_PER_PAGE, Math.max(1, first ?? fallback));
}
