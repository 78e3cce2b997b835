# The layout "apart", with Triton's vLLM image. That image has no ONNX or TensorRT backend.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: conch
resources: [../apart]
images:
  - { name: nvcr.io/nvidia/tritonserver, newTag: 26.04-vllm-python-py3 }
configMapGenerator:
  - name: conch
    behavior: replace
    files: [conch.yaml]
patches:
  - path: triton.yaml
  # vLLM takes each request out of Triton's queue at once, so that queue says nothing of its load.
  - target: { kind: ScaledObject, name: triton }
    patch: |
      - op: replace
        path: /spec/triggers/0
        value:
          name: open-streams
          type: prometheus
          metadata:
            serverAddress: http://prometheus.monitoring:9090
            query: sum(avg_over_time(conch_requests_in_flight{namespace="conch", kind="stream"}[1m]))
            threshold: "64" # generations for each GPU
            ignoreNullValues: "false"
