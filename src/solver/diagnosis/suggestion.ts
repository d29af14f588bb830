import { recordOf, sum, unique } from '../../common/collections';
import { LANGUAGES } from '../../language/languages';
import { listed, msg } from '../../language/message';
import { say } from '../../language/say';
import { RELAXATIONS } from '../../school/plain/rule-forms';
import type { Limit, School, Teacher } from '../../school/school';
import { compile } from '../../problem/compile/compile';
import { assess } from '../../problem/evaluate/assess';
import { type RuleName, RULES } from '../../problem/rules/list';
import { explainFinding } from '../../problem/violation';
import type { Conflict, Suggestion } from '../explanation';
import { Search } from '../search/search';
import type { SolverThread } from '../thread';
import { findConflicts } from './counting';

/** Each relaxation is tried for this much of the search's work, and for this many seconds at most. */
const WORK_PER_SESSION = 2500;
const MOST_SECONDS = 1.5;
const ATTEMPT_WORK_PER_SESSION = 2000;

/** Whether the instant checks prove the school impossible, which is then reported. Of AUTO's threads, one makes them for all. */
export function countingProvesImpossible(thread: SolverThread): boolean {
  const conflicts =
    thread.index === 0 || thread.settings.method !== 'auto' ? findConflicts(thread.problem) : [];
  if (conflicts.length > 0) reportImpossible(thread, conflicts);
  return conflicts.length > 0;
}

/** Reports the proof at once, and then again with a suggestion if one is found in time. */
export function reportImpossible(thread: SolverThread, conflicts: Conflict[]): void {
  thread.report({ type: 'impossible', explanation: { conflicts } });
  const suggestion = suggest(thread, unique(conflicts.flatMap(({ rules }) => rules)));
  if (suggestion) thread.report({ type: 'impossible', explanation: { conflicts, suggestion } });
  if (thread.settings.bestAttempt) reportBestAttempt(thread);
}

/** The timetable that breaks least. What cannot be placed stays unplaced. */
function reportBestAttempt(thread: SolverThread): void {
  const search = new Search(thread.problem, thread.settings.seed, 0, thread.start);
  const work = ATTEMPT_WORK_PER_SESSION * Math.max(40, thread.problem.sessions.length);
  do search.advance(0);
  while (search.work < work && !thread.shouldStop());
  thread.found({ iteration: 1, stage: { kind: 'bestAttempt' } }, search.best());
}

/** Tries each of the conflict's rules by itself, and then all together. Only a timetable that was found counts. */
function suggest(thread: SolverThread, rules: RuleName[]): Suggestion | undefined {
  const { school } = thread.problem;
  const stated = [
    ...[...school.teachers, ...school.classes, ...school.pupilGroups].flatMap(({ limits }) => limits),
    ...school.sessionRules,
  ];
  const relaxable = rules.filter(
    (rule) =>
      (RELAXATIONS as readonly string[]).includes(rule) || stated.some((limit) => limit.rule === rule),
  );
  const singly = relaxable.slice(0, 4).flatMap((rule) => tryRelaxing(thread, [rule]) ?? []);
  const cheapest = singly.sort((a, b) => a.amount - b.amount).at(0);
  return (cheapest ?? (relaxable.length > 1 ? tryRelaxing(thread, relaxable) : undefined))?.suggestion;
}

function tryRelaxing(
  thread: SolverThread,
  rules: RuleName[],
): { amount: number; suggestion: Suggestion } | undefined {
  const problem = compile(relaxed(thread.problem.school, rules));
  const search = new Search(problem, thread.settings.seed, 0);
  const work = WORK_PER_SESSION * Math.max(40, problem.sessions.length);
  const started = performance.now();
  const spent = (): number =>
    Math.max(search.work / work, (performance.now() - started) / 1000 / MOST_SECONDS);
  while (spent() < 1 && !thread.shouldStop() && !(search.isValid && search.score <= 1))
    search.advance(spent());
  const best = search.best();
  const { broken, priced } = assess(problem, best);
  const breaches = priced.filter(({ rule, price }) => rules.includes(rule) && price !== 0);
  if (broken.length > 0 || breaches.length === 0) return undefined;
  const relax = unique(breaches.map(({ rule }) => rule));
  const amount = sum(breaches.map((finding) => finding.amount));
  const names = listed(relax.map((rule) => msg('"{title}" ({rule})', { title: RULES[rule].title, rule })));
  const message = msg(
    'Suggestion: allow {names} to be broken at a price. A timetable was found that then has {amount, plural, one {# breach} other {# breaches}}.',
    { names, amount },
  );
  const translations = recordOf(LANGUAGES, (language) => ({
    message: say(message, language),
    breaks: breaches.map((finding) => say(explainFinding(problem, best, finding), language)),
  }));
  return { amount, suggestion: { ...translations.en, relax, german: translations.de, translations } };
}

/** The school with these rules at a price of 1 where they are hard, and with all else that has a price free. */
function relaxed(school: School, rules: RuleName[]): School {
  const priced = <Rule extends Pick<Limit, 'price'> & { rule: RuleName }>(given: Rule): Rule => ({
    ...given,
    escalation: undefined,
    price: given.price !== undefined ? 0 : rules.includes(given.rule) ? 1 : undefined,
  });
  const attendee = <Attendee extends Pick<Teacher, 'limits'>>(who: Attendee): Attendee => ({
    ...who,
    timeWishes: [],
    limits: who.limits.map(priced),
  });
  return {
    ...school,
    weights: { earlyStart: 0, teacherGaps: 0, standby: 0 },
    escalate: undefined,
    relax: Object.fromEntries(
      RELAXATIONS.map((rule) => [rule, priced({ rule, price: school.relax[rule] }).price]),
    ),
    teachers: school.teachers.map(attendee),
    classes: school.classes.map(attendee),
    pupilGroups: school.pupilGroups.map(attendee),
    sessionRules: school.sessionRules.map(priced),
  };
}
