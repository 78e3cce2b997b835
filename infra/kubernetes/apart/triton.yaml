apiVersion: apps/v1
kind: Deployment
metadata:
  name: triton
spec:
  # A surge would wait for a spare GPU.
  strategy:
    rollingUpdate: { maxSurge: 0, maxUnavailable: 1 }
  selector:
    matchLabels: { app: triton }
  template:
    metadata:
      labels: { app: triton }
    spec:
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 75
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: triton
          image: nvcr.io/nvidia/tritonserver:26.04-py3
          args: [tritonserver, --model-repository=/models]
          ports:
            - { name: triton-http, containerPort: 8000 }
            - { name: grpc, containerPort: 8001 }
            - { name: triton-metrics, containerPort: 8002 }
          startupProbe:
            httpGet: { path: /v2/health/ready, port: triton-http }
            periodSeconds: 5
            failureThreshold: 120
          livenessProbe:
            httpGet: { path: /v2/health/live, port: triton-http }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /v2/health/ready, port: triton-http }
          # Serves on until cached DNS answers, good for 30 s by default, have dropped this pod.
          lifecycle:
            preStop:
              exec: { command: [sleep, "40"] }
          resources:
            requests: { cpu: "4", memory: 8Gi }
            limits: { memory: 16Gi, nvidia.com/gpu: "1" }
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: models, mountPath: /models, readOnly: true }
            - { name: shm, mountPath: /dev/shm }
      volumes:
        - name: models
          persistentVolumeClaim: { claimName: models }
        # Triton's Python backend, and vLLM on it, need more than a container's 64 MB.
        - name: shm
          emptyDir: { medium: Memory, sizeLimit: 2Gi }
---
# Headless, so that Conch sees every pod and sends each call to the least busy.
apiVersion: v1
kind: Service
metadata:
  name: triton
spec:
  clusterIP: None
  selector: { app: triton }
  ports:
    - { name: grpc, port: 8001 }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: triton
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: { app: triton }
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: triton
spec:
  scaleTargetRef: { name: triton }
  minReplicaCount: 2
  maxReplicaCount: 8
  triggers:
    - name: triton-queue
      type: prometheus
      metadata:
        serverAddress: http://prometheus.monitoring:9090
        query: sum(avg_over_time(nv_inference_pending_request_count{namespace="conch"}[1m]))
        threshold: "32" # two full batches
        ignoreNullValues: "false"
