import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compareTimetables, readTimetable, type School, type Timetable, writeSchool } from '../src';
import { range } from '../src/common/collections';
import { Random } from '../src/common/random';
import { figure, FIRST_VALID, head, type Measured, openSchool, row, scratch, solveOurs } from './measure';

/** A single period is pinned to where its class has another lesson, on a day without its subject. */
function movePin(school: School, { sessions }: Timetable, random: Random): [string, School] {
  const plain = school.lessons.filter(
    ({ id, classes, edge, split, sessions: own }) =>
      classes.length === 1 &&
      !edge &&
      !split &&
      own.length < 3 &&
      own[0] === 1 &&
      !school.fixings.some(({ lesson }) => lesson === id),
  );
  const { id, teachers } = random.pick(plain);
  const isFree = (day: string): boolean =>
    !sessions.some((own) => own.lesson === id && own.day === day) &&
    !school.teachers.some((own) => teachers.includes(own.id) && own.blocked.some((slot) => slot.day === day));
  const day = random.pick(school.week.days.filter(isFree));
  return [
    `${id} pinned to ${day} 5`,
    { ...school, fixings: [...school.fixings, { lesson: id, length: 1, day, period: 5, rooms: [] }] },
  ];
}

function blockDay(school: School, { sessions }: Timetable, random: Random): [string, School] {
  const pinned = school.lessons
    .filter(({ id }) => school.fixings.some(({ lesson }) => lesson === id))
    .flatMap(({ teachers }) => teachers);
  const { id } = random.pick(school.teachers.filter((teacher) => !pinned.includes(teacher.id)));
  const own = sessions.filter(({ lesson }) =>
    school.lessons.some((other) => other.id === lesson && other.teachers.includes(id)),
  );
  const { day } = random.pick(own);
  const blocked = range(school.week.periods).map((index) => ({ day, period: index + 1 }));
  const teachers = school.teachers.map((teacher) =>
    teacher.id === id ? { ...teacher, blocked: [...teacher.blocked, ...blocked] } : teacher,
  );
  return [
    `${id} blocked on ${day} (${own.filter((session) => session.day === day).length} sessions)`,
    { ...school, teachers },
  ];
}

/** Re-solving after one change, beside solving afresh. */
export async function compareResolving(source: string, limit: number): Promise<void> {
  const bench = openSchool(source);
  const read = ({ out }: Measured): Timetable =>
    readTimetable({ name: out, bytes: readFileSync(out) }, bench.school);
  const first = await solveOurs(bench, 5);
  const base = read(first);
  const moved = (run: Measured): number | string =>
    run.quality
      ? compareTimetables(base, read(run)).filter((own) => own.moved).length
      : run.output.includes('Impossible:')
        ? 'impossible'
        : 'failed';
  const random = new Random(1);
  head('change', 'first valid (s)', `moved after ${limit} s`, 'moved when solved afresh');
  for (const change of [movePin, movePin, movePin, blockDay, blockDay, blockDay]) {
    const [name, school] = change(bench.school, base, random);
    const changed = { name, school, path: join(scratch(), 'changed.json') };
    writeFileSync(changed.path, writeSchool(changed.path, school).bytes);
    const run = await solveOurs(changed, limit, '--from', first.out);
    row(name, figure(run, FIRST_VALID), moved(run), moved(await solveOurs(changed, 10, '--first-valid')));
  }
}
