/** An element for each field; a list repeats its element. */
export function xml(fields: object): string {
  const inner = (value: any): string => (typeof value === 'object' ? `\n${xml(value)}` : value);
  return Object.entries(fields)
    .flatMap(([tag, value]) => [value].flat().map((own) => `<${tag}>${inner(own)}</${tag}>\n`))
    .join('');
}

export const constraint = (type: string, fields: object, weight = 100): string =>
  xml({ [`Constraint${type}`]: { Weight_Percentage: weight, ...fields } });
const named = (...names: string[]) => names.map((Name) => ({ Name }));

/** Year 5 has classes 5a and 5b, whose French subgroups also form the group French. */
export function fetFile(time: string[] = [], space: string[] = [], activities: object[] = []): string {
  const activity = (
    Id: number,
    Activity_Group_Id: number,
    Teacher: string,
    Subject: string,
    Students: string,
    Duration = 1,
  ) => ({ Teacher, Subject, Students, Duration, Id, Activity_Group_Id });
  const lists = xml({
    Institution_Name: 'Test &amp; Co',
    Days_List: { Day: named('Mo', 'Di', 'Mi') },
    Hours_List: { Hour: named('08:00', '09:00', '10:00', '11:00') },
    Subjects_List: { Subject: named('Maths', 'French', 'Sport') },
    Activity_Tags_List: { Activity_Tag: named('core') },
    Teachers_List: { Teacher: named('P', 'Q') },
    Students_List: {
      Year: {
        Name: '5',
        Group: [
          { Name: '5a', Number_of_Students: 25, Subgroup: named('5aF', '5aL') },
          { Name: '5b', Subgroup: named('5bF', '5bL') },
          { Name: 'French', Subgroup: named('5aF', '5bF') },
        ],
      },
    },
    Activities_List: {
      Activity: [
        { ...activity(1, 1, 'P', 'Maths', '5a', 2), Activity_Tag: 'core' },
        activity(2, 1, 'P', 'Maths', '5a'),
        activity(3, 1, 'P', 'Maths', '5a'),
        activity(7, 0, 'Q', 'French', 'French'),
        activity(8, 0, 'Q', 'Sport', '5'),
        ...activities,
      ],
    },
    Rooms_List: {
      Room: [
        ...named('Hall', 'Field'),
        { Name: 'Tiny', Capacity: 10 },
        {
          Name: 'Both',
          Virtual: true,
          Set_of_Real_Rooms: [{ Real_Room: ['Hall', 'Field'] }, { Real_Room: ['Hall'] }],
        },
      ],
    },
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n<fet version="6.8.5">\n${lists}<Time_Constraints_List>\n${time.join('')}</Time_Constraints_List>\n<Space_Constraints_List>\n${space.join('')}</Space_Constraints_List>\n</fet>\n`;
}
