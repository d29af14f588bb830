// Imported first, so that the solver loads on one core while the command loads on another.
import { warmUp } from '../solver/workers';

if (process.argv[2] === 'solve') warmUp();
