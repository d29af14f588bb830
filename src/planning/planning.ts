import type { Database } from '../store/database';
import type { DataFolder } from '../store/embedded/data-folder';
import { Jobs } from '../store/jobs';
import type { Log } from '../store/log';
import { Notifications } from '../store/notifications';
import { FileThreads } from './files/threads';
import type { Limits } from './limits';
import { PublishedSchools } from './publish/published';
import { SchoolStates } from './school-states';
import { StreamLocks } from './stream-locks';

/** What the use cases work with. A thread has one. */
export interface Planning {
  database: Database;
  notifications: Notifications;
  jobs: Jobs;
  locks: StreamLocks;
  states: SchoolStates;
  published: PublishedSchools;
  files: FileThreads;
  limits: Limits;
  log: Log;
  /** Absent with DATABASE_URL. */
  dataFolder?: DataFolder;
}

/** Its jobs and notifications are not started yet. */
export function planningOn(database: Database, limits: Limits, dataFolder?: DataFolder): Planning {
  const notifications = new Notifications(database);
  const locks = new StreamLocks(database);
  const states = new SchoolStates(database, locks);
  const published = new PublishedSchools(database);
  notifications.listen('reconnected', () => {
    states.forgetAll();
    published.forgetAll();
  });
  const jobs = new Jobs(database, notifications);
  const files = new FileThreads(limits);
  return {
    database,
    notifications,
    jobs,
    locks,
    states,
    published,
    files,
    limits,
    log: database.log,
    dataFolder,
  };
}
