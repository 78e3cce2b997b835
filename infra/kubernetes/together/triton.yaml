apiVersion: apps/v1
kind: Deployment
metadata:
  name: conch
spec:
  # A surge would wait for a spare GPU.
  strategy:
    rollingUpdate: { maxSurge: 0, maxUnavailable: 1 }
  template:
    spec:
      # As a sidecar, Triton starts before Conch, and stops only after Conch has drained.
      initContainers:
        - name: triton
          restartPolicy: Always
          image: nvcr.io/nvidia/tritonserver:26.04-py3
          args:
            - tritonserver
            - --model-repository=/models
            - --allow-client-shm=true
            - --grpc-address=127.0.0.1
          ports:
            - { name: triton-http, containerPort: 8000 }
            - { name: triton-metrics, containerPort: 8002 }
          startupProbe:
            httpGet: { path: /v2/health/ready, port: triton-http }
            periodSeconds: 5
            failureThreshold: 120
          livenessProbe:
            httpGet: { path: /v2/health/live, port: triton-http }
            timeoutSeconds: 5
          resources:
            requests: { cpu: "4", memory: 8Gi }
            limits: { memory: 16Gi, nvidia.com/gpu: "1" }
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: models, mountPath: /models, readOnly: true }
            - { name: shm, mountPath: /dev/shm }
      containers:
        - name: conch
          env:
            - { name: CONCH_BACKEND, value: "127.0.0.1:8001" }
            - { name: CONCH_SHARED_MEMORY, value: required }
          volumeMounts:
            - { name: shm, mountPath: /dev/shm }
      volumes:
        - name: models
          persistentVolumeClaim: { claimName: models }
        - name: shm
          emptyDir: { medium: Memory, sizeLimit: 2Gi }
