import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Choice } from '../lib/hooks.ts';

/** A form's `onSubmit`, in place of the browser's own. */
export function withoutReload(submit: (form: HTMLFormElement) => void): (event: Event) => void {
  return (event) => {
    event.preventDefault();
    submit(event.currentTarget as HTMLFormElement);
  };
}

export function ModelPicker({ models, model, choose }: Choice): VNode {
  return (
    <label class="field">
      Model
      <select value={model?.name} onChange={(event) => choose(event.currentTarget.value)}>
        {models.map(({ name, ready }) => (
          <option key={name} value={name}>
            {ready ? name : `${name} (not ready)`}
          </option>
        ))}
      </select>
    </label>
  );
}

interface DropProps {
  label: string;
  multiple?: boolean;
  accept?: string;
  onFiles(files: File[]): void;
  children: ComponentChildren;
}

/** Takes files that are dropped on it, or chosen with its button. */
export function Drop({ label, multiple, accept, onFiles, children }: DropProps): VNode {
  const [over, setOver] = useState(false);
  const take = (files: FileList | null | undefined): void => {
    if (files?.length) onFiles([...files]);
  };
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the file input is the keyboard's way in
    <div
      class={over ? 'drop over' : 'drop'}
      onDragOver={(event) => {
        event.preventDefault();
        setOver(true);
      }}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        event.preventDefault();
        setOver(false);
        take(event.dataTransfer?.files);
      }}
    >
      {children}
      <label class="button">
        {label}
        <input
          class="unseen"
          type="file"
          multiple={multiple}
          accept={accept}
          onChange={({ currentTarget }) => {
            take(currentTarget.files);
            // Or choosing the same file again would not count as a change.
            currentTarget.value = '';
          }}
        />
      </label>
    </div>
  );
}

export function Command({ text }: { text: string }): VNode {
  const [label, setLabel] = useState('Copy');
  const copy = async (code: Element | null): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setLabel('Copied');
    } catch {
      // Browsers withhold the clipboard from pages served over plain HTTP.
      if (code) getSelection()?.selectAllChildren(code);
      setLabel('Selected');
    }
    setTimeout(() => setLabel('Copy'), 1500);
  };
  return (
    <div class="command">
      <pre>{text}</pre>
      <button
        type="button"
        class="small"
        aria-live="polite"
        onClick={(event) => void copy(event.currentTarget.previousElementSibling)}
      >
        {label}
      </button>
    </div>
  );
}
