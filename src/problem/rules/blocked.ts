import { msg } from '../../language/message';
import { avoiding } from '../compile/demands';
import { maskOfSlots } from '../grid';
import { type SchoolRule, telling } from './rule';

/** Only a lesson’s blocks need a constraint. Teachers, cohorts and rooms carry theirs as masks. */
export const blocked: SchoolRule = {
  code: 'R-03',
  title: msg('Blocked periods stay free'),
  explain: telling('{who} is blocked {when}, but is needed for {uses}'),
  forSession({ lesson, length, resources }, session, { school: { week } }) {
    // Teachers and cohorts carry the school's blocks; a lesson without either must do so itself.
    const slots = resources.length > 0 ? lesson.blocked : [...lesson.blocked, ...week.blocked];
    return slots.length > 0 && avoiding(session, maskOfSlots(week, slots), length);
  },
};
