import { createHash } from 'node:crypto';
import { basename, join } from 'node:path';
import { FET_EXAMPLES, officialExamples } from '../fet';
import { SCHOOLS } from '../race';
import { instancesIn } from '../xhstt';

export type Part = 'tune' | 'judge';

/** The years and variants of one school lie in one folder of its country. */
const schoolOf = (example: string): string => example.split('/').slice(0, 2).join('/');
const isInJudgedThird = (name: string): boolean => createHash('sha256').update(name).digest()[0] % 3 === 0;

/** The race's schools and a third of all others are kept to judge by. Settings are chosen on the rest. */
export function schoolsOf(part: Part, xhsttFolder: string | undefined): string[] {
  const raced = SCHOOLS.map(schoolOf);
  const examples = officialExamples().map((example) => ({
    path: join(FET_EXAMPLES, example),
    isJudged: raced.includes(schoolOf(example)) || isInJudgedThird(schoolOf(example)),
  }));
  const instances = (xhsttFolder ? instancesIn(xhsttFolder) : []).map((path) => ({
    path,
    isJudged: isInJudgedThird(basename(path)),
  }));
  return [...examples, ...instances]
    .filter(({ isJudged }) => isJudged === (part === 'judge'))
    .map(({ path }) => path)
    .sort();
}
