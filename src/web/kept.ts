import { Observable } from './observable';

/** Values by name that outlast a reload. Where the browser's storage is full, they last as long as the page. */
export class Kept<Value> extends Observable<Partial<Record<string, Value>>> {
  constructor(
    private readonly storage: Storage,
    private readonly key: string,
  ) {
    const read = (): Record<string, Value> =>
      JSON.parse(storage.getItem(key) ?? '{}') as Record<string, Value>;
    super(read());
    addEventListener('storage', (event) => event.key === key && this.set(read()));
  }

  /** Undefined forgets it. */
  keep(name: string, value: Value | undefined): void {
    const entries = Object.entries({ ...this.value, [name]: value });
    this.set(Object.fromEntries(entries.filter(([, own]) => own !== undefined)));
    try {
      this.storage.setItem(this.key, JSON.stringify(this.value));
    } catch {
      addEventListener('beforeunload', warn);
    }
  }

  forgetAll(): void {
    this.storage.removeItem(this.key);
    this.set({});
  }
}

function warn(event: Event): void {
  event.preventDefault();
}
