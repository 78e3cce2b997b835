# What the layouts share. Apply ../together, ../apart or ../chat.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - deployment.yaml
  - service.yaml
  - autoscaling.yaml
  - redis.yaml
  - volumes.yaml
configMapGenerator:
  - name: conch
    files: [conch.yaml]
