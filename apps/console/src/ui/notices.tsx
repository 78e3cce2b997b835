import type { ComponentChildren, VNode } from 'preact';

export function Empty(props: { title: string; children: ComponentChildren }): VNode {
  return (
    <div class="empty">
      <h2>{props.title}</h2>
      <p>{props.children}</p>
    </div>
  );
}

export function NoModel({ task }: { task: string }): VNode {
  return (
    <Empty title="No model for this yet">
      Add one with <code>task: {task}</code> to conch.yaml. <code>conch init</code> proposes the
      settings for the models on your server.
    </Empty>
  );
}

export function Loading({ children }: { children: ComponentChildren }): VNode {
  return (
    <p class="loading" role="status">
      {children}
    </p>
  );
}

/** Conch's messages name the cause. `next` says what to do about it. */
export function Failure(props: { error?: { message: string }; next?: string }): VNode | null {
  if (!props.error) return null;
  return (
    <p class="failure" role="alert">
      {props.error.message} {props.next}
    </p>
  );
}

const tones: Record<string, string> = {
  healthy: 'good',
  ready: 'good',
  completed: 'good',
  degraded: 'wary',
  running: 'wary',
  unhealthy: 'bad',
  unreachable: 'bad',
  'not ready': 'bad',
  failed: 'bad',
};

export function Status({ is }: { is: string }): VNode {
  return <span class={`status ${tones[is] ?? ''}`}>{is}</span>;
}
