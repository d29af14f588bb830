/** What a limit may take beside its value and price. */
export const LIMIT_FIELDS = ['periods', 'least', 'windows'] as const;
export type LimitField = (typeof LIMIT_FIELDS)[number];
export type Use = 'required' | 'optional';
