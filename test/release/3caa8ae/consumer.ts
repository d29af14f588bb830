// A program written for this release. It must go on compiling and running.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import * as Stecktafel from 'stecktafel';
import type {
  Candidate, Conflict, CostItem, Difference, Duty, Evaluation, Explanation, Exported, ExportOptions, FinalStatus,
  Imported, ImportedFiles, ImportOptions, InputProblem, Interval, Language, Limit, Method, ModelFormat, ModelOptions,
  ModelProgress, NamedSession, Note, Place, PlacedSession, Progress, Relaxation, RuleName, School, SessionReference,
  SessionRule, Slot, SolveHooks, SolveOptions, SolveResult, SourceFile, Suggestion, Timetable, View, Violation,
} from 'stecktafel';

/** Compiles only if every `Given` is a `Wanted`. */
type Is<Given extends Wanted, Wanted> = Given;

type LimitName = 'minPeriodsPerDay' | 'maxPeriodsPerDay' | 'minDaysPerWeek' | 'maxDaysPerWeek' | 'maxPeriodsInRow'
  | 'maxSpanPerDay' | 'maxGapsPerDay' | 'maxGapsPerWeek' | 'maxLateStarts' | 'lunchBreak'
  | 'maxRoomChangesPerDay' | 'maxRoomChangesPerWeek' | 'maxBuildingChangesPerDay' | 'maxBuildingChangesPerWeek'
  | 'minPeriodsToChangeRoom' | 'minPeriodsToChangeBuilding' | 'minRestOvernight' | 'minRestBetweenWeeks'
  | 'periodsPerWindow' | 'periodsPerWeek' | 'windowsPerWeek' | 'gapsInWindows' | 'workload';
type SessionRuleName = 'allowedTimes' | 'allowedStarts' | 'forbiddenTimes' | 'forbiddenStarts' | 'minDaysApart'
  | 'maxDaysApart' | 'minPeriodsApart' | 'maxSessionsPerDay' | 'maxCombinedPerDay' | 'maxCombinedInRow'
  | 'adjacentIfSameDay' | 'notOverlapping' | 'lastInDay' | 'sameStart' | 'sameDay' | 'samePeriod'
  | 'consecutive' | 'grouped' | 'ordered' | 'orderedIfSameDay' | 'preferredRooms'
  | 'startsPerWindow' | 'maxSimultaneous' | 'maxOccupiedPeriods' | 'sameTimes' | 'minPeriodsAfter'
  | 'maxDifferentRooms' | 'sameRoomIfAdjacent' | 'sameTeachers';
type RelaxationName = 'oncePerDay' | 'splitTogether' | 'edge' | 'fixing' | 'classTravel' | 'teacherTravel' | 'freeDays'
  | 'doubleAcrossBreak' | 'shortDay' | 'longDay' | 'teacherMaxGaps' | 'roomCapacity' | 'classGaps' | 'splitLimits'
  | 'teacherDayLoad' | 'latestStart' | 'coreTime' | 'alternativeRoom' | 'missingRoom';
type OtherRuleName = 'complete' | 'clash' | 'rooms' | 'blocked' | 'classGaps' | 'oncePerDayLimit' | 'splitLimits'
  | 'teacherDayLoad' | 'latestStart' | 'teacherExtraGaps' | 'standbyMinimum' | 'coreTime'
  | 'timeWish' | 'homeRooms' | 'moved' | 'staysPut' | 'earlyStart' | 'teacherGaps' | 'standby'
  | 'doubles' | 'band' | 'oneTeacher' | 'pupilGaps' | 'teacherDays' | 'singleLessonDays' | 'unevenDays'
  | 'subjectSpread' | 'missedLunch';

export type Members = [
  Is<LimitName, Limit['rule']>,
  Is<SessionRuleName, SessionRule['rule']>,
  Is<RelaxationName, Relaxation>,
  Is<LimitName | SessionRuleName | RelaxationName | OtherRuleName, RuleName>,
  Is<'auto' | 'tomip' | 'himip' | 'semip', Method>,
  Is<'SOLVED' | 'STOPPED' | 'IMPOSSIBLE' | 'NOT_FOUND' | 'FAILED', FinalStatus>,
  Is<'SOLVING' | 'OPTIMAL' | 'FEASIBLE' | 'INFEASIBLE' | 'UNDECIDED', ModelProgress['status']>,
  Is<'read' | 'leftOut' | 'assumed' | 'merged', Note['kind']>,
  Is<'class' | 'teacher' | 'room' | 'standby' | 'overview' | 'pupil' | 'figures', View>,
  Is<'balanced' | 'fair' | 'teachers' | 'classes' | 'plain', Stecktafel.PresetName>,
  Is<'en' | 'de', Language>,
  Is<'lp' | 'mps', ModelFormat>,
];

type Located = { message: string; german: string; field: string; germanField: string; file: string; line: number };
type People = { teachers: string[]; classes: string[]; rooms: string[] };

// `Required` makes a field that has gone an error, even if it was optional.
export type Fields = [
  Is<InputProblem | Note, { message: string; german: string }>,
  Is<Required<InputProblem>, Located & { unsupported: boolean }>,
  Is<Required<Note>, Located>,
  Is<Conflict, People & { message: string; german: string; rules: RuleName[]; lessons: string[]; roomGroups: string[] }>,
  Is<Suggestion, { message: string; relax: RuleName[]; breaks: string[]; german: { message: string; breaks: string[] } }>,
  Is<Required<Explanation>, { conflicts: Conflict[]; suggestion: Suggestion }>,
  Is<Evaluation, { valid: boolean; cost: number; costs: CostItem[]; violations: Violation[] }>,
  Is<CostItem, { rule: RuleName; amount: number; cost: number }>,
  Is<Violation, CostItem & People & { message: string; hard: boolean; pupilGroups: string[]; sessions: NamedSession[] }>,
  Is<Required<Violation>, { day: string; sessionRule: string }>,
  Is<Required<NamedSession | PlacedSession>, Slot & { lesson: string; session: number; length: number }>,
  Is<Slot | Duty | Place, { day: string; period: number }>,
  Is<Interval, { first: number; last: number }>,
  Is<Required<Difference>, { lesson: string; length: number; from: Place; to: Place; moved: boolean }>,
  Is<Required<Limit>, { value: number; periods: Interval; price: number }>,
  Is<Required<SessionRule>, { id: string; sessions: SessionReference[]; price: number }>,
  Is<Required<SessionReference>, { lesson: string; session: number }>,
  Is<Timetable, { sessions: PlacedSession[]; standby: Duty[] }>,
  Is<Required<Candidate>, { timetable: Timetable; evaluation: Evaluation; iteration: number; objective: number; differences: Difference[] }>,
  Is<Required<ModelProgress>, { variables: number; rows: number; nonzeros: number; incumbent: number; bound: number }>,
  Is<Progress, { iteration: number; stage: string; elapsed: number; best: Candidate | undefined; candidate: Candidate | undefined; bound: number | undefined; model: ModelProgress | undefined }>,
  Is<SolveResult, { status: FinalStatus; iterations: number; elapsed: number; bound: number | undefined; error: string | undefined; firstValidAfter: number | undefined }>,
  Is<Required<Imported>, { school: School; timetable: Timetable; notes: Note[] }>,
  Is<ImportedFiles, Imported & { source: string }>,
  Is<Exported, { bytes: Uint8Array; notes: Note[] }>,
  Is<School, {
    week: Stecktafel.Week; term?: Stecktafel.Term; buildings: Stecktafel.Building[]; roomGroups: Stecktafel.RoomGroup[];
    rooms: Stecktafel.Room[]; subjects: Stecktafel.Subject[]; teachers: Stecktafel.Teacher[]; classes: Stecktafel.SchoolClass[];
    pupilGroups: Stecktafel.PupilGroup[]; lessons: Stecktafel.Lesson[]; sessionRules: SessionRule[]; fixings: Stecktafel.Fixing[];
    standby: Stecktafel.StandbyNeed[];
  }>,
  Is<Stecktafel.Teacher, { limits: Limit[]; timeWishes: Stecktafel.TimeWish[]; homeRooms?: Stecktafel.HomeRooms }>,
  Is<Stecktafel.Lesson, { roomChoices: Stecktafel.RoomChoice[]; split?: Stecktafel.Split }>,
  Is<Required<Stecktafel.Lesson>, { lines: Stecktafel.Line[]; doubles: Stecktafel.Doubles }>,
  Is<Required<School>, { weeks: Stecktafel.KindOfWeek[]; pupils: Stecktafel.Pupil[]; mapping: Stecktafel.Mapping }>,
  Is<Required<Stecktafel.DateRange>, { firstDay: string; lastDay: string }>,
  Is<Required<Imported>, { mapping: Stecktafel.Mapping; takesGrid: boolean }>,
  Is<Stecktafel.Merged, Imported & { timetable: Timetable; changes: Stecktafel.ImportChange[]; renamed: [string, string][] }>,
  Is<Stecktafel.ImportChange, { list: string; key: string; action: 'added' | 'changed' | 'removed'; fields: string[] }>,
  Is<Stecktafel.Figures, { kind: string; key: string; periods: number; days: number; gaps: number; brokenWishes: number; burden: number }>,
];

export function parameterOf(rule: SessionRule): Slot[] | string[] | number | undefined {
  if (rule.rule === 'allowedTimes') return rule.slots;
  if (rule.rule === 'preferredRooms') return rule.rooms;
  return rule.rule === 'minDaysApart' ? rule.value : undefined;
}

export const everyOption = (timetable: Timetable): [SolveOptions, SolveHooks, ModelOptions, ImportOptions, ExportOptions] => [
  {
    method: 'semip', timeLimit: 1, iterations: 1, seed: 1, threads: 1, firstValid: true, weights: { standby: 1 },
    relax: { edge: 1, fixing: null }, start: timetable, from: timetable, maxMoves: 1, onlyClasses: ['5a'],
    onlyTeachers: ['T01'], coreTimeForm: false, probabilityOfTwo: 0.5, priorityLessons: ['sport'], prioritySubmodels: 1,
    classSubmodels: 1, classSets: [['5a']], bestAttempt: true,
  },
  { onProgress: ({ stage }) => stage.length, signal: AbortSignal.abort(), inBackground: true },
  { weights: { earlyStart: 0 }, relax: { edge: null }, coreTimeForm: true },
  { leaveOutUnsupported: true, days: ['Mon'], periods: 6, lunch: { first: 4, last: 5 }, timeZone: 'Europe/Berlin',
    mapping: { columns: [{ name: 'Std', means: 'periods' }], weekGroups: [{ name: 'A', means: 'odd' }] }, preset: 'fair', language: 'de' },
  { language: 'de', views: ['class'], only: ['5a'], week: 'A', validFrom: '2027-03-15' },
];

function assertBilingual(worded: { message: string; german: string } | undefined): void {
  assert.ok(worded?.message && worded.german && worded.message !== worded.german, JSON.stringify(worded));
}

function problemsOf(file: SourceFile): InputProblem[] {
  try {
    Stecktafel.readFiles([file]);
  } catch (error) {
    if (error instanceof Stecktafel.InputError) return error.problems;
  }
  return [];
}

async function main(path: string): Promise<void> {
  const imported: Imported = Stecktafel.readSchool({ name: path, bytes: readFileSync(path) }, {});
  const school: School = Stecktafel.parseSchool(imported.school);
  const { best }: SolveResult = await Stecktafel.solve(school, { firstValid: true, threads: 1 }, {});
  assert.ok(best);
  const timetable: Timetable = Stecktafel.parseTimetable(best.timetable, school);
  assert.equal(Stecktafel.evaluate(school, timetable).cost, best.evaluation.cost);

  assert.ok(Stecktafel.figures(school, timetable).some(({ kind, periods }) => kind === 'teacher' && periods > 0));
  assert.equal(Stecktafel.withPreset(school, 'plain').weights.teacherDays, 0);
  const merged: Stecktafel.Merged = Stecktafel.readInto(school, timetable, [{ name: path, bytes: readFileSync(path) }], {});
  assert.deepEqual(merged.changes, []);

  const file: SourceFile = { name: 't.json', bytes: Stecktafel.writeTimetable('t.json', imported, timetable).bytes };
  const copies = [Stecktafel.readTimetable(file, school), Stecktafel.importTimetable(file, school).timetable];
  assert.deepEqual(Stecktafel.compareTimetables(copies[0], copies[1]), []);
  const exports: Uint8Array[] = [
    (await Stecktafel.exportSchool('s.xlsx', school, { language: 'de' })).bytes,
    (await Stecktafel.exportTimetable('t.html', school, timetable, { views: ['class'] })).bytes,
    (await Stecktafel.exportTemplate('s.zip', 'de')).bytes,
    await Stecktafel.exportModel(school, 'lp', {}),
  ];
  assert.ok(exports.every(({ length }) => length > 0));

  assertBilingual(Stecktafel.writeSchool('s.fet', school).notes.at(0));
  assertBilingual(problemsOf({ name: 's.json', bytes: Buffer.from('{}') }).at(0));
  const cell = problemsOf({ name: 'Teachers.csv', bytes: Buffer.from('Short name,Free days\nT01,many') }).find(({ germanField }) => germanField);
  assertBilingual({ message: cell?.field ?? '', german: cell?.germanField ?? '' });

  const impossible = Stecktafel.parseSchool({
    format: 'stecktafel-school/1', name: 'Impossible', week: { days: ['Mon'], periods: 2 }, subjects: [], classes: [],
    teachers: [{ id: 'T01' }],
    lessons: ['x', 'y'].map((id) => ({ id, subjects: [], teachers: ['T01'], sessions: [1] })),
    fixings: ['x', 'y'].map((lesson) => ({ lesson, length: 1, day: 'Mon', period: 1 })),
  });
  assertBilingual(Stecktafel.quickCheck(impossible).at(0));
  const suggestion = (await Stecktafel.solve(impossible, { threads: 1 })).explanation?.suggestion;
  assert.ok(suggestion);
  assertBilingual({ message: suggestion.message, german: suggestion.german.message });
  assertBilingual({ message: suggestion.breaks[0], german: suggestion.german.breaks[0] });
  console.log('done');
}

void main(process.argv[2]);
