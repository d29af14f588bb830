import { Observable, useObservable } from './observable';

/** The address after the #, which no server or log sees. */
export type Route = Partial<
  Record<
    | 'school'
    | 'page'
    | 'view'
    | 'key'
    | 'week'
    | 'session'
    | 'mark'
    | 'kind'
    | 'open'
    | 'add'
    | 'run'
    | 'token'
    | 'failure'
    | 'invitation',
    string
  >
>;

const read = (): Route => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
export const route = new Observable(read());
addEventListener('hashchange', () => route.set(read()));

export const useRoute = (): Route => useObservable(route);

export function href(target: Route): string {
  return `#${new URLSearchParams(Object.entries(target).filter(([, value]) => value !== undefined))}`;
}

/** A place in the school that is open. */
export function within(target: Route): Route {
  return { school: route.value.school, week: route.value.week, ...target };
}

export function go(target: Route, how: 'pushState' | 'replaceState' = 'pushState'): void {
  history[how](null, '', href(target));
  route.set(read());
}
