import { type Detection, type Mask, maskRuns, type Prediction } from '@conch/client';
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { counted, percent } from '../lib/format.ts';
import { useLoad, useModel } from '../lib/hooks.ts';
import { hasSample, sampleUrl, type ViewProps } from '../lib/session.ts';
import { Drop, ModelPicker } from '../ui/controls.tsx';
import { Failure, Loading, NoModel } from '../ui/notices.tsx';
import { Timing } from '../ui/timing.tsx';

/** Conch is asked once, for all that the slider can show. */
const lowestConfidence = 0.05;
/** A keypoint that is less likely is hidden, or outside the photo. */
const leastKeypointConfidence = 0.5;
const hueOf = (found: Prediction): string => `hue-${Math.abs(found.class) % 6}`;

type Finding = Prediction & Pick<Detection, 'predictions'>;

function nameOf({ class_name, predictions: [best] = [] }: Finding): string {
  return best ? `${class_name} (${best.class_name})` : class_name;
}

export function Photo({ conch, health, active }: ViewProps): VNode {
  const choice = useModel(health.models, ['detect', 'classify']);
  const { model } = choice;
  const classifiers = health.models.filter(({ task }) => task === 'classify');
  const [classify, setClassify] = useState('');
  const [photo, setPhoto] = useState<File>();
  const [confidence, setConfidence] = useState(0.25);
  const [sampleError, setSampleError] = useState<Error>();
  const sample = useLoad(hasSample, []).value;
  const { value, error, busy } = useLoad(
    photo &&
      model &&
      (async (signal) => {
        // A cached answer would have no phases to show.
        const options = { model: model.name, signal, cache: false };
        if (model.task === 'classify') return conch.classify(photo, options);
        const asked = { confidence: lowestConfidence, classify: classify || undefined };
        return conch.detect(photo, { ...options, ...asked });
      }),
    [photo, model?.name, model?.ready, classify],
  );
  useEffect(() => {
    const paste = ({ clipboardData }: ClipboardEvent): void => {
      if (active && clipboardData?.files[0]) setPhoto(clipboardData.files[0]);
    };
    document.addEventListener('paste', paste);
    return () => document.removeEventListener('paste', paste);
  }, [active]);
  if (!model) return <NoModel task="detect" />;

  const trySample = async (): Promise<void> =>
    setPhoto(new File([await (await fetch(sampleUrl)).blob()], 'astronaut.png'));
  const reply = busy || error ? undefined : value;
  const detected = reply && 'detections' in reply ? reply.detections : [];
  const boxes = detected.filter((box) => box.confidence >= confidence);
  const findings = reply && 'predictions' in reply ? reply.predictions : boxes;
  return (
    <div class="split">
      <Drop
        label={photo ? 'Choose another' : 'Choose a photo'}
        accept="image/*"
        onFiles={([file]) => setPhoto(file)}
      >
        {photo ? <Picture photo={photo} boxes={boxes} /> : <h2>Drop or paste a photo</h2>}
        {photo && (
          <small class="grow">
            {photo.name}
            {reply && ` · ${reply.image.width}×${reply.image.height}`}
          </small>
        )}
        {!photo && sample && (
          <button
            type="button"
            class="primary"
            onClick={() => void trySample().catch(setSampleError)}
          >
            Try a sample
          </button>
        )}
      </Drop>
      <div class="card stack">
        <ModelPicker {...choice} />
        {model.task === 'detect' && (
          <label class="field">
            <span class="spread">
              Confidence <span>{percent(confidence)} or more</span>
            </span>
            <input
              type="range"
              min={lowestConfidence}
              max={1}
              step={0.01}
              value={confidence}
              onInput={(event) => setConfidence(event.currentTarget.valueAsNumber)}
            />
          </label>
        )}
        {model.task === 'detect' && classifiers.length > 0 && (
          <label class="field">
            Classify each box
            <select value={classify} onChange={(event) => setClassify(event.currentTarget.value)}>
              <option value="">No</option>
              {classifiers.map(({ name }) => (
                <option key={name}>{name}</option>
              ))}
            </select>
          </label>
        )}
        {!photo && <p class="muted">What the model finds will be listed here.</p>}
        {busy && <Loading>Looking…</Loading>}
        <Failure error={photo ? error : sampleError} next="Try another photo or model." />
        {reply && (
          <Findings
            findings={findings}
            noun={model.task === 'detect' ? 'detection' : 'prediction'}
          />
        )}
        {reply && <Timing meta={reply.meta} />}
      </div>
    </div>
  );
}

function Picture({ photo, boxes }: { photo: File; boxes: Detection[] }): VNode {
  const url = useMemo(() => URL.createObjectURL(photo), [photo]);
  const [unreadable, setUnreadable] = useState<string>();
  useEffect(() => () => URL.revokeObjectURL(url), [url]);
  if (unreadable === url) return <h2>This browser cannot show the file</h2>;
  const place = ({ x1, y1, x2, y2 }: Detection) => ({
    inset: [y1, 1 - x2, 1 - y2, x1].map((side) => `${100 * side}%`).join(' '),
  });
  return (
    <div class="stage">
      <div class="picture">
        <img src={url} alt={photo.name} onError={() => setUnreadable(url)} />
        {boxes.map(
          (box, index) => box.mask && <MaskShape key={index} mask={box.mask} hue={hueOf(box)} />,
        )}
        {boxes.toReversed().map((box, index) => (
          <div key={index} class={`box ${hueOf(box)}`} style={place(box)} aria-hidden="true">
            <span class={`${box.y1 < 0.06 ? 'inside' : ''} ${box.x1 > 0.75 ? 'leftward' : ''}`}>
              {nameOf(box)} {percent(box.confidence)}
            </span>
          </div>
        ))}
        <svg class="keypoints" aria-hidden="true">
          {boxes.flatMap((box) =>
            box.keypoints
              ?.filter(({ confidence }) => confidence >= leastKeypointConfidence)
              .map(({ x, y }, index) => (
                <circle
                  key={index}
                  class={hueOf(box)}
                  cx={`${100 * x}%`}
                  cy={`${100 * y}%`}
                  r="3.5"
                />
              )),
          )}
        </svg>
      </div>
    </div>
  );
}

function MaskShape({ mask, hue }: { mask: Mask; hue: string }): VNode {
  const [height, width] = mask.size;
  const path = useMemo(
    () =>
      Array.from(maskRuns(mask), ({ x, top, bottom }) => `M${x} ${top}h1V${bottom}h-1z`).join(''),
    [mask],
  );
  return (
    <svg
      class={`mask ${hue}`}
      viewBox={`0 0 ${width} ${height}`}
      preserveAspectRatio="none"
      aria-hidden="true"
    >
      <path d={path} />
    </svg>
  );
}

function Findings({ findings, noun }: { findings: Finding[]; noun: string }): VNode {
  return (
    <section class="stack tight">
      <h2 aria-live="polite">{counted(findings.length, noun)}</h2>
      {findings.length === 0 && <p class="muted">Lower the confidence, or try another photo.</p>}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <ul class="findings" tabIndex={0} aria-label="Findings">
        {findings.map((found, index) => (
          <li key={index} class={hueOf(found)}>
            <span>{nameOf(found)}</span>
            <progress value={found.confidence} aria-hidden="true" />
            <span>{percent(found.confidence)}</span>
          </li>
        ))}
      </ul>
    </section>
  );
}
