import { groupBy, lookUp, range, unique } from '../../common/collections';
import { listed, type Message, msg } from '../../language/message';
import { say } from '../../language/say';
import { worded } from '../../language/worded';
import type { Slot } from '../../school/fields';
import type { Lesson, School } from '../../school/school';
import { type RuleName, RULES } from '../../problem/rules/list';
import { compile } from '../../problem/compile/compile';
import { combinations, coveringCombinations } from '../../problem/compile/cohorts';
import type { PinConstraint } from '../../problem/constraints';
import type { Problem } from '../../problem/problem';
import type { Note } from '../report';
import { constraint, constraintElement, countedList, type Stated } from './solved';
import { areTenths, weightsOf } from './weights';
import { elements, type XmlElement } from '../xml';

/** A FET file in the making: FET's names for what a school has, and the constraints so far. */
export class FetWriting {
  readonly problem: Problem;
  readonly hours: string[];
  /** Each session's activity Id: the one that it came with, if any. */
  readonly ids: number[];
  readonly time: Stated[] = [constraint('BasicCompulsoryTime', undefined, [])];
  readonly space: Stated[] = [constraint('BasicCompulsorySpace', undefined, [])];
  /** The demands on single rooms, which are written together with the needs. */
  readonly roomPins: (PinConstraint & { session: number })[] = [];
  /** For each class, the subgroups of each of its pupil groups; `undefined` holds pupils in no group. */
  readonly subgroups = new Map<string, Map<string | undefined, string[]>>();
  private readonly firstSession = new Map<Lesson, number>();
  private readonly pinned = new Set<number>();
  private readonly omissions = new Map<string, Note>();

  constructor(readonly school: School) {
    this.problem = compile(school);
    const { periodNames, periods } = school.week;
    this.hours =
      unique(periodNames).length === periods ? periodNames : range(periods).map((index) => String(index + 1));
    const given = school.lessons.flatMap(({ fetIds }) => fetIds);
    const usable = unique(given).length === given.length;
    let last = given.reduce((most, id) => Math.max(most, id), 0);
    this.ids = this.problem.sessions.map(({ lesson, number }, session) => {
      if (number === 1) this.firstSession.set(lesson, session);
      return (usable ? lesson.fetIds.at(number - 1) : undefined) ?? ++last;
    });
    const joint = new Set(school.classes.flatMap(({ id, jointDay }) => (jointDay ? id : [])));
    for (const [schoolClass, groups] of groupBy(school.pupilGroups, (group) => group.class)) {
      // A class with a joint day can have millions of combinations.
      const members = (joint.has(schoolClass) ? coveringCombinations : combinations)(groups).flatMap(
        (combination) => {
          const name = `${schoolClass} / ${combination.map(({ id }) => id).join(' / ') || '-'}`;
          return (combination.length > 0 ? combination : [undefined]).map((group) => ({
            group: group?.id,
            name,
          }));
        },
      );
      const byGroup = [...groupBy(members, ({ group }) => group)];
      this.subgroups.set(
        schoolClass,
        new Map(byGroup.map(([group, inGroup]) => [group, inGroup.map(({ name }) => name)])),
      );
    }
  }

  sessionAt(lesson: Lesson, number: number): number {
    return lookUp(this.firstSession, lesson) + number - 1;
  }

  /** FET pins one activity, so a pin of any of several takes the first that is left. */
  pinnedSession({ sessions, start }: PinConstraint): number {
    const session = sessions.find((candidate) => !this.pinned.has(candidate)) ?? sessions[0];
    if (start !== undefined) this.pinned.add(session);
    return session;
  }

  /** Classes and pupil groups share one set of names in FET. */
  groupName(id: string): string {
    return this.school.classes.some((schoolClass) => schoolClass.id === id) ? `${id} (group)` : id;
  }

  slots(countTag: string, tag: string, slots: Slot[], prefix = ''): XmlElement[] {
    const distinct = [...groupBy(slots, ({ day, period }) => `${period} ${day}`).values()];
    const items = distinct.map(([{ day, period }]) =>
      elements({ [`${prefix}Day`]: day, [`${prefix}Hour`]: this.hours[period - 1] }),
    );
    return countedList(countTag, tag, items);
  }

  activities(sessions: number[]): XmlElement[] {
    return countedList(
      'Number_of_Activities',
      'Activity_Id',
      sessions.map((session) => this.ids[session]),
    );
  }

  leaveOut(rule: RuleName, onlyAsWish = false): void {
    const { title } = RULES[rule];
    const message = onlyAsWish
      ? msg('not written for FET: {title}, as a wish', { title })
      : msg('not written for FET: {title}', { title });
    this.note('leftOut', message);
  }

  /** The lists of constraints on times and on rooms. */
  finish(): XmlElement[][] {
    // Several cohorts can give the same constraint, and FET warns of each repeat.
    const lists = [this.time, this.space].map((list) => [
      ...new Map(list.map((stated) => [JSON.stringify(stated), stated])).values(),
    ]);
    const prices = lists.flat().flatMap(({ price }) => price ?? []);
    const weights = weightsOf(prices);
    if (!areTenths(prices)) {
      const changes = [...weights].map(([price, weight]) => `${price} = ${weight}%`);
      this.note(
        'assumed',
        msg('FET has percentages in place of prices: {changes}', { changes: listed(changes) }),
      );
    }
    return lists.map((list) =>
      list.map((stated) =>
        constraintElement(stated, stated.price === undefined ? undefined : weights.get(stated.price)),
      ),
    );
  }

  note(kind: Note['kind'], message: Message): void {
    this.omissions.set(say(message), { kind, ...worded(message) });
  }

  notes(): Note[] {
    return [...this.omissions.values()];
  }
}
