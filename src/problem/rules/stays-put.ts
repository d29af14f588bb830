import { byId, lookUp } from '../../common/collections';
import { msg } from '../../language/message';
import { possibleTeachers } from '../../school/plain/lessons';
import { avoiding } from '../compile/demands';
import { complement, maskOfSlots, slotOfTime } from '../grid';
import { UNPLACED } from '../time';
import { type SchoolRule, telling } from './rule';
import { isDue } from '../choices';

export const staysPut: SchoolRule = {
  title: msg('Only the chosen classes’ and teachers’ sessions move'),
  explain: telling('the session {sessions} was not chosen to move'),
  forResolve(problem, origin, { onlyClasses, onlyTeachers }) {
    const { school, sessions } = problem;
    if (!onlyClasses && !onlyTeachers) return false;
    const groups = byId(school.pupilGroups);
    return sessions.map(({ lesson }, session) => {
      const classes = [...lesson.classes, ...lesson.pupilGroups.map((id) => lookUp(groups, id).class)];
      const mayMove =
        classes.some((id) => onlyClasses?.includes(id)) ||
        possibleTeachers(lesson).some((id) => onlyTeachers?.includes(id));
      const start = origin.starts[session];
      if (mayMove || (start === UNPLACED && isDue(problem, origin.starts, session))) return false;
      const home = maskOfSlots(school.week, start === UNPLACED ? [] : [slotOfTime(school.week, start)]);
      return avoiding(session, complement(school.week, home));
    });
  },
};
