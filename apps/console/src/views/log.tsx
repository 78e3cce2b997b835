import { ConchClientError, type LogEvent } from '@conch/client';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useLoad } from '../lib/hooks.ts';
import type { ViewProps } from '../lib/session.ts';
import { Empty, Failure, Loading } from '../ui/notices.tsx';

const mostLines = 500;
const reconnectMs = 2000;
/** Pino numbers them 10, 20 and so on. */
const levels = ['trace', 'debug', 'info', 'warn', 'error', 'fatal'];
const levelTones: Record<string, string> = { warn: 'wary', error: 'bad', fatal: 'bad' };

interface Line {
  id: string;
  time: string;
  level: string;
  message: string;
  details: string;
}

export function Log({ conch, active }: ViewProps): VNode {
  const [lines, setLines] = useState<Line[]>([]);
  const [filter, setFilter] = useState('');
  const [paused, setPaused] = useState(false);
  const [connected, setConnected] = useState(false);
  const [refused, setRefused] = useState(false);
  const follow = async (signal: AbortSignal): Promise<void> => {
    try {
      const events = await conch.logs({ signal });
      setConnected(true);
      // Every stream begins with the recent lines, and a restarted Conch numbers them afresh.
      let recent: Line[] = [];
      for await (const event of events) {
        recent = [lineOf(event), ...recent.slice(0, mostLines - 1)];
        setLines(recent);
      }
    } catch (error) {
      setRefused(error instanceof ConchClientError && error.code === 'admin_required');
      throw error;
    } finally {
      setConnected(false);
    }
  };
  const { error } = useLoad(active && !paused && !refused ? follow : undefined, [], reconnectMs);
  if (refused)
    return (
      <Empty title="The log needs an admin key">Choose “Forget key” above, and enter one.</Empty>
    );

  const shown = lines.filter(({ level, message, details }) =>
    `${level} ${message} ${details}`.toLowerCase().includes(filter.toLowerCase()),
  );
  return (
    <div class="card stack">
      <div class="row">
        <input
          class="grow"
          type="search"
          aria-label="Filter"
          placeholder="Filter by any text"
          value={filter}
          onInput={(event) => setFilter(event.currentTarget.value)}
        />
        <button type="button" onClick={() => setPaused(!paused)}>
          {paused ? 'Resume' : 'Pause'}
        </button>
      </div>
      {!connected && <Failure error={error} next="The log keeps trying." />}
      {lines.length === 0 && !error && <Loading>Waiting for the first line…</Loading>}
      {lines.length > 0 && shown.length === 0 && <p class="muted">No recent line has that text.</p>}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <ol class="log" tabIndex={0} aria-label="Log lines">
        {shown.map(({ id, time, level, message, details }) => (
          <li key={id}>
            <time class="muted">{time}</time>
            <span class={levelTones[level] ?? 'muted'}>{level}</span>
            <span>
              {message} <span class="muted">{details}</span>
            </span>
          </li>
        ))}
      </ol>
    </div>
  );
}

function lineOf({ event, id, data }: LogEvent): Line {
  if (event === 'dropped') {
    const message = `${data.lines} lines were left out`;
    return { id: `after ${id}`, time: '', level: 'warn', message, details: '' };
  }
  const { time, level, msg = '', pid: _pid, hostname: _hostname, request_id, ...fields } = data;
  return {
    id,
    time: new Date(time as string | number).toLocaleTimeString('en-GB'),
    level: levels[Number(level) / 10 - 1] ?? String(level),
    message: String(msg),
    // The id goes last, because it is long and says least.
    details: Object.entries(request_id ? { ...fields, request_id } : fields)
      .map(
        ([name, value]) => `${name}=${typeof value === 'string' ? value : JSON.stringify(value)}`,
      )
      .join(' '),
  };
}
