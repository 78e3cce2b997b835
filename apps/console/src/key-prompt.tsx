import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { connect, needsKey } from './lib/session.ts';
import { withoutReload } from './ui/controls.tsx';
import { Failure } from './ui/notices.tsx';

export function KeyPrompt({ onKey }: { onKey(key: string): void }): VNode {
  const [error, setError] = useState<Error>();
  const check = async (form: HTMLFormElement): Promise<void> => {
    const key = String(new FormData(form).get('key')).trim();
    if (needsKey(await connect(key).health()))
      throw new Error('Conch does not know that key. Check it and try again.');
    onKey(key);
  };
  const submit = withoutReload((form) => void check(form).catch(setError));
  return (
    <form class="card stack prompt" method="post" onSubmit={submit}>
      <h1>This Conch needs a key</h1>
      <p class="muted">
        It stays in this tab and is sent only to Conch, in a header. Whoever runs Conch can make one
        with <code>conch key</code>.
      </p>
      <label class="field">
        API key
        <input name="key" type="password" autocomplete="off" required />
      </label>
      <Failure error={error} />
      <button type="submit" class="primary">
        Continue
      </button>
    </form>
  );
}
