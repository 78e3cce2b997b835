// transformers' image processors, by what each does where preprocessor_config.json is silent.

export interface ProcessorDefaults {
  /** The model types that use it when their files name none. */
  modelTypes: string[];
  size: Record<string, number>;
  /** Whether a bare number for `size` is a square, and not a shortest edge. */
  square: boolean;
  /** Pillow's code. */
  resample: number;
  /** A class without one ignores `do_center_crop`. */
  crop_size?: number;
  /** ConvNext's rule: resize beyond `size` and crop to it, or from 384 on, stretch. */
  crop_pct?: number;
  /** A class without them never normalizes. */
  image_mean?: number[];
  image_std?: number[];
  do_normalize?: boolean;
  do_flip_channel_order?: boolean;
}

const halves = { image_mean: [0.5, 0.5, 0.5], image_std: [0.5, 0.5, 0.5] };
export const imagenet = { image_mean: [0.485, 0.456, 0.406], image_std: [0.229, 0.224, 0.225] };
const clip = {
  image_mean: [0.48145466, 0.4578275, 0.40821073],
  image_std: [0.26862954, 0.26130258, 0.27577711],
};
const [bilinear, bicubic] = [2, 3];

const stretched = (side: number) => ({ size: { height: side, width: side }, square: true });
const shortSide = (side: number) => ({ size: { shortest_edge: side }, square: false });

/** By the class's name, without `ImageProcessor` or `FeatureExtractor`. Any other is refused. */
export const imageProcessors: Record<string, ProcessorDefaults> = {
  ViT: {
    modelTypes: ['vit', 'vit_mae', 'vit_msn', 'swin', 'swinv2', 'swiftformer', 'ijepa'],
    ...stretched(224),
    resample: bilinear,
    ...halves,
  },
  DeiT: { modelTypes: ['deit'], ...stretched(256), crop_size: 224, resample: bicubic, ...halves },
  Beit: {
    modelTypes: ['beit', 'data2vec-vision'],
    ...stretched(256),
    crop_size: 224,
    resample: bicubic,
    ...halves,
  },
  ConvNext: {
    modelTypes: ['convnext', 'convnextv2', 'cvt', 'regnet', 'resnet'],
    ...shortSide(384),
    crop_pct: 0.875,
    resample: bilinear,
    ...halves,
  },
  CLIP: { modelTypes: ['clip'], ...shortSide(224), crop_size: 224, resample: bicubic, ...clip },
  Bit: {
    modelTypes: ['bit', 'dinov2', 'focalnet', 'hiera'],
    ...shortSide(224),
    crop_size: 224,
    resample: bicubic,
    ...clip,
  },
  Siglip: { modelTypes: ['siglip'], ...stretched(224), resample: bicubic, ...halves },
  MobileNetV1: {
    modelTypes: ['mobilenet_v1'],
    ...shortSide(256),
    crop_size: 224,
    resample: bilinear,
    ...halves,
  },
  MobileNetV2: {
    modelTypes: ['mobilenet_v2'],
    ...shortSide(256),
    crop_size: 224,
    resample: bilinear,
    ...halves,
  },
  MobileViT: {
    modelTypes: ['mobilevit', 'mobilevitv2'],
    ...shortSide(224),
    crop_size: 256,
    resample: bilinear,
    do_flip_channel_order: true,
  },
  Detr: {
    modelTypes: ['detr', 'table-transformer'],
    size: { shortest_edge: 800, longest_edge: 1333 },
    square: false,
    resample: bilinear,
    ...imagenet,
  },
  RTDetr: {
    modelTypes: ['rt_detr'],
    ...stretched(640),
    square: false,
    resample: bilinear,
    ...imagenet,
    do_normalize: false,
  },
  Segformer: { modelTypes: ['segformer'], ...stretched(512), resample: bilinear, ...imagenet },
};
