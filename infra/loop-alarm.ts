import { Stack } from 'aws-cdk-lib';
import { type Alarm, Metric, TreatMissingData } from 'aws-cdk-lib/aws-cloudwatch';
import type { Construct } from 'constructs';

/** Lambda's own guard against loops is off, so the handler counts each message's hops itself. */
export function loopAlarm(scope: Construct): Alarm {
  return new Metric({
    namespace: 'asb',
    metricName: 'LoopsStopped',
    dimensionsMap: { service: Stack.of(scope).stackName },
    statistic: 'Sum',
  }).createAlarm(scope, 'Looping', {
    threshold: 1,
    evaluationPeriods: 1,
    treatMissingData: TreatMissingData.NOT_BREACHING,
    alarmDescription:
      "A chain of messages did not end, and was stopped. The functions' logs name it.",
  });
}
