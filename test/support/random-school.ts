import fc from 'fast-check';
import { parseSchool, type School } from '../../src';
import { ESCALATABLE, LIMITS, RELAXATIONS, SESSION_RULES } from '../../src/school/plain/rule-forms';
import { between, chance, maybe, some } from './arbitraries';
import { limitsOf, price, ROOMS, seeds, sessionRulesOf, weekOf } from './random-rules';
import { features, FEATURES, featuresOf, withFeatures } from './real-features';

export interface Size {
  days: number;
  periods: number;
  lessons: number;
  mostSessions: number;
  /** With kinds of week, courses, lines and free doubles. */
  hasFeatures?: boolean;
}

/** The rules that a school has only if it names them. */
export const RULES: string[] = [...LIMITS, ...SESSION_RULES];

export { seeds };

function lessonsOf(size: Size) {
  const { days, slots } = weekOf(size);
  return fc.record({
    subjects: some(['x', 'y', 'z', 'w'], 1, 2),
    classes: maybe(75, some(['a', 'b'], 1, 2)),
    pupilGroups: maybe(30, some(['a1', 'a2', 'a3'], 1, 2)),
    teachers: maybe(
      90,
      fc.oneof(
        { weight: 4, arbitrary: some(['P', 'Q', 'R'], 1, 1) },
        { weight: 1, arbitrary: some(['P', 'Q', 'R'], 1, 2) },
      ),
    ),
    sessions: fc.array(
      chance(25).map((isDouble) => (isDouble ? 2 : 1)),
      { minLength: 1, maxLength: size.mostSessions },
    ),
    rooms: maybe(50, fc.constantFrom<Record<string, number>>({ near: 1 }, { far: 1 })),
    roomChoices: maybe(
      25,
      fc.tuple(
        fc.record({ rooms: some(ROOMS, 1, 2), optional: chance(40), session: maybe(30, fc.constant(1)) }),
      ),
    ),
    blocked: maybe(15, slots(2)),
    size: maybe(20, fc.constant(25)),
    edge: chance(20),
    split: maybe(
      20,
      fc.record({ maxPerDay: fc.constant(2), maxDays: maybe(50, between(1, 2)), together: chance(40) }),
    ),
    pin: maybe(
      Math.round(100 / size.lessons),
      fc.record({
        session: maybe(20, fc.constant(1)),
        day: fc.constantFrom(...days),
        period: between(1, size.periods),
        nearRoom: maybe(50, fc.constantFrom('r1', 'r2')),
        isRoomOnly: chance(30),
      }),
    ),
  });
}

function draftsOf(size: Size, wanted: readonly string[]) {
  const { days, slots, atSlot } = weekOf(size);
  const named = (ids: string[], fields: Record<string, fc.Arbitrary<unknown>>) =>
    fc.tuple(...ids.map((id) => fc.record({ id: fc.constant(id), ...fields })));
  const attendee = {
    blocked: maybe(30, slots(2)),
    timeWishes: atSlot({ price: between(1, 3), wanted: chance(30) }),
  };
  const homeRooms = maybe(20, fc.record({ rooms: some(ROOMS, 1, 2), price }));
  /** One of each wanted rule, and up to `most` of any. */
  const drawn = <Item>(
    rules: readonly string[],
    most: number,
    of: (size: Size, rules: readonly string[]) => fc.Arbitrary<Item>,
  ) =>
    fc
      .tuple(
        fc.tuple(...wanted.filter((rule) => rules.includes(rule)).map((rule) => of(size, [rule]))),
        fc.array(of(size, rules), { maxLength: most, size: 'max' }),
      )
      .map(([first, further]) => [...first, ...further]);
  return fc.record({
    week: fc.record({
      days: fc.constant(days),
      periods: fc.constant(size.periods),
      longBreaksAfter: maybe(50, fc.constant([2])),
      coreTime: maybe(20, fc.constant({ first: 2, last: 2 })),
      blocked: maybe(15, slots(1)),
    }),
    rules: fc.record({
      keepDoublesWhole: chance(50),
      enforceLatestStart: chance(50),
      oncePerDay: chance(60),
      noClassGaps: chance(60),
    }),
    escalate: maybe(40, some(ESCALATABLE, 5, 15)),
    weights: fc.record({ earlyStart: between(1, 2), teacherGaps: between(1, 2), standby: between(1, 4) }),
    relax: fc.record(Object.fromEntries(RELAXATIONS.map((rule) => [rule, maybe(75, between(10, 29))]))),
    rooms: named(ROOMS, { blocked: maybe(50, slots(2)), capacity: maybe(30, fc.constant(20)) }),
    teachers: named(['P', 'Q', 'R'], {
      ...attendee,
      freeDays: maybe(30, fc.constant(1)),
      maxGaps: maybe(50, between(0, 1)),
      maxExtraGaps: maybe(50, fc.constant(1)),
      maxPeriodsPerDay: maybe(30, between(2, 3)),
      homeRooms,
    }),
    classes: named(['a', 'b'], {
      ...attendee,
      minDayLength: maybe(40, between(1, 2)),
      maxDayLength: maybe(40, between(2, 3)),
      latestStart: maybe(60, between(1, 2)),
      homeRooms,
    }),
    choir: maybe(20, fc.record(attendee)),
    // Lessons that are left out are drawn rarely, but let a failure shrink.
    lessons: fc.tuple(lessonsOf(size), ...seeds(size.lessons - 1).map(() => maybe(95, lessonsOf(size)))),
    limits: drawn(LIMITS, 9, limitsOf),
    sessionRules: drawn(SESSION_RULES, size.lessons, sessionRulesOf),
    standby: atSlot({ wanted: between(1, 2), maxShortfall: maybe(30, fc.constant(1)) }),
  });
}

/** Well-formed schools that draw on every field that bears on a timetable. They may well be impossible. */
export function schools(size: Size, wantedRules: readonly string[] = []): fc.Arbitrary<School> {
  if (size.hasFeatures)
    return fc
      .tuple(schools({ ...size, hasFeatures: false }, wantedRules), features(size.lessons))
      .map(([school, drawn]) => withFeatures(school, drawn));
  return draftsOf(size, wantedRules).map(({ choir, limits, ...draft }) => {
    const lessons = draft.lessons
      .flatMap((lesson) => lesson ?? [])
      .map((lesson, index) => ({ ...lesson, id: `u${index}` }));
    const withLimits = (owner: { id: string }) => {
      const byRule = new Map(
        limits.filter((entry) => entry.owner === owner.id).map(({ limit }) => [limit.rule, limit]),
      );
      return { ...owner, limits: [...byRule.values()] };
    };
    const sessionRules = draft.sessionRules.map(({ form, references, price, ...parameters }, index) => {
      const named = new Map(
        references.map((reference) => [lessons[reference.lesson % lessons.length], reference]),
      );
      const counts = [...named].map(([{ sessions }, { isWhole }]) => (isWhole ? sessions.length : 1));
      const mayBeWhole = form.takesUnequalLessons || new Set(counts).size === 1;
      return {
        id: `rule${index}`,
        rule: form.rule,
        price,
        sessions: [...named].map(([{ id, sessions }, { session, isWhole }]) => ({
          lesson: id,
          session: isWhole && mayBeWhole ? undefined : 1 + (session % sessions.length),
        })),
        escalation: parameters.escalation,
        ...Object.fromEntries(form.parameters.map((name) => [name, parameters[name]])),
        ...(form.parameters.includes('least') && { least: Math.min(parameters.least, parameters.value) }),
      };
    });
    const fixings = lessons.flatMap(({ id: lesson, sessions: [length], rooms: needs, pin }): object[] => {
      if (!pin) return [];
      const rooms = needs && pin.nearRoom ? ['near' in needs ? pin.nearRoom : 'r3'] : [];
      if (rooms.length > 0 && pin.isRoomOnly) return [{ lesson, length, session: 1, rooms }];
      const period = Math.min(pin.period, size.periods - length + 1);
      return [{ lesson, length, session: pin.session, day: pin.day, period, rooms }];
    });
    const school = {
      ...draft,
      format: 'stecktafel-school/1',
      name: 'Random',
      buildings: [{ id: 'main' }, { id: 'annex' }],
      roomGroups: [
        { id: 'near', building: 'main' },
        { id: 'far', building: 'annex' },
      ],
      rooms: draft.rooms.map((room) => ({ ...room, group: room.id === 'r3' ? 'far' : 'near' })),
      subjects: [{ id: 'x' }, { id: 'y' }, { id: 'z' }, { id: 'w', family: 'x' }],
      teachers: draft.teachers.map(withLimits),
      classes: draft.classes.map(withLimits),
      pupilGroups: [
        { id: 'a1', class: 'a' },
        { id: 'a2', class: 'a' },
        withLimits({ ...choir, id: 'a3', class: 'a', division: 'choir' } as { id: string }),
      ],
      lessons: lessons.map((lesson) => ({
        ...lesson,
        pin: undefined,
        // This rule means nothing for teachers who are named.
        ...(sessionRules.some(
          ({ rule, sessions }) => rule === 'sameTeachers' && sessions.some((own) => own.lesson === lesson.id),
        ) && { teachers: [], teacherChoices: [['P', 'Q']] }),
      })),
      sessionRules,
      fixings,
    };
    return parseSchool(JSON.parse(JSON.stringify(school)));
  });
}

/** One of those schools, the same for the same seed. */
export const randomSchool = (seed: number, size: Size): School =>
  fc.sample(schools(size), { seed, numRuns: 1, unbiased: true })[0];

export function rulesOf(school: School): string[] {
  const { teachers, classes, pupilGroups, sessionRules } = school;
  const stated = [
    ...[...teachers, ...classes, ...pupilGroups].flatMap(({ limits }) => limits),
    ...sessionRules,
  ];
  return stated.map(({ rule }) => rule);
}

interface Trial {
  sizes: Size[];
  /** Schools for each rule, or for each group of `rulesPerSchool`, that are sure to have it. */
  runs: number;
  rulesPerSchool?: number;
}

/**
 * Checks a property on schools with every limit and rule on sessions, and shrinks a school that fails. The
 * property returns the rules that it has put to the test, and none may be missing in the end. It can skip a
 * school with `fc.pre`. TEST_SEED and TEST_RUNS ask for other schools, and for more.
 */
export async function checkSchools(
  { sizes, runs, rulesPerSchool = 1 }: Trial,
  property: (school: School, drawn: { seed: number; rules: string[] }) => string[] | Promise<string[]>,
): Promise<Set<string>> {
  const covered = new Set<string>();
  const groups = Math.ceil(RULES.length / rulesPerSchool);
  const features = sizes.some(({ hasFeatures }) => hasFeatures) ? FEATURES : [];
  // A rule that no school has put to the test, say because all were impossible, gets further rounds.
  for (let turn = 0; turn < 5 * groups; turn++) {
    const rules = RULES.filter((_, index) => index % groups === turn % groups);
    if (turn >= groups && [...rules, ...features].every((rule) => covered.has(rule))) continue;
    await fc.assert(
      fc.asyncProperty(
        fc.oneof(...sizes.map((size) => schools(size, rules))),
        fc.noShrink(fc.nat()),
        async (school, seed) => {
          const tested = await property(school, { seed, rules });
          for (const rule of tested.length > 0 ? [...tested, ...featuresOf(school)] : []) covered.add(rule);
        },
      ),
      {
        seed: Number(process.env.TEST_SEED ?? 1) * 1000 + turn,
        numRuns: Number(process.env.TEST_RUNS ?? runs),
        unbiased: true,
        maxSkipsPerRun: 500,
        includeErrorInReport: true,
      },
    );
  }
  expect([...RULES, ...features].filter((rule) => !covered.has(rule))).toEqual([]);
  return covered;
}

/** Small enough for a chain of models to take a moment. */
export const MIP_SIZES = [false, true].map((hasFeatures) => ({
  days: 3,
  periods: 5,
  lessons: 4,
  mostSessions: 2,
  hasFeatures,
}));
