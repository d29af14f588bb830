// Small schools for the rules' cases.

export const [x, y, z] = [{ id: 'x' }, { id: 'y' }, { id: 'z' }];
export const free = { rules: { oncePerDay: false, noClassGaps: false } };
export const sites = {
  buildings: [{ id: 'main' }, { id: 'annex' }],
  roomGroups: [
    { id: 'near', building: 'main' },
    { id: 'far', building: 'annex' },
  ],
  rooms: [
    { id: 'n', group: 'near', capacity: 20 },
    { id: 'f', group: 'far' },
  ],
};
export const travelling = (second: object) => ({
  ...sites,
  lessons: [
    { ...x, rooms: { near: 1 } },
    { ...y, rooms: { far: 1 }, ...second },
  ],
});
export const limit = (rule: object, sessions = [1, 1]) => ({
  ...free,
  teachers: [{ id: 'P', limits: [rule] }],
  lessons: [{ ...x, sessions }],
});
export const between = (rule: object, second = { teachers: ['Q'], classes: ['b'] }) => ({
  ...free,
  lessons: [x, { ...y, ...second }],
  sessionRules: [{ id: 'r', sessions: [{ lesson: 'x' }, { lesson: 'y' }], ...rule }],
});
export const on = (rule: object, lesson: object = {}) => ({
  ...free,
  ...sites,
  lessons: [{ ...x, ...lesson }],
  sessionRules: [{ id: 'r', sessions: [{ lesson: 'x' }], ...rule }],
});
export const gappy = (teacher: object) => ({ ...free, teachers: [{ id: 'P', ...teacher }], lessons: [x, y] });
