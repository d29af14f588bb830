import { parseSchool, type School } from '../../src';
import { LIMITS, RELAXATIONS, isAligned, SESSION_RULES } from '../../src/school/file-formats';
import { Random } from '../../src/common/random';

export interface Size {
  days: number;
  periods: number;
  lessons: number;
  mostSessions: number;
}

export const seeds = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);

/** A well-formed school that draws on every field of the file. It may well be impossible. */
export function randomSchool(seed: number, size: Size): School {
  const random = new Random(seed, 77);
  const some = <Item>(most: number, make: (index: number) => Item): Item[] =>
    Array.from({ length: random.below(most + 1) }, (_, index) => make(index));
  const maybe = <Value>(chance: number, make: () => Value) => (random.chance(chance) ? make() : undefined);
  const upTo = (most: number) => 1 + random.below(most);
  const subset = (items: string[], least = 0) => random.shuffled(items).slice(0, least + random.below(2));
  const price = () => maybe(0.7, () => random.pick([0, 0.5, 2, 7]));
  const days = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri'].slice(0, size.days);
  const allSlots = days.flatMap((day) =>
    Array.from({ length: size.periods }, (_, index) => ({ day, period: index + 1 })),
  );
  const slots = (most: number) => random.shuffled(allSlots).slice(0, random.below(most + 1));
  const interval = () => ({ first: upTo(2), last: size.periods - random.below(2) });
  const rooms = ['r1', 'r2', 'r3'];
  const attendee = (id: string) => ({
    id,
    blocked: maybe(0.3, () => slots(2)),
    timeWishes: slots(1).map((own) => ({ ...own, price: upTo(3), wanted: random.chance(0.3) })),
    limits: random
      .shuffled(LIMITS)
      .slice(0, random.below(3))
      .map((rule) => {
        const hasPeriods =
          rule === 'lunchBreak' ||
          (['maxPeriodsPerDay', 'maxDaysPerWeek'].includes(rule) && random.chance(0.5));
        return {
          rule,
          value: rule === 'lunchBreak' ? 1 : random.below(3),
          price: price(),
          periods: hasPeriods ? interval() : undefined,
        };
      }),
  });
  const homeRooms = () => maybe(0.15, () => ({ rooms: subset(rooms, 1), price: price() }));

  const lessons = Array.from({ length: size.lessons }, (_, index) => ({
    id: `u${index}`,
    subjects: subset(['x', 'y', 'z', 'w'], 1),
    classes: maybe(0.75, () => subset(['a', 'b'], 1)),
    pupilGroups: maybe(0.3, () => subset(['a1', 'a2', 'a3'], 1)),
    teachers: maybe(0.9, () => subset(['P', 'Q', 'R'], 1).slice(0, random.chance(0.8) ? 1 : 2)),
    sessions: Array.from({ length: upTo(size.mostSessions) }, () => (random.chance(0.25) ? 2 : 1)),
    rooms: maybe(0.4, () => ({ [random.pick(['near', 'far'])]: 1 })),
    roomChoices: maybe(0.25, () => [
      { rooms: subset(rooms, 1), optional: random.chance(0.4), session: maybe(0.3, () => 1) },
    ]),
    blocked: maybe(0.15, () => slots(2)),
    size: maybe(0.2, () => 25),
    edge: random.chance(0.2),
    split: maybe(0.2, () => ({
      maxPerDay: 2,
      maxDays: maybe(0.5, () => upTo(2)),
      together: random.chance(0.4),
    })),
  }));
  const sessionRules = some(size.lessons, (index) => {
    const rule = random.pick(SESSION_RULES);
    const named = random.shuffled(lessons).slice(0, 2 + random.below(2));
    return {
      id: `rule${index}`,
      rule,
      price: price(),
      sessions: named.map((lesson) => ({
        lesson: lesson.id,
        session: maybe(isAligned(rule) ? 1 : 0.3, () => upTo(lesson.sessions.length)),
      })),
      ...(/^(allowed|forbidden)/.test(rule) && {
        slots: slots(rule.startsWith('allowed') ? allSlots.length : 2),
      }),
      ...(/Apart|PerDay|InRow/.test(rule) && { value: random.below(3) }),
      ...(rule === 'preferredRooms' && { rooms: subset(rooms, 1), price: price() ?? 3 }),
    };
  });
  const fixings = random
    .shuffled(lessons)
    .slice(0, random.below(3))
    .map(({ id, sessions: [length], rooms: needs }) => {
      const own = needs && random.chance(0.5) ? ['near' in needs ? random.pick(['r1', 'r2']) : 'r3'] : [];
      if (own.length > 0 && random.chance(0.3)) return { lesson: id, length, session: 1, rooms: own };
      return {
        lesson: id,
        length,
        session: maybe(0.2, () => 1),
        day: random.pick(days),
        period: upTo(size.periods - length + 1),
        rooms: own,
      };
    });

  return parseSchool({
    format: 'stecktafel-school/1',
    name: `Random ${seed}`,
    week: {
      days,
      periods: size.periods,
      longBreaksAfter: maybe(0.5, () => [2]),
      coreTime: maybe(0.2, () => ({ first: 2, last: 2 })),
      blocked: maybe(0.15, () => slots(1)),
    },
    rules: {
      keepDoublesWhole: random.chance(0.5),
      enforceLatestStart: random.chance(0.5),
      oncePerDay: random.chance(0.6),
      noClassGaps: random.chance(0.6),
    },
    weights: { earlyStart: upTo(2), teacherGaps: upTo(2), standby: upTo(4) },
    relax: Object.fromEntries(RELAXATIONS.map((rule) => [rule, maybe(0.75, () => 10 + random.below(20))])),
    buildings: [{ id: 'main' }, { id: 'annex' }],
    roomGroups: [
      { id: 'near', building: 'main' },
      { id: 'far', building: 'annex' },
    ],
    rooms: rooms.map((id) => ({
      id,
      group: id === 'r3' ? 'far' : 'near',
      blocked: maybe(0.5, () => slots(2)),
      capacity: maybe(0.3, () => 20),
    })),
    subjects: [{ id: 'x' }, { id: 'y' }, { id: 'z' }, { id: 'w', family: 'x' }],
    teachers: ['P', 'Q', 'R'].map((id) => ({
      ...attendee(id),
      freeDays: maybe(0.3, () => 1),
      maxGaps: maybe(0.5, () => random.below(2)),
      maxExtraGaps: maybe(0.5, () => 1),
      maxPeriodsPerDay: maybe(0.3, () => 1 + upTo(2)),
      homeRooms: homeRooms(),
    })),
    classes: ['a', 'b'].map((id) => ({
      ...attendee(id),
      minDayLength: maybe(0.4, () => upTo(2)),
      maxDayLength: maybe(0.4, () => 1 + upTo(2)),
      latestStart: maybe(0.6, () => upTo(2)),
      homeRooms: homeRooms(),
    })),
    pupilGroups: [
      { id: 'a1', class: 'a' },
      { id: 'a2', class: 'a' },
      { ...(random.chance(0.2) ? attendee('a3') : { id: 'a3' }), class: 'a', division: 'choir' },
    ],
    lessons,
    sessionRules,
    fixings,
    standby: slots(1).map((own) => ({ ...own, wanted: upTo(2), maxShortfall: maybe(0.3, () => 1) })),
  });
}
