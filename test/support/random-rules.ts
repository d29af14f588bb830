import fc from 'fast-check';
import { InputError, parseSchool } from '../../src';
import { LIMITS, SESSION_RULES } from '../../src/school/plain/rule-forms';
import { between, chance, maybe, some } from './arbitraries';
import type { Size } from './random-school';
import { slot, smallFile } from './schools';

export const ROOMS = ['r1', 'r2', 'r3'];
const OWNERS = { P: 'teachers', Q: 'teachers', R: 'teachers', a: 'classes', b: 'classes', a3: 'pupilGroups' };
type Owner = keyof typeof OWNERS;

export const seeds = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);

function isAccepted(fields: object): boolean {
  try {
    parseSchool(
      smallFile({ rooms: [{ id: 'r' }], lessons: [{ id: 'x' }, { id: 'y', sessions: [1, 1] }], ...fields }),
    );
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

// Which parameters a rule takes is found by trying them, so that a new rule needs no line here.

const LIMIT_FORMS = LIMITS.flatMap((rule) =>
  Object.entries(OWNERS).flatMap(([owner, list]) =>
    [
      {},
      { periods: { first: 1, last: 2 } },
      { windows: [[slot('Mon 1')]] },
      { least: 1, windows: [[slot('Mon 1')]] },
      { least: 1 },
    ].flatMap((parameters) => {
      const entry = {
        id: owner,
        limits: [{ rule, value: 1, ...parameters }],
        ...(list === 'pupilGroups' && { class: 'a' }),
      };
      return isAccepted({ [list]: [entry] })
        ? { rule, owner: owner as Owner, parameters: Object.keys(parameters) }
        : [];
    }),
  ),
);

const SESSION_RULE_FORMS = SESSION_RULES.flatMap((rule) =>
  [
    {},
    { value: 1 },
    { slots: [slot('Mon 1')] },
    { rooms: ['r'] },
    { value: 1, slots: [] },
    { value: 1, least: 1, windows: [] },
  ].flatMap((parameters) => {
    const takes = (session?: number) =>
      isAccepted({
        sessionRules: [
          { id: 'rule', rule, sessions: [{ lesson: 'x' }, { lesson: 'y', session }], ...parameters },
        ],
      });
    return takes(1) ? { rule, parameters: Object.keys(parameters), takesUnequalLessons: takes() } : [];
  }),
);

export const price = maybe(70, fc.constantFrom(0, 0.5, 2, 7));
const escalation = maybe(40, fc.constantFrom('squared', 'once'));

export function weekOf({ days: count, periods }: Size) {
  const days = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri'].slice(0, count);
  const all = days.flatMap((day) => seeds(periods).map((period) => ({ day, period })));
  const slots = (most = all.length) => some(all, 0, most);
  /** No slot or one, with further fields. */
  const atSlot = (fields: Record<string, fc.Arbitrary<unknown>>) =>
    fc.array(fc.record({ day: fc.constantFrom(...days), period: between(1, periods), ...fields }), {
      maxLength: 1,
    });
  const windows = fc.array(some(all, 1, all.length), { minLength: 1, maxLength: 2 });
  return { days, slots, atSlot, windows };
}

export function limitsOf(size: Size, rules: readonly string[]) {
  const formsOf = (rule: string) => LIMIT_FORMS.filter((form) => form.rule === rule);
  return fc
    .record({
      form: fc.oneof(...rules.map((rule) => fc.constantFrom(...formsOf(rule)))),
      value: between(0, 2),
      periods: fc.record({ first: between(1, 2), last: between(size.periods - 1, size.periods) }),
      least: between(0, 2),
      windows: weekOf(size).windows,
      price,
      escalation,
    })
    .map(({ form: { rule, owner, parameters }, value, price, escalation, ...drawn }) => ({
      owner,
      limit: {
        rule,
        price,
        escalation,
        ...Object.fromEntries(parameters.map((name) => [name, drawn[name]])),
        // Rest is counted in whole days' worth of periods, and a range must not be empty.
        value:
          rule === 'lunchBreak'
            ? 1
            : rule.startsWith('minRest')
              ? 2 * value
              : Math.max(value, parameters.includes('least') ? drawn.least : 0),
      },
    }));
}

/** A reference is a pair of numbers that wrap around, so that it stays good while the lessons shrink. */
export function sessionRulesOf(size: Size, rules: readonly string[]) {
  const { slots } = weekOf(size);
  const forms = rules.flatMap((rule) => {
    const found = SESSION_RULE_FORMS.filter((form) => form.rule === rule);
    if (found.length === 0) throw new Error(`Random schools cannot draw the parameters of ${rule}.`);
    return found;
  });
  return fc.oneof(
    ...forms.map((form) =>
      fc.record({
        form: fc.constant(form),
        references: fc.uniqueArray(
          fc.record({
            lesson: fc.nat(size.lessons - 1),
            session: fc.nat(size.mostSessions - 1),
            isWhole: chance(70),
          }),
          {
            minLength: 2,
            maxLength: 3,
            selector: ({ lesson }) => lesson,
          },
        ),
        price,
        escalation,
        value: between(0, 2),
        least: between(0, 1),
        windows: weekOf(size).windows,
        slots: slots(form.rule.startsWith('forbidden') ? 2 : undefined),
        rooms: some(ROOMS, 1, 2),
      }),
    ),
  );
}
