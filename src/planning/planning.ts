import type { Database } from '../store/database';
import type { DataFolder } from '../store/embedded/data-folder';
import type { Jobs } from '../store/jobs';
import type { Log } from '../store/log';
import type { Notifications } from '../store/notifications';
import type { FileThreads } from './files/threads';
import type { Limits } from './limits';
import type { PublishedSchools } from './publish/published';
import type { SchoolStates } from './school-states';
import type { StreamLocks } from './stream-locks';

/** What the use cases work with. One process has one. */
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
