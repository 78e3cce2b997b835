# Keys come from the secret conch-keys, and the backend from the layout.
redis: redis://redis:6379
jobs: { dir: /jobs }
metrics: { port: 9464 }
shutdown: { delay: 5s, timeout: 30s }
workers: 4 # the pod's CPU request
limits: { tensor_memory: 1GB }
models:
  yolo11s: { task: detect, preset: yolov8, labels: coco }
  resnet50: { task: classify }
