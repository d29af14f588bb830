import { Router } from 'express';
import { healthOf } from '../../store/health';
import { requireAdministrator } from '../../planning/access/actor';
import type { Gate } from './gate';

/** Liveness, readiness and metrics. */
export function operations(gate: Gate, isDraining: () => boolean): Router {
  const { planning, metrics } = gate.options;
  return Router()
    .get('/healthz', (_, response) => void response.json({ status: 'ok' }))
    .get('/readyz', async (_, response) => {
      const status = isDraining() ? 'draining' : await healthOf(planning.database, planning.dataFolder?.path);
      response.status(status === 'ok' ? 200 : 503).json({ status });
    })
    .get('/metrics', async (request, response) => {
      requireAdministrator((await gate.admit(request, request.headers.authorization)).actor);
      response.type(metrics.registry.contentType).send(await metrics.registry.metrics());
    });
}
