# Runs on the demo's face model: conch serve --config examples/custom/conch.yaml
models:
  focus:
    task: custom
    model: faces
    module: ./focus.mjs
    image: { size: 320, scale: 1 }
