import { warmUpImagePath } from '@conch/vision/pixels';
import { serveSteps } from './pool/serve-steps.ts';
import * as steps from './steps/index.ts';

await warmUpImagePath();

export default serveSteps(steps);
