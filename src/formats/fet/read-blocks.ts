import { append, groupBy } from '../../common/collections';
import { msg } from '../../language/message';
import type { Activity } from './document';
import type { FetSchoolBuilder } from './school-builder';

/**
 * In FET's block planning, the hours are the times of the week, and the days stand for teachers or the like. So pupils
 * and rooms are taken in an hour on all days. To be called when the lessons have their rooms.
 */
export function readBlockPlanning(builder: FetSchoolBuilder): void {
  const { fet } = builder;
  fet.root.note(
    'read',
    msg('as in FET’s block planning, pupils and rooms have at most one lesson in each hour, over all days'),
  );
  const users = new Map<unknown, Activity[]>();
  for (const activity of fet.activities) {
    const { lesson, session } = builder.sessionOf(activity);
    const choices = lesson.roomChoices.filter((choice) => (choice.session ?? session) === session);
    if (choices.some(({ rooms, optional }) => optional === true || rooms.length > 1))
      fet.root.note('assumed', msg('two activities that could get the same room never share an hour'));
    const taken = [
      ...activity.pupils.flatMap(({ atoms }) => atoms),
      ...choices.flatMap(({ rooms }) => rooms),
    ];
    for (const one of new Set(taken)) append(users, one, activity);
  }
  const windows = [...groupBy(fet.slotsByDay().flat(), ({ period }) => period).values()];
  for (const [activities] of groupBy(users.values(), (share) => share.map(({ id }) => id).join()).values())
    if (activities.length > 1)
      builder.addRule({ rule: 'periodsInWindows', value: 1, windows }, activities, undefined);
}
