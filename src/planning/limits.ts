import { msg } from '../language/message';
import { InputError } from '../school/input-error';

const MEGABYTE = 1024 * 1024;

const DEFAULT_LIMITS = {
  bodyBytes: 48 * MEGABYTE,
  socketMessageBytes: 16 * MEGABYTE,
  fileMemoryMb: 2048,
  largeSchool: 2000,
  queryTokens: 100_000,
  queryFields: 1500,
  queryDepth: 16,
  queryCost: 1_000_000,
  requestBurst: 5000,
  requestsPerSecond: 500,
  linkBurst: 2000,
  linksPerSecond: 400,
  subscriptionsPerToken: 500,
  sockets: 5000,
  editsPerBatch: 2000,
  schoolsPerPlanner: 200,
  runSeconds: 3600,
  activeRunsPerSchool: 8,
  runsPerSchool: 1000,
  signInMinutes: 12 * 60,
};

export type Limits = typeof DEFAULT_LIMITS;

/** Each limit can be set by a variable: `runSeconds` by STECKTAFEL_LIMIT_RUN_SECONDS. */
export function readLimits(environment: NodeJS.ProcessEnv): Limits {
  const entries = Object.entries(DEFAULT_LIMITS).map(([name, fallback]) => {
    const variable = `STECKTAFEL_LIMIT_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
    const text = environment[variable];
    if (text && !/^[1-9]\d*$/.test(text))
      throw InputError.of(msg('must be a whole number above 0, not "{text}"', { text }), { field: variable });
    return [name, text ? Number(text) : fallback];
  });
  return Object.fromEntries(entries) as Limits;
}
