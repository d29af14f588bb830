/** One day's periods must fit into the bits of a small integer. */
export const MAX_PERIODS = 30;
export const MAX_DAYS = 60;
/** A set of kinds of week is such a mask too. */
export const MAX_WEEKS = 30;
/** Of one lesson. */
export const MAX_SESSIONS = 200;
/** Of one rule. */
export const MAX_WINDOWS = 500;
