import { msg } from '../../language/message';
import { keepingTeachers } from '../compile/demands';
import type { RuleOnSessions } from './rule';
import { tooManyTeachers } from './sentences';

export const sameTeachers: RuleOnSessions = {
  title: msg('Same picked teachers'),
  explain: tooManyTeachers,
  compile: (sessions, _, problem) => keepingTeachers(problem, sessions),
};
