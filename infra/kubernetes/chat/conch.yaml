# Keys come from the secret conch-keys, and the backend from the layout.
redis: redis://redis:6379
jobs: { dir: /jobs }
metrics: { port: 9464 }
shutdown: { delay: 5s, timeout: 30s }
workers: 4 # the pod's CPU request
models:
  # Name your model's own template: see docs/chat.md.
  chat: { task: generate, model: vllm_model, preset: vllm, chat_template: chatml }
