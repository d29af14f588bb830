import { runBundle } from './bundle';

runBundle('solver');
