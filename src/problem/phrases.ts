import { groupBy } from '../common/collections';
import { counted, inLanguage, type Language, listed } from '../school/words';
import { type RuleName, RULES } from './rules/list';
import type { Constraint } from './constraints';
import { GERMAN_RULES } from './german';
import type { Problem, Resource, RoomNeed } from './problem';
import { covered, dayOf, firstPeriod, periodsIn, span, UNPLACED } from './time';

export function titleOf(rule: RuleName, language: Language): string {
  return inLanguage(language, [RULES[rule].title, GERMAN_RULES[rule][0]]);
}

/** The parts of sentences about one school. The German ones have no articles, so that they fit any case. */
export class Phrases {
  constructor(
    private readonly problem: Problem,
    readonly language: Language,
  ) {}

  pick(english: string, german: string): string {
    return inLanguage(this.language, [english, german]);
  }

  list(items: readonly string[], most?: number): string {
    return listed(items, most, this.language);
  }

  periodCount(amount: number): string {
    return this.pick(counted(amount, 'period'), counted(amount, 'Stunde', 'Stunden'));
  }

  resource({ kind, key, pupilGroups }: Pick<Resource, 'kind' | 'key' | 'pupilGroups'>): string {
    const who = `${this.pick(kind, kind === 'class' ? 'Klasse' : 'Lehrkraft')} ${key}`;
    if (pupilGroups.length === 0) return who;
    const word = pupilGroups.length > 1 ? this.pick('groups', 'Gruppen') : this.pick('group', 'Gruppe');
    return `${who} (${word} ${this.list(pupilGroups)})`;
  }

  lessons(keys: string[], most?: number): string {
    return `${this.pick(keys.length > 1 ? 'lessons' : 'lesson', 'Unterricht')} ${this.list(keys, most)}`;
  }

  periods(mask: number): string {
    const periods = periodsIn(mask).map((period) => String(period + 1));
    if (periods.length === 1) return `${this.pick('period', 'Stunde')} ${periods[0]}`;
    const numbers = span(mask) === mask ? `${firstPeriod(mask) + 1}-${periods.at(-1)}` : this.list(periods);
    return `${this.pick('periods', 'Stunde')} ${numbers}`;
  }

  when(day?: number, periods?: number): string {
    const within = periods ? [`in ${this.periods(periods)}`] : [];
    if (day === undefined) return within[0] ?? this.pick('in the week', 'in der Woche');
    return [`${this.pick('on', 'am')} ${this.problem.school.week.days[day]}`, ...within].join(' ');
  }

  session(session: number, start: number): string {
    const { lesson, length } = this.problem.sessions[session];
    if (start === UNPLACED)
      return `${lesson.id} (${this.pick('a session of ', '')}${this.periodCount(length)})`;
    return `${lesson.id} (${this.problem.school.week.days[dayOf(start)]}, ${this.periods(covered(start, length))})`;
  }

  rooms(rooms: number[]): string {
    return (
      this.list(rooms.map((room) => this.problem.rooms[room].key)) || this.pick('no room', 'keinen Raum')
    );
  }

  /** "room group lab", or "rooms R1 and R2". */
  pool({ group, rooms }: Omit<RoomNeed, 'optional'>): string {
    if (group !== undefined) return `${this.pick('room group', 'Raumgruppe')} ${group}`;
    return `${this.pick(rooms.length > 1 ? 'rooms' : 'room', 'Raum')} ${this.rooms(rooms)}`;
  }

  needs(needs: Omit<RoomNeed, 'optional'>[]): string {
    const phrases = [...groupBy(needs, (need) => need.group ?? need).values()].map((alike) => {
      const [{ group, rooms }] = alike;
      if (group !== undefined) {
        return this.pick(
          `${counted(alike.length, 'room')} of group ${group}`,
          `${counted(alike.length, 'Raum', 'Räume')} der Gruppe ${group}`,
        );
      }
      const word =
        rooms.length > 1 ? this.pick('one of the rooms', 'einen der Räume') : this.pick('room', 'Raum');
      return `${word} ${this.rooms(rooms)}`;
    });
    return this.list(phrases) || this.rooms([]);
  }

  pin(start: number | undefined, rooms: number[]): string {
    const time = start === undefined ? [] : [this.when(dayOf(start), covered(start, 1))];
    return [...time, ...(rooms.length > 0 ? [`${this.pick('to', 'in')} ${this.rooms(rooms)}`] : [])].join(
      ' ',
    );
  }

  rule({ rule, sessionRule }: Pick<Constraint, 'rule' | 'sessionRule'>): string {
    const title = titleOf(rule, this.language);
    const name = this.pick(`the rule "${title}"`, `Regel „${title}“`);
    return sessionRule === undefined ? name : `${name} (${sessionRule})`;
  }
}
