import { withServer } from '../support/client';
import { slot, smallFile } from '../support/schools';

const shared = withServer();

test('picked teachers are solved, adopted, changed, moved along and undone', async () => {
  const { admin } = shared;
  const schoolId = await admin.import(
    smallFile({
      teachers: [{ id: 'P', limits: [{ rule: 'workload', value: 0 }] }],
      lessons: [{ id: 'x', teachers: [], teacherChoices: [['P', 'Q']] }],
    }),
  );
  const picked = async () =>
    (
      await admin.school(schoolId, 'workingTimetable { sessions { pickedTeachers { key } } }')
    ).workingTimetable.sessions[0].pickedTeachers.map(({ key }) => key);
  const input = { lesson: 'x', session: 1 };
  await admin.mutate('candidateAdopt', { candidateId: (await admin.solve(schoolId)).id });
  expect(await picked()).toEqual(['Q']);
  expect(
    (
      await admin.school(
        schoolId,
        'workingTimetable { figures(kind: TEACHER) { key periods } byTeacher(key: "Q") { sessions { length } } }',
      )
    ).workingTimetable,
  ).toEqual({
    figures: expect.arrayContaining([
      { key: 'Q', periods: 1 },
      { key: 'P', periods: 0 },
    ]),
    byTeacher: [{ sessions: [{ length: 1 }] }],
  });

  await admin.mutate('sessionTeachersSet', { schoolId, input, teachers: ['P'] });
  await admin.mutate('sessionMove', { schoolId, input: { ...input, ...slot('Tue 5') } });
  expect(await picked()).toEqual(['P']);
  expect(
    (await admin.school(schoolId, 'workingTimetable { violations { rule } }')).workingTimetable.violations,
  ).toEqual([{ rule: 'workload' }]);
  expect(
    (await admin.attempt('sessionTeachersSet', { schoolId, input, teachers: ['P', 'Q'] })).userErrors,
  ).toMatchObject([{ code: 'INVALID' }]);

  await admin.mutate('lessonUpdate', { schoolId, key: 'x', input: { teacherChoices: [['Q']] } });
  expect(await picked()).toEqual([]);
  await admin.mutate('changeUndo', { schoolId });
  expect(await picked()).toEqual(['P']);
});

test('a new school starts with the balanced preset, and can take another', async () => {
  const { admin } = shared;
  const weights = 'weights { teacherGaps teacherDays singleLessonDays unevenDays subjectSpread missedLunch }';
  const presets = await admin.ask(`{ presets { name escalate ${weights} } }`);
  const { school } = await admin.mutate(
    'schoolCreate',
    { name: 'New' },
    `school { id settings { week { lunch { first } } ${weights} } }`,
  );
  expect(school.settings).toEqual({ week: { lunch: { first: 5 } }, weights: presets[0].weights });
  const escalating = async (escalate: string[]) =>
    (
      await admin.mutate(
        'settingsUpdate',
        { schoolId: school.id, input: { escalate } },
        'school { settings { escalate } }',
      )
    ).school.settings.escalate;
  expect(await escalating(presets[1].escalate.map((rule) => `\`${rule}\``))).toEqual(presets[1].escalate);
  expect(await escalating([])).toBeNull();
});
