import { type School, parseSchool } from '../src';
import { range, sum } from '../src/common/collections';
import { Random } from '../src/common/random';

const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri'];
const CLASSES_PER_YEAR = 4;
const FULL_LOAD = 22;

/** For each subject: its sessions and its room group. With the year's elective and the science split, 30 periods. */
const CURRICULUM: Record<string, [number[], string]> = {
  german: [[2, 1, 1], 'classroom'],
  maths: [[2, 1, 1], 'classroom'],
  english: [[1, 1, 1, 1], 'classroom'],
  history: [[1, 1], 'classroom'],
  geography: [[1, 1], 'classroom'],
  biology: [[2], 'lab'],
  music: [[1, 1], 'music'],
  art: [[2], 'studio'],
  sport: [[2], 'gym'],
  religion: [[1], 'classroom'],
};

/** A school of any size with couplings, splits, edge lessons, two buildings, free days, blocks and standby. */
export function generateSchool(classCount: number, seed: number): School {
  const random = new Random(seed);
  const classes = range(classCount).map(
    (index) => `${5 + Math.floor(index / CLASSES_PER_YEAR)}${'abcd'[index % CLASSES_PER_YEAR]}`,
  );
  const loads = range(Math.max(8, Math.ceil((classCount * 32) / (FULL_LOAD - 3)))).map(() => 0);
  const staff = (count: number, periods: number): string[] => {
    const chosen = random
      .shuffled(range(loads.length))
      .sort((a, b) => Math.floor(loads[a] / 8) - Math.floor(loads[b] / 8))
      .slice(0, count);
    for (const teacher of chosen) loads[teacher] += periods;
    return chosen.map((teacher) => `T${teacher + 1}`);
  };
  const electives = range(Math.ceil(classCount / CLASSES_PER_YEAR)).map((year) => {
    const own = classes.slice(year * CLASSES_PER_YEAR, (year + 1) * CLASSES_PER_YEAR);
    return {
      id: `${5 + year}-elective`,
      subjects: ['elective'],
      classes: own,
      teachers: staff(Math.max(2, own.length), 3),
      sessions: [1, 1, 1],
      rooms: { classroom: own.length },
    };
  });
  const lessons = Object.entries(CURRICULUM).flatMap(([subject, [sessions, group]]) =>
    classes.map((id) => ({
      id: `${id}-${subject}`,
      subjects: [subject],
      classes: [id],
      teachers: staff(1, sum(sessions)),
      sessions,
      rooms: { [group]: 1 },
      edge: subject === 'religion',
    })),
  );
  const splits = classes.map((id) => ({
    id: `${id}-science`,
    subjects: ['physics', 'chemistry'],
    classes: [id],
    teachers: staff(2, 2),
    sessions: [1, 1],
    rooms: { lab: 2 },
    split: { maxPerDay: 2, maxDays: 1, together: true },
  }));
  const roomCounts = { classroom: 0.85, lab: 0.35, music: 0.13, studio: 0.16, gym: 0.16 };
  const someSlots = (count: number): object[] =>
    range(count).map(() => ({ day: random.pick(DAYS), period: 1 + random.below(8) }));
  return parseSchool({
    format: 'stecktafel-school/1',
    name: `Generated school with ${classCount} classes`,
    week: { days: DAYS, periods: 8, longBreaksAfter: [2, 4, 6], coreTime: { first: 2, last: 5 } },
    rules: { keepDoublesWhole: true },
    weights: { standby: 2 },
    buildings: [{ id: 'main' }, { id: 'sports' }],
    roomGroups: Object.keys(roomCounts).map((id) => ({ id, building: id === 'gym' ? 'sports' : 'main' })),
    rooms: Object.entries(roomCounts).flatMap(([group, share]) =>
      range(1 + Math.ceil(share * classCount)).map((index) => ({
        id: `${group}-${index + 1}`,
        group,
        blocked: someSlots(group === 'classroom' ? 0 : 2),
      })),
    ),
    subjects: [...Object.keys(CURRICULUM), 'elective', 'physics', 'chemistry'].map((id) => ({ id })),
    teachers: loads.map((load, index) => ({
      id: `T${index + 1}`,
      maxGaps: 6,
      freeDays: Number(load <= 17),
      blocked: someSlots(random.below(3)),
    })),
    classes: classes.map((id) => ({ id, minDayLength: 5, maxDayLength: 7, latestStart: 2 })),
    lessons: [...electives, ...lessons, ...splits],
    standby: DAYS.flatMap((day) =>
      [2, 3, 4].map((period) => ({ day, period, wanted: Math.ceil(classCount / 20) })),
    ),
  });
}
