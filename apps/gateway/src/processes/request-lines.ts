import type { DestinationStream } from 'pino';

const gatherMs = 100;
const requestLineEnd = '"msg":"Request"}\n';

/**
 * Under load, ordinary requests' lines share a write of up to `maxBytes`, since each write wakes a
 * thread and then the log's reader. The first after a quiet spell goes at once, and so does any other line.
 */
export function gatherRequestLines(output: DestinationStream, maxBytes: number): DestinationStream {
  let held = '';
  let timer: NodeJS.Timeout | undefined;
  const flush = (): void => {
    if (held !== '') output.write(held);
    held = '';
  };
  const onTimer = (): void => {
    timer = held === '' ? undefined : timer?.refresh();
    flush();
  };
  process.prependListener('exit', flush);
  return {
    write(line) {
      if (Buffer.byteLength(held) + Buffer.byteLength(line) > maxBytes) flush();
      held += line;
      if (!timer || !line.endsWith(requestLineEnd)) flush();
      timer ??= setTimeout(onTimer, gatherMs).unref();
    },
  };
}
