# Conch and Triton in pods of their own. Tensors travel over the network.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: conch
resources: [../base, triton.yaml]
patches:
  - patch: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: { name: conch }
      spec:
        template:
          spec:
            containers:
              - name: conch
                env:
                  - { name: CONCH_BACKEND, value: "triton:8001" }
                  - { name: CONCH_SHARED_MEMORY, value: "off" }
