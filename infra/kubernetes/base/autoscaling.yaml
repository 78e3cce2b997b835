# KEDA asks for each query's value divided by its threshold, and takes the largest.
# By default it reads a query that finds nothing as 0, which would hide a missing label.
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
        ignoreNullValues: "false"
    - name: job-backlog
      type: prometheus
      metadata:
        serverAddress: http://prometheus.monitoring:9090
        # Every replica reports the same shared queue. Over five minutes, a short job adds no pod.
        query: sum(max by (state) (avg_over_time(conch_job_backlog{namespace="conch", state=~"waiting|active"}[5m])))
        threshold: "4" # a job queues at most 32 chunks, so one long job gets 8 pods
        ignoreNullValues: "false"
    - name: open-streams
      type: prometheus
      metadata:
        serverAddress: http://prometheus.monitoring:9090
        query: sum(avg_over_time(conch_requests_in_flight{namespace="conch", kind="stream"}[1m]))
        threshold: "1024" # a quarter of limits.streams
        ignoreNullValues: "false"
