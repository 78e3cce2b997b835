import { z } from 'zod';
import { byteCount, count, pathIn } from './values.ts';

export function batchSettings(folder: string) {
  return z.strictObject({
    upload: byteCount
      .prefault('10GB')
      .describe('The largest upload of many items, also once it is inflated or unzipped.'),
    spool: byteCount
      .prefault('20GB')
      .describe('The most disk that uploads waiting for their turn may take in one process.'),
    spool_dir: pathIn(folder)
      .optional()
      .describe("Where they wait. Defaults to the system's temporary folder."),
    open: count.default(32).describe('The most uploads of many items open in one process.'),
    concurrency: count.default(64).describe('The most backend calls in flight for one batch.'),
    total_concurrency: count.default(256).describe('The same for all batches of a process.'),
    memory: byteCount
      .prefault('32MB')
      .describe('The most that one batch holds of items and of rows not yet sent.'),
    total_memory: byteCount
      .prefault('128MB')
      .describe('The most that the running items of all batches of a process add up to.'),
    table_memory: byteCount
      .prefault('256MB')
      .describe(
        'The largest Parquet row group or Excel sheet once decompressed, and the most that those being read in a process add up to.',
      ),
  });
}
