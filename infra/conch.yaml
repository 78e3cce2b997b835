# The settings under Compose. Keys come from CONCH_API_KEYS.
backends: [triton:8001]
redis: redis://redis:6379
jobs: { dir: /var/lib/conch/jobs }
metrics: { port: 9464 } # not published, so Prometheus needs no key
limits: { tensor_memory: 1GB } # half of /dev/shm
models:
  yolo11s: { task: detect, preset: yolov8, labels: coco }
  resnet50: { task: classify }
