import { msg } from '../../language/message';
import { inOneOf } from '../compile/demands';
import { roomNeedsOf } from '../problem';
import { type RelaxableRule, telling } from './rule';

export const roomCapacity: RelaxableRule = {
  title: msg('A room holds its pupils'),
  unit: 'Each session in a room that is too small.',
  explain: telling('the session {sessions} needs a room that holds all its pupils, but has {rooms}'),
  forSession(own, session, _, { rooms }) {
    const needs = roomNeedsOf(own);
    // How pupils divide between several rooms is not known, so capacity binds only a single one.
    if (needs.length !== 1) return false;
    const largeEnough = rooms.largeEnough(own.lesson, needs[0].candidates);
    return largeEnough.length < needs[0].candidates.length && inOneOf(session, largeEnough);
  },
};
