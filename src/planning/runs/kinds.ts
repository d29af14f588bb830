import type { RunKindName } from '../../store/tables/runs';
import type { RunKind } from './kind';
import { adoptTimetable } from './timetable/adopt';
import { solveTimetable } from './timetable/solve';

export const RUN_KINDS: { [Kind in RunKindName]: RunKind<Kind> } = {
  timetable: {
    capabilities: { read: 'read', control: 'solve' },
    solve: solveTimetable,
    adopt: adoptTimetable,
  },
};
