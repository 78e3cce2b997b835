import type { Kind } from './kind.ts';
import { classify } from './kinds/classify.ts';
import { classifyText } from './kinds/classify-text.ts';
import { crops } from './kinds/crops.ts';
import { detect } from './kinds/detect.ts';
import { embed } from './kinds/embed.ts';
import { embedImage } from './kinds/embed-image.ts';
import { rerank } from './kinds/rerank.ts';

/** Each source is served with no written settings. A new kind is a file in `kinds` and a script in ../python. */
export const cases: { source: string; second?: string; kind: Kind }[] = [
  { source: 'microsoft/resnet-50', kind: classify('transformers') },
  { source: 'google/vit-base-patch16-224', kind: classify('transformers') },
  { source: 'timm/resnet18.a1_in1k', kind: classify('timm') },
  { source: 'facebook/dinov2-small', kind: embedImage },
  { source: 'facebook/detr-resnet-50', kind: detect },
  { source: 'facebook/detr-resnet-50', second: 'microsoft/resnet-50', kind: crops('resnet-50') },
  { source: 'intfloat/e5-small-v2', kind: embed() },
  { source: 'sentence-transformers/all-mpnet-base-v2', kind: embed() },
  { source: 'sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2', kind: embed() },
  { source: 'Xenova/all-MiniLM-L6-v2', kind: embed('sentence-transformers/all-MiniLM-L6-v2') },
  { source: 'cross-encoder/ms-marco-MiniLM-L6-v2', kind: rerank },
  { source: 'distilbert/distilbert-base-uncased-finetuned-sst-2-english', kind: classifyText },
];
