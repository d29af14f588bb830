import { groupBy } from '../common/collections';
import { periodNumber } from '../common/periods';
import { joined, listed, type Message, msg, type Words } from '../language/message';
import { dayName } from '../language/weekdays';
import type { Constraint, PinConstraint } from './constraints';
import { type Need, type Placement, type Problem, type Resource, roomsAmong } from './problem';
import { RULES } from './rules/list';
import { covered, dayOf, periodsIn, span, UNPLACED } from './time';
import { weeksOfMask } from './weeks';

type Pool = Pick<Need, 'candidates' | 'group'>;

/** The parts of sentences about one school. Translations should avoid articles, so that they fit any case. */
export class Phrases {
  constructor(private readonly problem: Problem) {}

  /** With its kinds of week, unless they are all. */
  resource(resource: Resource): Message {
    return joined([this.who(resource), this.weeks(resource.weeks)]);
  }

  /** "(week A)", or nothing for all. */
  weeks(mask: number | undefined): Message | undefined {
    const ids = mask === undefined ? [] : weeksOfMask(this.problem.school, mask);
    return ids.length > 0
      ? msg('({count, plural, one {week} other {weeks}} {ids})', { count: ids.length, ids: listed(ids) })
      : undefined;
  }

  who({ kind, key, pupilGroups, sharedBy, pupils }: Resource): Message {
    if (sharedBy) return msg('a pupil of both {classes}', { classes: listed(sharedBy) });
    if (pupils) return msg('pupil {key}', { key });
    if (kind === 'teacher') return msg('teacher {key}', { key });
    if (pupilGroups.length === 0) return msg('class {key}', { key });
    const values = { key, count: pupilGroups.length, groups: listed(pupilGroups) };
    return msg('class {key} ({count, plural, one {group} other {groups}} {groups})', values);
  }

  lessons(keys: string[], most?: number): Message {
    const values = { count: keys.length, keys: listed(keys, most) };
    return msg('{count, plural, one {lesson} other {lessons}} {keys}', values);
  }

  /** The school's own number for a period that is counted from 0. */
  periodNumber(period: number): number {
    return periodNumber(this.problem.school.week, period + 1);
  }

  periods(mask: number): Message {
    const periods = periodsIn(mask).map((period) =>
      msg('{period}', { period: this.periodNumber(period), context: 'ordinal' }),
    );
    const first = periods[0];
    const last = periods.at(-1);
    if (periods.length === 1) return msg('period {first}', { first });
    if (span(mask) === mask) return msg('periods {first}-{last}', { first, last });
    return msg('periods {periods}', { periods: listed(periods) });
  }

  when(day?: number, periods?: number): Message {
    if (day === undefined && !periods) return msg('in the week');
    return joined([
      day !== undefined && msg('on {day}', { day: this.day(day) }),
      periods ? msg('in {periods}', { periods: this.periods(periods) }) : undefined,
    ]);
  }

  sessions(sessions: number[], { starts }: Placement): Message[] {
    return sessions.map((session) => {
      const {
        lesson: { id },
        length,
      } = this.problem.sessions[session];
      const start = starts[session];
      return start === UNPLACED
        ? msg('{id} (a session of {length, plural, one {# period} other {# periods}})', { id, length })
        : joined([id, ' (', this.day(dayOf(start)), ', ', this.periods(covered(start, length)), ')'], '');
    });
  }

  rooms(rooms: number[]): Message {
    return rooms.length > 0
      ? listed(rooms.map((room) => this.problem.assignables[room].key))
      : msg('no room');
  }

  /** "room group lab", or "rooms R1 and R2". */
  pool({ group, candidates }: Pool): Message {
    if (group !== undefined) return msg('room group {group}', { group });
    if (roomsAmong(this.problem, candidates).length < candidates.length)
      return msg('{count, plural, one {teacher} other {teachers}} {rooms}', {
        count: candidates.length,
        rooms: this.rooms(candidates),
      });
    return msg('{count, plural, one {room} other {rooms}} {rooms}', {
      count: candidates.length,
      rooms: this.rooms(candidates),
    });
  }

  needs(needs: Pool[]): Message {
    const phrases = [...groupBy(needs, (need) => need.group ?? need).values()].map((alike) => {
      const [{ group, candidates }] = alike;
      if (group !== undefined)
        return msg('{count, plural, one {# room} other {# rooms}} of group {group}', {
          count: alike.length,
          group,
        });
      return roomsAmong(this.problem, candidates).length > 1
        ? msg('one of the rooms {rooms}', { rooms: this.rooms(candidates) })
        : this.pool({ candidates });
    });
    return phrases.length > 0 ? listed(phrases) : this.rooms([]);
  }

  pin({ start, rooms }: PinConstraint): Message {
    return joined([
      start !== undefined && this.when(dayOf(start), covered(start, 1)),
      rooms.length > 0 && msg('to {rooms}', { rooms: this.rooms(rooms) }),
    ]);
  }

  rule({ rule, sessionRule }: Pick<Constraint, 'rule' | 'sessionRule'>): Message {
    return joined([
      msg('the rule "{title}"', { title: RULES[rule].title }),
      sessionRule && `(${sessionRule})`,
    ]);
  }

  private day(day: number): Words {
    return dayName(this.problem.school.week.days[day]);
  }
}
