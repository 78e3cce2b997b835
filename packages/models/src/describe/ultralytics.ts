// The metadata that Ultralytics' exporter writes.
import { z } from 'zod';
import type { ModelFolder } from '../model-folder.ts';
import { Description } from './description.ts';
import { describeExactPixels } from './image-processor.ts';
import { parsePythonLiteral } from './python-literal.ts';

/** In an ONNX file every value is text. On a Triton model it may be either. */
function literal<Schema extends z.ZodType>(schema: Schema) {
  const parse = (value: unknown) => (typeof value === 'string' ? parsePythonLiteral(value) : value);
  return z.preprocess(parse, schema);
}

const ultralyticsMetadata = z.object({
  task: z.string(),
  names: literal(z.union([z.array(z.string()), z.record(z.string(), z.coerce.string())])),
  imgsz: literal(z.tuple([z.int(), z.int()])),
  head: z.string().default(''),
  description: z.string().default(''),
  kpt_shape: literal(z.tuple([z.int(), z.int()]).nullish()).optional(),
  channels: literal(z.int()).default(3),
  end2end: literal(z.boolean().nullish()).optional(),
  args: literal(z.object({ nms: z.boolean().nullish() }).optional()).optional(),
});

type Metadata = z.output<typeof ultralyticsMetadata>;

interface Head {
  /** Ultralytics' name for the task. */
  task: string;
  when?(metadata: Metadata): boolean;
  settings(metadata: Metadata): Record<string, unknown>;
  /** Besides the size. */
  image?(metadata: Metadata): Record<string, unknown>;
}

/** The first row that fits is taken. A head that none fits is refused by name. */
const heads: Head[] = [
  { task: 'detect', when: isRtDetr, settings: () => ({ task: 'detect', preset: 'rtdetr' }) },
  { task: 'segment', settings: () => ({ task: 'detect', preset: 'yolo-seg' }) },
  {
    task: 'pose',
    settings: ({ kpt_shape }) => ({
      task: 'detect',
      preset: 'yolo-pose',
      keypoints: kpt_shape ?? undefined,
    }),
  },
  {
    task: 'detect',
    settings: (metadata) => ({
      task: 'detect',
      preset: isEndToEnd(metadata) ? 'yolov10' : 'yolov8',
    }),
  },
  {
    task: 'classify',
    // The graph ends in its own softmax.
    settings: () => ({ task: 'classify', activation: 'none' }),
    image: ({ imgsz: [height, width] }) => ({
      fit: 'crop',
      resize: width === height ? { shortest_edge: width } : { width, height },
      filter: 'bilinear',
      scale: '1/255',
      mean: 0,
      std: 1,
    }),
  },
];

const origin = "Ultralytics' metadata";

export function describeUltralyticsFile(model: ModelFolder, description: Description): boolean {
  return describeUltralytics(model.graph?.metadata, description);
}

/** For the `metadata` parameter of a Triton model. Undefined if it is not Ultralytics'. */
export function describeUltralyticsParameter(text: string): Description | undefined {
  const description = new Description();
  return describeUltralytics(parsePythonLiteral(text), description) ? description : undefined;
}

function describeUltralytics(given: unknown, description: Description): boolean {
  const { data: metadata } = ultralyticsMetadata.safeParse(given);
  if (!metadata) return false;
  const { task, names, imgsz, channels } = metadata;
  const head = heads.find((row) => row.task === task && (row.when?.(metadata) ?? true));
  if (!head) description.refuse('task', `Conch has no task for Ultralytics' ${task} head.`);
  if (channels !== 3) description.refuse('image', `Its channels are ${channels}, not a photo's 3.`);

  description.set(origin, { ...head?.settings(metadata), labels: Object.values(names) });
  description.set(origin, { size: imgsz.toReversed(), ...head?.image?.(metadata) }, 'image');
  describeExactPixels(description);
  return true;
}

function isRtDetr({ head, description }: Metadata): boolean {
  return /rt-?detr/i.test(head || description);
}

/** Whether its boxes come finished. YOLOv10's exports are older than the `end2end` key. */
function isEndToEnd({ end2end, args, description }: Metadata): boolean {
  return Boolean(args?.nms || (end2end ?? /yolov10/i.test(description)));
}
