# OpenProcessor's three models, on the Triton that it already uses. See docs/openprocessor.md.
backends: [127.0.0.1:8001]

models:
  yolov11_small_trt_end2end:
    task: detect
    preset: end2end
    boxes: normalized
    labels: coco
    image: { enlarge: false }

  mobileclip2_s2_image_encoder:
    task: embed_image
    image: { size: 256, fit: crop, scale: 1/255 }

  mobileclip2_s2_text_encoder:
    task: embed
    tokenizer: ./tokenizer.json # of openai/clip-vit-base-patch32
    max_length: 77
    long_text: truncate
    pad_id: 49407 # <|endoftext|>, which that tokenizer pads with
