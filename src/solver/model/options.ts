import { type Linear, ONE, total, ZERO } from '../../mip/linear';
import type { Model } from '../../mip/model';
import type { Problem } from '../../problem/problem';

/** For each session, how often it is held: once, or as its option is chosen. `isHeld` tells what is known already. */
export function addOptions(
  { sessions, choices }: Problem,
  model: Model,
  isHeld: (session: number) => boolean | undefined,
): Linear[] {
  const chosen = choices.map((options) => {
    const name = `option_${sessions[options[0][0]].lesson.id}`;
    const known = options.findIndex((option) => option.some(isHeld));
    const variables = options.map((option, index) => {
      if (known >= 0) return index === known ? ONE : ZERO;
      return option.some((session) => isHeld(session) === false) ? ZERO : model.integer(name);
    });
    model.equal(name, total(variables), ONE);
    return variables;
  });
  return sessions.map(({ choice, option = 0 }) => (choice === undefined ? ONE : chosen[choice][option]));
}
