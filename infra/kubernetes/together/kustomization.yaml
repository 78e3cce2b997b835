# Conch beside Triton in one pod. Tensors travel through shared memory.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: conch
resources: [../base]
patches:
  - path: triton.yaml
  # A pod is also added when its GPU is the limit, and each takes a GPU.
  - target: { kind: ScaledObject, name: conch }
    patch: |
      - { op: replace, path: /spec/maxReplicaCount, value: 8 }
      - op: add
        path: /spec/triggers/-
        value:
          name: triton-queue
          type: prometheus
          metadata:
            serverAddress: http://prometheus.monitoring:9090
            query: sum(avg_over_time(nv_inference_pending_request_count{namespace="conch"}[1m]))
            threshold: "32"
            ignoreNullValues: "false"
