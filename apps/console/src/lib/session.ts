import { ConchClient, type HealthReply, type ModelUsage } from '@conch/client';

export type Model = HealthReply['models'][number];

/** What every view is given. A view that was opened stays mounted, and so keeps its work. */
export interface ViewProps {
  conch: ConchClient;
  health: HealthReply;
  /** How to call each model. */
  usage: ModelUsage[];
  active: boolean;
  keyed: boolean;
}

/** The page's own folder, so that a proxy may put any path before it. */
export const baseUrl = `${location.origin}${location.pathname.replace(/\/[^/]*$/, '')}`;
export const sampleUrl = `${baseUrl}/console/sample.png`;

export function connect(apiKey: string): ConchClient {
  // Someone is watching, and would rather see a failure than wait out its retries.
  return new ConchClient({ url: baseUrl, apiKey, retries: 0 });
}

/** Conch always has a backend, and names none to a caller without a valid key. */
export function needsKey({ backends }: HealthReply): boolean {
  return backends.length === 0;
}

export async function hasSample(signal: AbortSignal): Promise<boolean> {
  return (await fetch(sampleUrl, { method: 'HEAD', signal })).status === 200;
}

const keyName = `conch key ${baseUrl}`;

/** Lasts as long as the tab. A browser that forbids storage asks again after a reload. */
export const storedKey = {
  read(): string {
    try {
      return sessionStorage.getItem(keyName) ?? '';
    } catch {
      return '';
    }
  },
  write(key: string): void {
    try {
      sessionStorage.setItem(keyName, key);
    } catch {
      // The page still holds it.
    }
  },
};
