packages:
  - apps/*
  - packages/*
  - bench

updateNotifier: false
# scripts/setup.mjs installs before every command.
verifyDepsBeforeRun: false

# Every native part ships prebuilt inside its package. Only Node's own script has work to do.
allowBuilds:
  node: true
  "@bufbuild/buf": false
  "@julusian/jpeg-turbo": false
  esbuild: false
  koffi: false
  onnxruntime-node: false # would download CUDA libraries
  pnpm: false # a dependency only because turbo looks for it on the PATH
  protobufjs: false
  sharp: false
