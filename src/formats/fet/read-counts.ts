import { unique } from '../../common/collections';
import { msg } from '../../language/message';
import type { Slot } from '../../school/fields';
import type { Activity, FetDocument } from './document';
import type { FetElement } from './entry';
import type { Reader } from './read-times';
import type { RuleBody } from './school-builder';
import { Inexpressible } from './weights';

/** The old program for terms always had five of five days. */
const USUAL_TERMS = 5;

function counting(
  field: string,
  body: (value: number, entry: FetElement, fet: FetDocument, activities: Activity[]) => RuleBody,
): Reader {
  return (builder, { entry, price }) => {
    const activities = builder.fet.namedActivities(entry);
    builder.addRule(body(entry.number(field), entry, builder.fet, activities), activities, price);
  };
}

function selected(entry: FetElement, fet: FetDocument): Slot[] {
  return fet.slots(entry, 'Selected_Time_Slot');
}

function inSlots(
  rule: 'maxOccupiedPeriods' | 'minOccupiedPeriods' | 'maxSimultaneous',
  field: string,
): Reader {
  return counting(field, (value, entry, fet) => ({ rule, value, slots: selected(entry, fet) }));
}

function termsOf(fet: FetDocument): Slot[][] {
  const { root, days } = fet;
  const [terms, length] = ['Number_of_Terms', 'Number_of_Days_Per_Term'].map((tag) =>
    root.number(tag, USUAL_TERMS),
  );
  if (terms * length === days.size) return fet.slotsByStretch(length);
  root.all('Days_List')[0].complain(
    msg('has {count} entries, which are not {terms} terms of {length} days', {
      count: days.size,
      terms,
      length,
    }),
  );
  return [];
}

/** The starts from which the activities would touch the slots, if those are the same for each. */
function startsTouching(slots: Slot[], activities: Activity[], fet: FetDocument): Slot[] {
  const lengths = unique(activities.map(({ duration }) => duration));
  const touches = ({ day, period }: Slot, length: number): boolean =>
    slots.some((slot) => slot.day === day && slot.period >= period && slot.period < period + length);
  return fet
    .slotsByDay()
    .flat()
    .filter((start) => {
      const fitting = lengths.filter((length) => start.period + length - 1 <= fet.hours.size);
      const touching = fitting.filter((length) => touches(start, length));
      if (touching.length > 0 && touching.length < fitting.length)
        throw new Inexpressible(msg('this count for activities of different lengths'));
      return touching.length > 0;
    });
}

/** FET's constraints that count named activities in chosen slots or in terms, by tag. */
export const COUNT_READERS: Record<string, Reader> = {
  ActivitiesOccupyMaxTimeSlotsFromSelection: inSlots(
    'maxOccupiedPeriods',
    'Max_Number_of_Occupied_Time_Slots',
  ),
  ActivitiesOccupyMinTimeSlotsFromSelection: inSlots(
    'minOccupiedPeriods',
    'Min_Number_of_Occupied_Time_Slots',
  ),
  ActivitiesMaxSimultaneousInSelectedTimeSlots: inSlots(
    'maxSimultaneous',
    'Max_Number_of_Simultaneous_Activities',
  ),
  ActivitiesMinSimultaneousInSelectedTimeSlots: counting(
    'Min_Number_of_Simultaneous_Activities',
    (least, entry, fet, { length }) => {
      const slots = selected(entry, fet);
      return entry.flag('Allow_Empty_Slots', false)
        ? { rule: 'minSimultaneous', value: least, slots }
        : {
            rule: 'periodsInWindows',
            least,
            value: Math.max(least, length),
            windows: slots.map((slot) => [slot]),
          };
    },
  ),
  MaxTotalActivitiesFromSetInSelectedTimeSlots: counting(
    'Max_Total_Number_of_Activities',
    (value, entry, fet, activities) => {
      const starts = startsTouching(selected(entry, fet), activities, fet);
      return { rule: 'startsPerWindow', value, windows: starts.length > 0 ? [starts] : [] };
    },
  ),
  ActivitiesMaxInATerm: counting('Max_Number_of_Activities_in_A_Term', (value, _, fet) => ({
    rule: 'startsPerWindow',
    value,
    windows: termsOf(fet),
  })),
  ActivitiesMinInATerm: counting('Min_Number_of_Activities_in_A_Term', (least, entry, fet, { length }) => {
    if (entry.flag('Allow_Empty_Terms', true))
      throw new Inexpressible(msg('a minimum for each term that allows empty terms'));
    return { rule: 'startsPerWindow', least, value: Math.max(least, length), windows: termsOf(fet) };
  }),
  ActivitiesOccupyMaxTerms: counting('Max_Number_of_Occupied_Terms', (value, _, fet) => ({
    rule: 'windowsUsed',
    value,
    windows: termsOf(fet),
  })),
};
