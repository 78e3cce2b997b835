version: v2
clean: true
inputs:
  - directory: proto
plugins:
  - local: protoc-gen-ts_proto
    out: src/generated
    opt:
      - outputServices=grpc-js
      - outputJsonMethods=false
      - useJsTypeOverride=true
      - enumsAsLiterals=true
      - stringEnums=true
      - importSuffix=.js
