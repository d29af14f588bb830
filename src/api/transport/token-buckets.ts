import { LRUCache } from 'lru-cache';
import { msg } from '../../language/message';
import { Denial } from '../../planning/refusal';

/** A rate limit for each caller: a burst, and then so many a second. */
export class TokenBuckets {
  private readonly buckets = new LRUCache<string, { tokens: number; at: number }>({ max: 50_000 });

  constructor(
    private readonly burst: number,
    private readonly perSecond: number,
  ) {}

  /** Counts a request, or refuses it. */
  take(caller: string): void {
    const { burst, perSecond } = this;
    const at = performance.now();
    const bucket = this.buckets.get(caller);
    const tokens = bucket ? Math.min(burst, bucket.tokens + ((at - bucket.at) * perSecond) / 1000) : burst;
    if (tokens < 1)
      throw new Denial(
        'RATE_LIMITED',
        msg('Too many requests: the limit is a burst of {requestBurst}, then {requestsPerSecond} a second.', {
          requestBurst: burst,
          requestsPerSecond: perSecond,
        }),
      );
    this.buckets.set(caller, { tokens: tokens - 1, at });
  }
}
