import type { School } from './school/school';
import type { Timetable } from './school/timetable';
import { compile } from './problem/compile/compile';
import { type Evaluation, evaluateTimetable } from './problem/evaluation';
import type { Conflict } from './solver/explanation';
import { findConflicts } from './solver/diagnosis/counting';

export { parseSchool } from './school/check/school';
export { parseTimetable } from './school/check/timetable';
export { compareTimetables, type Difference, type Place } from './school/compare';
export type { Interval, Slot } from './school/fields';
export { InputError, type InputProblem } from './school/input-error';
export type * from './school/school';
export type { SessionReference, SessionRule } from './school/rule-schemas';
export type { Duty, PlacedSession, Timetable, TimetableInput } from './school/timetable';
export type { Language } from './language/languages';
export type { RuleName } from './problem/rules/list';
export { type Figures, figuresOfTimetable as figures } from './problem/advice/figures';
export { type PresetName, withPreset } from './school/presets';
export type { CostItem } from './problem/evaluate/assess';
export type { Evaluation } from './problem/evaluation';
export type { NamedSession, Violation } from './problem/violation';
export type { Conflict, Explanation, Suggestion } from './solver/explanation';
export { exportModel, type ModelFormat, type ModelOptions } from './solver/model/export';
export type { Method, SolveOptions } from './solver/options';
export type { ModelProgress } from './mip/progress';
export type { Stage, StageKind } from './solver/stage';
export type { ModelKind, SolvedModel } from './solver/statistics';
export type { Candidate, FinalStatus, Progress, SolveResult } from './solver/result';
export { solve, type SolveHooks } from './solver/solve';
export { exportSchool, exportTemplate, exportTimetable } from './formats/export';
export { type ImportedFiles, importTimetable, readFiles } from './formats/import';
export type { ImportChange } from './formats/merge/changes';
export { type Merged, readInto } from './formats/merge/merge';
export { readSchool, readTimetable, writeSchool, writeTimetable } from './formats/files';
export type { Exported, ExportOptions, Imported, ImportOptions, Note, View } from './formats/report';
export type { SourceFile } from './formats/source';

/** Judges a validated timetable by every rule, goal and relaxation of its school. */
export function evaluate(school: School, timetable: Timetable): Evaluation {
  return evaluateTimetable(compile(school), timetable);
}

/** The instant checks. Each conflict proves the school impossible; `solve` also looks deeper. */
export function quickCheck(school: School): Conflict[] {
  return findConflicts(compile(school));
}
