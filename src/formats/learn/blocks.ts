import { listed, msg } from '../../language/message';
import { timeOfSlot } from '../../problem/grid';
import { includesTime, type WeekMask } from '../../problem/time';
import type { Slot } from '../../school/fields';
import type { SchoolClass, Teacher } from '../../school/school';
import { PRICE } from '../school-builder';
import { type Draft, type Habit, YES, YES_OR_NO } from './habit';

/** Below that of a closed period, since the school has used these and never those. */
const BLOCK_PRICE = 20 * PRICE;

function findBroken({ school, own }: Draft): { person: Teacher | SchoolClass; slots: Slot[] }[] {
  const ofPeople = (
    people: (Teacher | SchoolClass)[],
    weeks?: Map<string, WeekMask[]>,
  ): ReturnType<typeof findBroken> =>
    people.flatMap((person) => {
      const slots = person.blocked.filter((slot) =>
        weeks?.get(person.id)?.some((week) => includesTime(week, timeOfSlot(school.week, slot))),
      );
      return slots.length > 0 ? { person, slots } : [];
    });
  return [...ofPeople(school.teachers, own?.teacherWeeks), ...ofPeople(school.classes, own?.classWeeks)];
}

/** A school that teaches in a blocked period may have had no other, so that there is no timetable if the block holds. */
export const brokenBlocks: Habit = {
  name: 'brokenBlocks',
  title: msg('Make strong wishes of the blocks that the timetable breaks'),
  choices: YES_OR_NO,
  propose(draft) {
    const broken = findBroken(draft);
    if (broken.length === 0) return undefined;
    return {
      value: YES,
      isSure: false,
      because: msg(
        '{people} have lessons in {count, plural, one {# blocked period} other {# blocked periods}}',
        {
          people: listed(
            broken.map(({ person }) => person.id),
            8,
          ),
          count: broken.flatMap(({ slots }) => slots).length,
        },
      ),
    };
  },
  apply(draft, value) {
    for (const { person, slots } of value === YES ? findBroken(draft) : []) {
      person.blocked = person.blocked.filter((slot) => !slots.includes(slot));
      person.timeWishes.push(...slots.map((slot) => ({ ...slot, price: BLOCK_PRICE })));
    }
  },
};
