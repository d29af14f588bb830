/** What a run can be doing, and how `Progress.stage` says it. Programs read that text, so it must not change. */
const STAGE_TEXTS = {
  queued: 'queued',
  started: 'started',
  takenOver: 'taken over',
  stopped: 'stopped',
  finished: 'finished',
  start: 'start',
  place: 'place',
  repair: 'repair',
  improve: 'improve',
  refit: 'refit',
  proof: 'proof',
  bound: 'bound',
  bestAttempt: 'best attempt',
  core: 'core',
  mend: 'mend',
  firstTimetable: 'first timetable',
  roomsAndStandby: 'rooms and standby',
  wholeSchool: 'whole school',
  lookAhead: 'look-ahead',
  week: 'week',
  day: 'day',
  daysTogether: 'days together',
  priority: 'priority',
  classes: 'classes',
  complete: 'complete',
  lastResort: 'last resort',
};

export type StageKind = keyof typeof STAGE_TEXTS;

export interface Stage {
  kind: StageKind;
  /** For a day model of HiMIP, the day's name. */
  day?: string;
  /** For a submodel of SeMIP: its number from 1, and how many of its kind there are. */
  submodel?: number;
  submodels?: number;
  /** Set while what a submodel has left undone is being mended. */
  isMending?: boolean;
  /** How many sessions of earlier submodels that has moved. */
  freedSessions?: number;
  /** Set if an attempt has failed here: the keys of some teachers and classes for whom it has. */
  deadEndFor?: string[];
}

/** Such as "day Mon", "classes 2/4, mend" or "dead end in week for 5a". */
export function stageText({
  kind,
  day,
  submodel,
  submodels,
  isMending,
  freedSessions,
  deadEndFor,
}: Stage): string {
  let text = STAGE_TEXTS[kind];
  if (day !== undefined) text += ` ${day}`;
  if (submodel !== undefined) text += ` ${submodel}/${submodels}`;
  if (isMending) text += ', mend';
  if (freedSessions)
    text += `, ${freedSessions} earlier ${freedSessions === 1 ? 'session' : 'sessions'} freed`;
  if (!deadEndFor) return text;
  return deadEndFor.length > 0 ? `dead end in ${text} for ${deadEndFor.join(', ')}` : `dead end in ${text}`;
}
