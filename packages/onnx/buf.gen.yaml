version: v2
clean: true
inputs:
  - directory: proto
plugins:
  - local: protoc-gen-ts_proto
    out: src/generated
    opt:
      - unknownFields=true
      - outputJsonMethods=false
      - useJsTypeOverride=true
      - useExactTypes=false
      - enumsAsLiterals=true
      - importSuffix=.js
