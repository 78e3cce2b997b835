// Downloads what the suites need before they start, where progress shows and no hook times out.
import { findAbsence } from './parts.ts';
import { pythonEnv } from './python-env.ts';
import { installTriton } from './triton/install.ts';

await pythonEnv('reference');
if (!findAbsence(['triton'])) await installTriton();
