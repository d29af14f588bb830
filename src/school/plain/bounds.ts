/** One day's periods must fit into the bits of a small integer. */
export const MAX_PERIODS = 30;
export const MAX_DAYS = 60;
/** Every week of a year can be its own kind, and a set of them still fits into the bits of a number. */
export const MAX_WEEKS = 53;
/** Of one lesson. */
export const MAX_SESSIONS = 200;
/** Of one rule. */
export const MAX_WINDOWS = 500;
/** In characters. */
export const LONGEST_KEY = 200;
export const LONGEST_TEXT = 1000;
