import { parseSchool, type School } from '../src';
import { groupBy, range, unique } from '../src/common/collections';
import { Random } from '../src/common/random';
import { generateSchool } from './generate';

const PUPILS_PER_CLASS = 25;
const UPPER_SHARE = 0.2;
const RAILS = 10;
const COURSES_PER_RAIL = 5;
const COURSES_PER_TEACHER = 6;
/** Subjects that take turns. */
const TURNS: Partial<Record<string, [weeks: string[], sessions: number[]]>> = {
  art: [['A1', 'A2'], [2]],
  music: [['B1', 'B2'], [2]],
  history: [
    ['A1', 'B1'],
    [2, 1, 1],
  ],
  geography: [
    ['A2', 'B2'],
    [2, 1, 1],
  ],
};

/**
 * The generated school with A and B weeks in two half-years, and 25 pupils to a class. The lower years choose an
 * elective. In the upper ones, each pupil takes one course from each of ten rails that the solver is not told of.
 */
export function generateCourseSchool(classCount: number, seed: number): School {
  const random = new Random(seed, 1);
  const base = generateSchool(classCount, seed);
  const years = [...groupBy(base.classes, ({ id }) => parseInt(id)).values()].map((classes) =>
    classes.map(({ id }) => id),
  );
  const upper = years.slice(-Math.ceil(UPPER_SHARE * years.length));
  const isUpper = (id: string): boolean => upper.flat().includes(id);
  const pupils = base.classes.flatMap(({ id }) =>
    range(PUPILS_PER_CLASS).map((index) => ({ id: `${id}-${index + 1}`, class: id })),
  );
  const dealt = (classes: string[], courses: number): string[][] => {
    const shuffled = random.shuffled(pupils.filter((pupil) => classes.includes(pupil.class)));
    return range(courses).map((course) =>
      shuffled.filter((_, index) => index % courses === course).map(({ id }) => id),
    );
  };
  const lower = base.lessons
    .filter(({ classes }) => !classes.some(isUpper))
    .flatMap((lesson): object[] => {
      const [subject] = lesson.subjects;
      const [weeks, sessions = lesson.sessions] = TURNS[subject] ?? [];
      if (subject !== 'elective') return [{ ...lesson, weeks, sessions }];
      return dealt(lesson.classes, lesson.teachers.length).map((members, index) => ({
        ...lesson,
        id: `${lesson.id}-${index + 1}`,
        band: lesson.id,
        pupils: members,
        teachers: [lesson.teachers[index]],
        rooms: { classroom: 1 },
      }));
    });
  const courses = upper.flatMap((classes, year) =>
    range(RAILS).flatMap((rail) =>
      dealt(classes, COURSES_PER_RAIL).map((members, course) => ({
        id: `${parseInt(classes[0])}-course-${rail + 1}${'abcde'[course]}`,
        subjects: [`course-${rail + 1}`],
        teachers: [`U${year + 1}-${Math.floor((course * RAILS + rail) / COURSES_PER_TEACHER) + 1}`],
        pupils: members,
        periods: 3,
        doubles: { max: 1 },
        rooms: { classroom: 1 },
      })),
    ),
  );
  const added = (list: 'subjects' | 'teachers'): object[] => [
    ...base[list],
    ...unique(courses.flatMap((course) => course[list])).map((id) => ({ id })),
  ];
  return parseSchool({
    ...base,
    name: `Generated school with ${classCount} classes, four kinds of week and ${pupils.length} pupils`,
    weeks: ['A1', 'B1', 'A2', 'B2'].map((id) => ({ id })),
    weights: { ...base.weights, pupilGaps: 0.25 },
    pupils,
    subjects: added('subjects'),
    teachers: added('teachers'),
    rooms: [
      ...base.rooms,
      ...range(2 * upper.length).map((index) => ({ id: `course-room-${index + 1}`, group: 'classroom' })),
    ],
    classes: base.classes.map((schoolClass) =>
      isUpper(schoolClass.id) ? { id: schoolClass.id } : schoolClass,
    ),
    lessons: [...lower, ...courses],
  });
}
