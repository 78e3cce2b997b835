import type { ConchClient, ModelMetadata, ModelUsage } from '@conch/client';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { curlFor } from '../lib/curl.ts';
import { useLoad } from '../lib/hooks.ts';
import { hasSample, type Model, type ViewProps } from '../lib/session.ts';
import { Command } from '../ui/controls.tsx';
import { Empty, Failure, Loading, Status } from '../ui/notices.tsx';
import { TryForm } from './try-form.tsx';

export function Models({ conch, health, usage, keyed }: ViewProps): VNode {
  const sample = useLoad(hasSample, []).value ?? false;
  return (
    <>
      {health.models.length === 0 && (
        <Empty title="No models are configured">
          Run <code>conch init --backend HOST:PORT</code> to write a conch.yaml from your server’s
          models, then start Conch again.
        </Empty>
      )}
      {health.models.map((model) => (
        <article key={model.name} class="card model">
          <header class="row">
            <h2>{model.name}</h2>
            <code class="tag">{model.task}</code>
            <Status is={model.ready ? 'ready' : 'not ready'} />
          </header>
          {model.ready ? (
            <Tensors conch={conch} model={model} />
          ) : (
            <Failure error={{ message: model.error ?? 'The model is not ready.' }} />
          )}
          {usage
            .filter((own) => own.model === model.name)
            .map((own) => (
              <Usage key={own.model} conch={conch} usage={own} keyed={keyed} sample={sample} />
            ))}
        </article>
      ))}
      <section class="card stack tight">
        <h2>Backends</h2>
        {health.backends.map(({ url, name, version, status, error, shared_memory }) => (
          <p key={url} class="row">
            <code>{url}</code>
            <span class="muted grow">
              {error ?? `${name} ${version} · shared memory ${shared_memory}`}
            </span>
            <Status is={status} />
          </p>
        ))}
      </section>
    </>
  );
}

interface UsageProps {
  conch: ConchClient;
  usage: ModelUsage;
  keyed: boolean;
  sample: boolean;
}

function Usage({ conch, usage, keyed, sample }: UsageProps): VNode {
  const [trying, setTrying] = useState(false);
  return (
    <div class="stack tight">
      <Command text={curlFor(usage, keyed, sample)} />
      {keyed && <small>Set CONCH_API_KEY to your key first.</small>}
      {!sample && usage.input === 'image' && <small>Run it beside a photo.jpg.</small>}
      {usage.input !== 'tensors' && (
        <details onToggle={({ currentTarget }) => setTrying(currentTarget.open)}>
          <summary>Try it here</summary>
          {trying && <TryForm conch={conch} usage={usage} />}
        </details>
      )}
    </div>
  );
}

function Tensors({ conch, model }: { conch: ConchClient; model: Model }): VNode {
  const { value, error } = useLoad((signal) => conch.modelMetadata(model.name, { signal }), []);
  if (error)
    return <p class="muted">Its tensors could not be read. The setting v2.models may hide them.</p>;
  if (!value) return <Loading>Reading its tensors…</Loading>;
  const rows = (side: string, tensors: ModelMetadata['inputs']) =>
    tensors.map(({ name, datatype, shape }, index) => (
      <tr key={side + name}>
        {index === 0 && (
          <th scope="row" rowSpan={tensors.length}>
            {side}
          </th>
        )}
        <td>{name}</td>
        <td class="muted">{datatype}</td>
        <td class="muted">[{shape.join(', ')}]</td>
      </tr>
    ));
  return (
    <table class="tensors" aria-label={`Tensors of ${model.name}`}>
      <tbody>{rows('In', value.inputs)}</tbody>
      <tbody>{rows('Out', value.outputs)}</tbody>
    </table>
  );
}
