import { describeWith } from '@conch/testkit';
import { liveLog } from './observability/live-log.ts';
import { metrics } from './observability/metrics.ts';
import { otlp } from './observability/otlp.ts';
import { prometheus } from './observability/prometheus.ts';
import { setStage } from './observability/stage.ts';

describeWith(['triton', 'shared-memory'], 'observability', () => {
  const stage = setStage();
  metrics(stage);
  prometheus(stage);
  otlp(stage);
  liveLog(stage);
});
