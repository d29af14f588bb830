import { groupBy } from '../school/collections';
import { counted, listed } from '../school/words';
import type { Problem, Resource, RoomNeed } from './problem';
import { covered, dayOf, firstPeriod, periodsIn, span, UNPLACED } from './time';

export function resourcePhrase({ kind, key, pupilGroups }: Resource): string {
  if (pupilGroups.length === 0) return `${kind} ${key}`;
  return `${kind} ${key} (${pupilGroups.length > 1 ? 'groups' : 'group'} ${listed(pupilGroups)})`;
}

export function periodsPhrase(mask: number): string {
  const periods = periodsIn(mask).map((period) => String(period + 1));
  if (periods.length === 1) return `period ${periods[0]}`;
  return `periods ${span(mask) === mask ? `${firstPeriod(mask) + 1}-${periods.at(-1)}` : listed(periods)}`;
}

export function whenPhrase({ school }: Problem, day?: number, periods?: number): string {
  const within = periods ? [`in ${periodsPhrase(periods)}`] : [];
  if (day === undefined) return within[0] ?? 'in the week';
  return [`on ${school.week.days[day]}`, ...within].join(' ');
}

export function sessionPhrase(problem: Problem, session: number, start: number): string {
  const { lesson, length } = problem.sessions[session];
  if (start === UNPLACED) return `${lesson.id} (a session of ${counted(length, 'period')})`;
  return `${lesson.id} (${problem.school.week.days[dayOf(start)]}, ${periodsPhrase(covered(start, length))})`;
}

export function roomsPhrase(problem: Problem, rooms: number[]): string {
  return listed(rooms.map((room) => problem.rooms[room].key)) || 'no room';
}

export function needsPhrase(problem: Problem, needs: Omit<RoomNeed, 'optional'>[]): string {
  const phrases = [...groupBy(needs, (need) => need.group ?? need).values()].map((alike) => {
    const [{ group, rooms }] = alike;
    if (group !== undefined) return `${counted(alike.length, 'room')} of group ${group}`;
    return `${rooms.length > 1 ? 'one of the rooms' : 'room'} ${roomsPhrase(problem, rooms)}`;
  });
  return listed(phrases) || 'no room';
}
