// The search's settings, the same for every school. `npm run bench -- tune` tries others.
// Temperatures are in breaches while repairing, and in units of the cheaper goal while improving.

const placing = {
  /** A rule is broken, rather than its other session evicted, once that has been placed this often. */
  patience: 20,
  /** For this many steps, a session that was just placed is hard to evict. */
  tabu: 2,
  /** What a start would evict counts for up to this share more, by chance. */
  noise: 0.2,
  /** The chance of a random start. */
  walk: 0.002,
  /** A session's first weight is its size to this power. */
  sizePower: 0.5,
  /** Placings for each session, after which the evicted are left to repair. */
  placings: 2.5,
};

/** The chances of each kind of proposal. */
const proposing = {
  /** That a chain may be of any length, and may repeat subjects in a day. */
  longChain: 0.04,
  /** That a session takes the one after it along. */
  companion: 0.07,
  /** That it stays on its day. */
  sameDay: 0.22,
  /** That an unplaced session goes where one of its teachers or classes is free. */
  intoHole: 0.7,
  /** That a placed one does. */
  intoFree: 0.35,
  /** That a chain which may unplace a session may unplace any number. */
  evictMany: 0.45,
  /** That placing an unplaced session may unplace any number. */
  insertMany: 0.22,
  /** That a chain which may unplace a session does so early. */
  cut: 0.4,
  /** That a session leaves a bad day, rather than another entering it. */
  leave: 0.5,
  /** That a lesson gets another teacher rather than another time, where teachers are picked. */
  restaff: 0.14,
  /** That a chain moves what is in the way of a picked teacher or a shared room, rather than look for another. */
  keepAssignments: 0.75,
  /** That a chain divides a free double of which only half is in its way. */
  divide: 0.7,
  /** That it makes a double of two singles that it has put side by side. */
  joinNeighbours: 0.95,
  /** That a double is made by moving a single next to another, rather than anywhere. */
  join: 0.8,
};

const weighting = {
  /** An unplaced session weighs this, times its size to that power. */
  unplacedWeight: 1.5,
  unplacedPower: 0.6,
  /** The weight of a rule on some sessions, against 1 for one on a teacher's or class's days. */
  sessionsWeight: 1.3,
  /** The weight of a session that lacks a room. */
  missingRoomWeight: 4,
  /** How much of a raise goes to the terms of the same kind on the same lesson. */
  sameLessonShare: 0.65,
  /** Where a day too many is used: what each period of the lightest day, after its first, weighs against a breach. */
  furtherPeriod: 0.7,
  /** Proposals between two adjustments, and more for each broken term. */
  interval: 200,
  intervalPerBreach: 16,
};

/** What repairing and improving each have their own values of. */
export interface StageSettings {
  /** The most sessions in a chain that is not a long one. */
  chainLength: number;
  /** The chance that a chain may put a subject twice on a day. */
  repeat: number;
  /** The chance that it may unplace a session, and whether that can be one which a rule ties to others. */
  evict: number;
  evictsTied: boolean;
  /** At each adjustment, a broken term gains this multiple of its first weight, and all lose that share of their gain. */
  raise: number;
  fade: number;
}

const repairing = {
  chainLength: 30,
  repeat: 0.16,
  evict: 0.19,
  evictsTied: true,
  raise: 0.4,
  fade: 0.0015,
  /** By how much a proposal that is still taken makes the weighted breaches worse, on average. */
  temperature: 0.2,
  /** The share of proposals that aim at a broken term. */
  aim: 0.9,
  /** The chance, between two adjustments of the weights, of trying to take a broken term's sessions out. */
  clear: 0.5,
  /** Proposals for each session without a new best, before it starts afresh, and how that grows each time. */
  stall: 300,
  stallGrowth: 1.5,
  /** What a move weighs against a breach in a re-solve. */
  moveRegard: 0.2,
};

/** Quick restarts and a short memory suit most schools. Others need neither, so repairing takes turns with these values. */
const persisting = {
  /** It goes over to them after this many proposals for each session, and back at its next stall. */
  after: 3000,
  raise: 1.5,
  fade: 0,
  stall: 3000,
};

const improving = {
  chainLength: 14,
  repeat: 0.3,
  evict: 0.1,
  evictsTied: false,
  raise: 0.3,
  fade: 0.0014,
  /** The shares of proposals that aim at a broken term, and of the others at one with a cost. */
  aimBroken: 0.62,
  aimCostly: 0.27,
  /** The share of the time for which the timetable should be valid, and how fast the penalty for breaches follows that. */
  validShare: 0.35,
  adapt: 0.003,
  /** A breach never costs less than this many of the price that the temperature is fitted to. */
  leastPenalty: 0.9,
  /** After this many proposals without a valid timetable, it goes back to the last one. */
  mostInvalidSteps: 100_000,
  /** What each further period of a priced day too many weighs against that price. It fades until this share of a cooling. */
  auxiliaryWeight: 0.55,
  auxiliaryUntil: 0.8,
};

const cooling = {
  /** The temperatures between which the goals are resolved. */
  hot: 0.45,
  cold: 0.09,
  /** Where some prices are far above the goals', a cooling begins at this share of the highest. */
  topShare: 0.14,
  /** The share of a cooling that is then spent above the goals' own temperature. */
  hotShare: 0.25,
  /** It begins higher where a timetable's cost is mostly from dear breaches, and stays up there for up to this share. */
  aboveTypical: 1.5,
  mostHotShare: 0.72,
  /** The first temperature of a re-solve, in moves. */
  moveHot: 0.6,
};

export const TUNING = { placing, proposing, weighting, repairing, persisting, improving, cooling };
export type Tuning = typeof TUNING;

/** Taking sessions out, and persisting, help some schools and hold up others. So every second thread differs in them. */
export function tuningOfThread(index: number, tuning = TUNING): Tuning {
  if (index % 2 === 0) return tuning;
  return {
    ...tuning,
    repairing: { ...tuning.repairing, evictsTied: false },
    persisting: { ...tuning.persisting, after: tuning.persisting.after / 5 },
    improving: { ...tuning.improving, evict: 3 * tuning.improving.evict },
  };
}
