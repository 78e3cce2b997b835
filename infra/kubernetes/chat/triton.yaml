apiVersion: apps/v1
kind: Deployment
metadata:
  name: triton
spec:
  template:
    spec:
      containers:
        - name: triton
          env:
            # vLLM keeps downloaded weights and compiled kernels under it.
            - { name: HOME, value: /cache }
          # Half an hour, to fetch and load a large model.
          startupProbe: { failureThreshold: 360 }
          resources:
            requests: { memory: 16Gi }
            limits: { memory: 32Gi }
          volumeMounts:
            - { name: cache, mountPath: /cache }
      volumes:
        - name: cache
          emptyDir: {}
