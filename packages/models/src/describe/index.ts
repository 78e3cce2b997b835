import { type ModelFolder, recordFile } from '../model-folder.ts';
import { Description } from './description.ts';
import { describeGguf } from './gguf.ts';
import { describeSentenceTransformer } from './sentence-transformers.ts';
import { describeTimm } from './timm.ts';
import { describeTransformer } from './transformers.ts';
import { describeUltralyticsFile } from './ultralytics.ts';

/** Gives false, and adds nothing, if the model is not of its library. */
type Reader = (model: ModelFolder, description: Description) => boolean | Promise<boolean>;

/** What is inside the weights comes first. A config.json comes last, since most libraries write one. */
const readers: Reader[] = [
  describeGguf,
  describeUltralyticsFile,
  describeTimm,
  describeSentenceTransformer,
  describeTransformer,
];

/** Has no task and no refusal if the model has no description at all. */
export async function describe(model: ModelFolder): Promise<Description> {
  const description = new Description();
  for (const read of readers) if (await read(model, description)) break;

  const input = model.graph?.inputs[0];
  if (input?.datatype === 'UINT8') {
    // A graph that takes bytes scales them itself.
    for (const key of ['scale', 'mean', 'std']) description.settings.delete(`image.${key}`);
  } else if (description.exporter && input?.shape[3] === 3) {
    const reason = "Its ONNX file takes channels last, so it is not its library's own export";
    description.refuse('image', `${reason}, and its other files may not describe it.`);
  }
  description.set(recordFile, { revision: model.record?.revision });
  return description;
}
