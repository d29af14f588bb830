import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Planning } from '../../planning/planning';
import type { RunWorker } from '../../planning/runs/worker';

export class Metrics {
  readonly registry = new Registry();
  readonly operations: Histogram<'transport' | 'type'>;
  readonly errors: Counter<'code'>;
  /** Replaced where the process serves sockets. */
  countSubscriptions = (): number => 0;

  constructor({ database }: Planning, worker: RunWorker | undefined) {
    const registers = [this.registry];
    collectDefaultMetrics({ register: this.registry });
    this.operations = new Histogram({
      registers,
      name: 'stecktafel_operation_seconds',
      help: 'Time to answer a query or mutation.',
      labelNames: ['transport', 'type'],
    });
    this.errors = new Counter({
      registers,
      name: 'stecktafel_errors_total',
      help: 'GraphQL errors sent.',
      labelNames: ['code'],
    });
    const subscriptions: Gauge = new Gauge({
      registers,
      name: 'stecktafel_subscriptions',
      help: 'Open operations on WebSockets.',
      collect: () => subscriptions.set(this.countSubscriptions()),
    });
    new Gauge({
      registers,
      name: 'stecktafel_active_runs',
      help: 'Runs that this process is solving.',
      collect(): void {
        this.set(worker?.active() ?? 0);
      },
    });
    new Counter({
      registers,
      name: 'stecktafel_sql_statements_total',
      help: 'SQL statements sent, apart from those of housekeeping.',
      collect(): void {
        this.reset();
        this.inc(database.statements);
      },
    });
  }
}
