import type { Client, CombinedError } from 'urql';
import { isOffline } from '../api/connection';
import {
  CapabilitiesDocument,
  ChangesDocument,
  type ChangesSubscription,
  type EntityKind,
  SchoolDocument,
} from '../api/generated';
import { language } from '../language';
import { Observable } from '../observable';
import { Catalogue } from './catalogue';
import { type Data, type Lesson, lessonsOf, type Live, type Session, sessionsOf } from './model';

const TIMETABLE_KINDS: EntityKind[] = ['PLACEMENTS', 'DUTIES', 'FIXINGS'];
const RETRY_MS = 3000;

export interface Snapshot {
  data: Data;
  live: Live;
  lessons: Map<string, Lesson>;
  sessions: Session[];
  catalogue: Catalogue;
}

export interface Loading {
  snapshot?: Snapshot;
  error?: CombinedError;
  isGone?: boolean;
}

/** Keeps one school current: its change log says when to read again, and whether the timetable is enough. */
export class LiveSchool {
  readonly state = new Observable<Loading>({});
  private dataRevision = 0;
  private needsData = true;
  private reading: Promise<void> = Promise.resolve();
  private waiting: Promise<void> | undefined;
  private changes: { unsubscribe(): void } | undefined;
  private retry: number | undefined;
  private isOpen = false;

  constructor(
    private readonly client: Client,
    private readonly id: string,
    private readonly onChange: (change: ChangesSubscription['schoolChanges']) => void,
  ) {}

  /** Returns how to close it. */
  open(): () => void {
    this.isOpen = true;
    void this.refresh(true);
    // Reading again also finds out whether the token or the role has changed meanwhile.
    const unsubscribe = isOffline.subscribe(() => void this.refresh(true));
    const rights = this.client.subscription(CapabilitiesDocument, { id: this.id }).subscribe(({ data }) => {
      const known = this.state.value.snapshot?.data.capabilities;
      if (known && known.join() !== data?.schoolCapabilities.join()) void this.refresh(true);
    });
    return () => {
      this.isOpen = false;
      rights.unsubscribe();
      unsubscribe();
      clearTimeout(this.retry);
      this.changes?.unsubscribe();
    };
  }

  /** Resolves once a reading that began after this call is in. Calls during a reading share the next one. */
  refresh(withData = false): Promise<void> {
    this.needsData ||= withData;
    return (this.waiting ??= this.reading =
      this.reading.then(() => {
        this.waiting = undefined;
        return this.read();
      }));
  }

  private async read(): Promise<void> {
    const withData = this.needsData;
    this.needsData = false;
    const { data: answer, error } = await this.client.query(SchoolDocument, {
      id: this.id,
      language,
      withData,
    });
    if (!this.isOpen) return;
    const earlier = this.state.value.snapshot;
    if (error) {
      this.state.set({ snapshot: earlier, error });
      return this.tryAgain();
    }
    const data = answer?.data ?? earlier?.data;
    const live = answer?.school;
    if (!answer || !live || !data) return this.state.set({ isGone: true });
    this.dataRevision = answer.data?.revision ?? this.dataRevision;
    const lessons = data === earlier?.data ? earlier.lessons : lessonsOf(data);
    const catalogue = earlier?.catalogue ?? new Catalogue(answer.catalogue, answer.presets);
    this.state.set({
      snapshot: { data, live, lessons, catalogue, sessions: sessionsOf(live.workingTimetable, lessons) },
    });
    this.changes ??= this.follow(Math.min(live.revision, this.dataRevision));
  }

  private tryAgain(): void {
    clearTimeout(this.retry);
    this.retry = window.setTimeout(() => void this.refresh(true), RETRY_MS);
  }

  private follow(after: number): { unsubscribe(): void } {
    let seen = after;
    return this.client
      .subscription(ChangesDocument, { id: this.id, after, language })
      .subscribe(({ data, error }) => {
        const change = data?.schoolChanges;
        if (error || !change) {
          // It has ended: the school may be gone, or the planner's right to it.
          this.changes?.unsubscribe();
          this.changes = undefined;
          return this.tryAgain();
        }
        // After a reconnect, the log is replayed from where this subscription began.
        if (change.revision <= seen) return;
        seen = change.revision;
        this.onChange(change);
        const needsData =
          change.revision > this.dataRevision && change.kinds.some((kind) => !TIMETABLE_KINDS.includes(kind));
        if (needsData || change.revision > (this.state.value.snapshot?.live.revision ?? 0))
          void this.refresh(needsData);
      });
  }
}
