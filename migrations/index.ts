import type { MigrationInterface } from 'typeorm';
import { Initial1797750000000 } from './1797750000000-initial';
import { Publishing1797760000000 } from './1797760000000-publishing';
import { WeeksAndCourses1798100000000 } from './1798100000000-weeks-and-courses';
import { FairnessAndStaffing1798200000000 } from './1798200000000-fairness-and-staffing';
import { AccountsAndPrivacy1798300000000 } from './1798300000000-accounts-and-privacy';
import { ReplacedPublications1798400000000 } from './1798400000000-replaced-publications';
import { PupilsGoals1798500000000 } from './1798500000000-pupils-goals';
import { StreamsAndKindsOfRun1798600000000 } from './1798600000000-streams-and-kinds-of-run';
import { MoreReplacedPublications1798700000000 } from './1798700000000-more-replaced-publications';
import { SolvedModels1798800000000 } from './1798800000000-solved-models';

/** In order. A released migration is never edited; a change is a new one at the end. */
export const MIGRATIONS: (new () => MigrationInterface)[] = [
  Initial1797750000000,
  Publishing1797760000000,
  WeeksAndCourses1798100000000,
  FairnessAndStaffing1798200000000,
  AccountsAndPrivacy1798300000000,
  ReplacedPublications1798400000000,
  PupilsGoals1798500000000,
  StreamsAndKindsOfRun1798600000000,
  MoreReplacedPublications1798700000000,
  SolvedModels1798800000000,
];
