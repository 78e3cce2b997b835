# KEDA asks for each query's value divided by its threshold, and takes the largest.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: conch
spec:
  scaleTargetRef: { name: conch }
  minReplicaCount: 2
  maxReplicaCount: 20
  triggers:
    - name: pool-queue
      type: prometheus
      metadata:
        serverAddress: http://prometheus.monitoring:9090
        query: sum(avg_over_time(conch_pool_queue_depth{namespace="conch"}[1m]))
        threshold: "4" # one waiting task for each worker
    - name: job-backlog
      type: prometheus
      metadata:
        serverAddress: http://prometheus.monitoring:9090
        # Every replica reports the same shared queue.
        query: max(conch_job_backlog{namespace="conch", state="waiting"})
        threshold: "50"
