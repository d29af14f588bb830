import { msg } from '../../language/message';
import { keepingTeachers } from '../compile/demands';
import type { SchoolRule } from './rule';
import { tooManyTeachers } from './sentences';

export const oneTeacher: SchoolRule = {
  title: msg('A lesson keeps its picked teachers'),
  explain: tooManyTeachers,
  forLesson({ teacherChangePrice: price }, sessions, problem) {
    const demand = price !== 0 && keepingTeachers(problem, sessions);
    return demand && { ...demand, price };
  },
};
