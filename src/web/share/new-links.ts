import { Kept } from '../kept';
import type { NewLink } from './slips';

/** By school. The server has only their hashes, so this window keeps them until it is closed. */
export const newLinks = new Kept<NewLink[]>(sessionStorage, 'stecktafel-links');
