apiVersion: apps/v1
kind: Deployment
metadata:
  name: conch
spec:
  selector:
    matchLabels: { app: conch }
  template:
    metadata:
      labels: { app: conch }
    spec:
      automountServiceAccountToken: false
      # Otherwise the service named conch would set CONCH_PORT to a URL.
      enableServiceLinks: false
      # shutdown.delay, shutdown.timeout and five seconds.
      terminationGracePeriodSeconds: 40
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        fsGroup: 1000
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app: conch }
      containers:
        - name: conch
          image: conch
          env:
            - name: CONCH_API_KEYS
              valueFrom:
                secretKeyRef: { name: conch-keys, key: keys }
          ports:
            - { name: http, containerPort: 4603 }
            - { name: metrics, containerPort: 9464 }
          startupProbe:
            httpGet: { path: /health/live, port: http }
            periodSeconds: 1
            failureThreshold: 60
          livenessProbe:
            httpGet: { path: /health/live, port: http }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /health/ready, port: http }
            periodSeconds: 2
            timeoutSeconds: 2
          resources:
            requests: { cpu: "4", memory: 1Gi }
            limits: { memory: 3Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: settings, mountPath: /etc/conch, readOnly: true }
            - { name: jobs, mountPath: /jobs }
            - { name: spool, mountPath: /tmp }
      volumes:
        - name: settings
          configMap: { name: conch }
        - name: jobs
          persistentVolumeClaim: { claimName: jobs }
        - name: spool
          emptyDir: {}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: conch
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: { app: conch }
