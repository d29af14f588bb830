#!/usr/bin/env node
import { createRequire } from 'node:module';
import { warmUp } from '../solver/workers';

const isSolving = process.argv[2] === 'solve';
// The solver loads on one core while the command loads on another.
if (isSolving) warmUp();
// On a small school, opening some 250 files takes as long as solving. The bundle is the same code in one.
createRequire(__filename)(isSolving ? '../bundle/program.js' : './program.js');
