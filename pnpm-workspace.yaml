packages:
  - apps/*
  - packages/*
  - bench
  - conformance
  - infra

updateNotifier: false
# scripts/toolchain.mjs installs before every command.
verifyDepsBeforeRun: false
# pnpm runs on the machine's Node, but what it installs runs on the one in devDependencies.
nodeVersion: 24.11.0

# For tests, wherever they are. The root package.json cannot list them: npm fails on `workspace:`.
publicHoistPattern:
  - "@conch/assets"
  - "@conch/testkit"

# The bundled engine runs on the CPU, and these weigh hundreds of megabytes.
overrides:
  "@node-llama-cpp/linux-x64-cuda": "-"
  "@node-llama-cpp/linux-x64-cuda-ext": "-"
  "@node-llama-cpp/linux-x64-vulkan": "-"
  "@node-llama-cpp/win-x64-cuda": "-"
  "@node-llama-cpp/win-x64-cuda-ext": "-"
  "@node-llama-cpp/win-x64-vulkan": "-"

# Every native part ships prebuilt inside its package. Only Node's own script has work to do.
allowBuilds:
  node: true
  "@bufbuild/buf": false
  "@julusian/jpeg-turbo": false
  esbuild: false
  koffi: false
  msgpackr-extract: false
  node-llama-cpp: false # would fetch and compile llama.cpp where no prebuilt binary fits
  onnxruntime-node: false # would download CUDA libraries
  pnpm: false # a dependency only because turbo looks for it on the PATH
  protobufjs: false
  sharp: false

permissions:
  ai:
    skills: false
