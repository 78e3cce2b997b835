import {
  type BatchSummary,
  errorBody,
  type Framing,
  type RowFormat,
  serverSentEvents,
  sseEvent,
} from '@conch/core/api';
import type { TableRequest } from '@conch/tasks/contracts';
import { csvWriter } from './csv.ts';
import { type Row, rowJson } from './row.ts';

type RowFraming = Framing<Row | BatchSummary>;

const progressEveryMs = 250;

const framings: Record<RowFormat, (task: string, request: TableRequest) => RowFraming> = {
  jsonl: () => ({
    contentType: 'application/jsonl; charset=utf-8',
    frame: (row) => `${rowJson(row)}\n`,
    // An empty line would break readers that parse every line. Space before a value does not.
    heartbeat: ' ',
    failure: (error) => `${JSON.stringify(errorBody(error))}\n`,
  }),

  sse() {
    const progress = { finished: 0, failed: 0 };
    let dueAt = 0;
    return {
      ...serverSentEvents,
      frame(row) {
        const event = `data: ${rowJson(row)}\n\n`;
        if ('done' in row) return event;
        progress.finished++;
        if ('error' in row) progress.failed++;
        if (performance.now() < dueAt) return event;
        dueAt = performance.now() + progressEveryMs;
        return event + sseEvent(progress, { name: 'progress' });
      },
    };
  },

  json() {
    let count = 0;
    const element = (json: string): string => `${count++ === 0 ? '' : ','}\n${json}`;
    return {
      contentType: 'application/json; charset=utf-8',
      opening: '[',
      frame: (row) => element(rowJson(row)),
      closing: '\n]\n',
      heartbeat: ' ',
      failure: (error) => `${element(JSON.stringify(errorBody(error)))}\n]\n`,
    };
  },

  csv(task, request) {
    const write = csvWriter(task, request);
    return {
      contentType: 'text/csv; charset=utf-8',
      // Without this mark, Excel reads the file in the machine's own code page.
      opening: '\uFEFF',
      extension: 'csv',
      frame: (row) => ('done' in row ? '' : write(row)),
    };
  },

  // Binary, so `Batches.toParquet` encodes the rows, and none is left to frame.
  parquet: () => ({
    contentType: 'application/vnd.apache.parquet',
    extension: 'parquet',
    frame: () => '',
  }),
};

/** A framing has state, so each reply needs its own. */
export function rowFraming(format: RowFormat, task: string, request: TableRequest): RowFraming {
  return framings[format](task, request);
}
