import { msg } from '../../language/message';
import type { Path } from '../input-error';
import { LIMIT_FIELDS, LIMIT_FORMS, SESSION_RULE_FORMS } from '../plain/rule-forms';
import type { SessionRule } from '../rule-schemas';
import type { Limit, Teacher } from '../school';
import { each, type References } from './references';
import type { WellFormed } from './shape';

export type Attendee = Pick<WellFormed<Teacher>, 'timeWishes' | 'limits' | 'homeRooms'>;

export function checkAttendee(
  references: References,
  { timeWishes, limits, homeRooms }: Attendee,
  at: Path,
  isTeacher: boolean,
): void {
  references.slots(timeWishes, [...at, 'timeWishes']);
  references.distinct(timeWishes, [...at, 'timeWishes'], ({ day, period }) =>
    msg('wish for {day} in period {period}', { day, period }),
  );
  references.entities('rooms', homeRooms?.rooms, [...at, 'homeRooms', 'rooms']);
  references.distinct(limits, [...at, 'limits'], ({ rule }) =>
    rule === 'lunchBreak' ? msg('lunch break') : undefined,
  );
  each(limits, [...at, 'limits'], (limit, where) => {
    const { rule, value = 0, periods } = limit;
    references.interval(periods, [...where, 'periods']);
    checkRange(references, limit, where);
    if (rule === undefined) return;
    for (const field of LIMIT_FIELDS) {
      if (limit[field] === undefined && LIMIT_FORMS[rule][field] === 'required')
        references.report([...where, field], msg('is required for {rule}', { rule }));
      if (limit[field] !== undefined && !LIMIT_FORMS[rule][field])
        references.report([...where, field], msg('does not apply to {rule}', { rule }));
    }
    if (LIMIT_FORMS[rule].isForTeachers && !isTeacher)
      references.report([...where, 'rule'], msg('{rule} is only for teachers', { rule }));
    const { first = 1, last = Infinity } = periods ?? {};
    if (rule === 'lunchBreak' && first <= last && value > last - first + 1)
      references.report([...where, 'value'], msg('is more periods than the interval has'));
  });
}

export function checkSessionRule(references: References, rule: WellFormed<SessionRule>, at: Path): void {
  // Without a known kind of rule, the shape check has not looked at the other fields.
  if (rule.rule === undefined) return;
  if ('windows' in rule) checkRange(references, rule, at);
  if ('slots' in rule) references.slots(rule.slots, [...at, 'slots']);
  if ('rooms' in rule) references.entities('rooms', rule.rooms, [...at, 'rooms']);
  const amounts = new Set<number | undefined>();
  each(rule.sessions, [...at, 'sessions'], (reference, where) => {
    references.session(reference, where);
    amounts.add(reference.session === undefined ? references.lengths(reference.lesson)?.length : 1);
    const { periods, weekChoices } = references.lesson(reference.lesson) ?? {};
    if (rule.rule && SESSION_RULE_FORMS[rule.rule].isAligned && (periods || weekChoices?.length))
      references.report(
        where,
        msg('{rule} joins sessions by their position, so lesson "{lesson}" needs fixed sessions and weeks', {
          rule: rule.rule,
          lesson: reference.lesson,
        }),
      );
  });
  amounts.delete(undefined);
  if (SESSION_RULE_FORMS[rule.rule].isAligned && amounts.size > 1) {
    const message = msg('{rule} needs single sessions, or whole lessons with equally many sessions', {
      rule: rule.rule,
    });
    references.report([...at, 'sessions'], message);
  }
}

function checkRange(
  references: References,
  { least = 0, value = Infinity, windows }: Pick<WellFormed<Limit>, 'least' | 'value' | 'windows'>,
  at: Path,
): void {
  each(windows, [...at, 'windows'], (window, where) => references.slots(window, where));
  if (least > value)
    references.report(
      [...at, 'least'],
      msg('must be at most {most}, not {given}', { most: value, given: least }),
    );
}
