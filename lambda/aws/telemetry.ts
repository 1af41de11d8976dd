import { Logger } from '@aws-lambda-powertools/logger';
import { Metrics, MetricUnit } from '@aws-lambda-powertools/metrics';
import type { Problem } from '../jobs/state/record.ts';

type Metric =
  | 'FilesDerived'
  | 'FilesFailed'
  | 'PagesWritten'
  | 'PagesFailed'
  | 'MessagesFailed'
  | 'LoopsStopped';

const serviceName = process.env.POWERTOOLS_SERVICE_NAME || 'asb';
const metrics = new Metrics({
  serviceName,
  namespace: process.env.POWERTOOLS_METRICS_NAMESPACE || 'asb',
});

export const logger = new Logger({ serviceName });

export function count(metric: Metric, value = 1): void {
  if (value > 0) metrics.addMetric(metric, MetricUnit.Count, value);
}

export function flushMetrics(): void {
  if (metrics.hasStoredMetrics()) metrics.publishStoredMetrics();
}

/** A message's body, less its copy of facts or of a summary, which may hold GPS coordinates. */
export const loggable = (body = ''): string => body.replace(/,"copy":.*/s, '…').slice(0, 2000);

/** A broken template fails every page alike, and a few lines say as much as thousands. */
export function logProblems(problems: Problem[]): void {
  for (const { path, kind, message } of problems.slice(0, 10)) {
    logger[kind === 'note' ? 'info' : 'warn'](message, { path, kind, problems: problems.length });
  }
  count('PagesFailed', problems.filter(({ kind }) => kind === 'page').length);
}
