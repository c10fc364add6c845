import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { Workspace } from './workspace.ts';

let processMetrics: Registry | undefined;

/** Node's default metrics. Their collectors cannot be stopped, so they start on first use, and once in a process. */
function processRegistry(): Registry {
  if (!processMetrics) collectDefaultMetrics({ register: (processMetrics = new Registry()) });
  return processMetrics;
}

/** One process's Prometheus metrics. No label holds a name or a path. */
export class Metrics {
  requestsInFlight = 0;
  readonly #registry = new Registry();
  readonly durations = new Histogram({
    name: 'recension_request_duration_seconds',
    help: 'The time until a reply was sent. For a stream, until it ended.',
    labelNames: ['method', 'status'],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers: [this.#registry],
  });

  constructor(workspace: Workspace) {
    const gauge = (name: string, help: string, read: () => number) =>
      new Gauge({
        name: `recension_${name}`,
        help,
        registers: [this.#registry],
        collect() {
          this.set(read());
        },
      });
    gauge('requests_in_flight', 'Requests that are being answered.', () => this.requestsInFlight);
    gauge('event_streams', 'Open event streams.', () => workspace.outbox.feed.subscribers.size);
    gauge('passwords_waiting', 'Passwords that wait to be hashed.', () => workspace.passwords.queue.length);
    gauge('large_bodies_waiting', 'Large bodies that wait to be read.', () => workspace.largeBodies.length);
  }

  /** In Prometheus's text format. */
  async text(): Promise<string> {
    return (await Promise.all([this.#registry.metrics(), processRegistry().metrics()])).join('\n');
  }
}
