# docs/runbook.md has an entry for each alert, and rules.test.yml a test.
groups:
  - name: conch
    rules:
      - alert: ConchDown
        # Service discovery drops a target that is gone, and its `up` with it.
        expr: absent(up{job="conch"}) or up{job="conch"} == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "Prometheus cannot scrape Conch at {{ or $labels.instance `any address` }}."
          runbook: docs/runbook.md#conchdown

      - alert: ConchBackendDown
        expr: conch_backend_up == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "Conch at {{ $labels.instance }} cannot reach {{ $labels.backend }}."
          runbook: docs/runbook.md#conchbackenddown

      - alert: ConchBackendEjected
        expr: conch_backend_ejected_models > 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.backend }} is up, but fails a model that other servers can run."
          runbook: docs/runbook.md#conchbackendejected

      - alert: ConchFailing
        expr: |
          sum by (instance) (rate(conch_http_requests_total{status=~"5..", route!~".*/health.*|/metrics"}[5m]))
          / sum by (instance) (rate(conch_http_requests_total{route!~".*/health.*|/metrics"}[5m])) > 0.05
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "{{ $value | humanizePercentage }} of requests fail at {{ $labels.instance }}."
          runbook: docs/runbook.md#conchfailing

      - alert: ConchRefusing
        expr: sum by (instance) (rate(conch_requests_refused_total{reason="overloaded"}[5m])) > 0.1
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "Conch at {{ $labels.instance }} refuses {{ $value | humanize }} requests a second."
          runbook: docs/runbook.md#conchrefusing

      - alert: ConchCallersLeaving
        # Stopping a chat half way is ordinary, so streams are left out.
        expr: |
          sum by (instance) (rate(conch_http_requests_total{status="499", method="POST", route!~".*(completions|responses|generate_stream)"}[5m]))
          / sum by (instance) (rate(conch_http_requests_total{method="POST"}[5m])) > 0.2
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $value | humanizePercentage }} of callers hang up before their answer at {{ $labels.instance }}."
          runbook: docs/runbook.md#conchcallersleaving

      - alert: ConchReloadRefused
        expr: conch_reload_refused == 1
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "Conch at {{ $labels.instance }} refused its new settings, and runs on the old ones."
          runbook: docs/runbook.md#conchreloadrefused

      - alert: ConchSlow
        expr: |
          histogram_quantile(0.99, sum by (instance, route, le) (rate(
            conch_http_request_duration_seconds_bucket{route=~"(/v1)?/(detect|classify|embeddings|embed/(image|text))", status="200"}[5m]
          ))) > 1
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "The p99 of {{ $labels.route }} is {{ $value | humanizeDuration }} at {{ $labels.instance }}."
          runbook: docs/runbook.md#conchslow

      - alert: ConchSlowFirstToken
        expr: |
          histogram_quantile(0.95, sum by (instance, model, le) (
            rate(conch_time_to_first_token_seconds_bucket[5m])
          )) > 5
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.model }} takes {{ $value | humanizeDuration }} to its first token."
          runbook: docs/runbook.md#conchslowfirsttoken

      - alert: ConchPoolSaturated
        expr: rate(conch_pool_busy_seconds_total[5m]) / conch_pool_workers > 0.9
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "The workers at {{ $labels.instance }} are {{ $value | humanizePercentage }} busy."
          runbook: docs/runbook.md#conchpoolsaturated

      - alert: ConchEventLoopSaturated
        expr: rate(conch_event_loop_busy_seconds_total[5m]) / conch_processes > 0.85
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "The event loops at {{ $labels.instance }} are {{ $value | humanizePercentage }} busy."
          runbook: docs/runbook.md#concheventloopsaturated

      - alert: ConchSharedMemoryLost
        expr: |
          (rate(conch_shared_memory_fallbacks_total[5m])
            and on (instance) conch_backend_shared_memory) > 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "Conch at {{ $labels.instance }} sends large tensors over the channel."
          runbook: docs/runbook.md#conchsharedmemorylost

      - alert: ConchJobBacklog
        expr: max by (job) (conch_job_backlog{state=~"waiting|postponed"}) > 0
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: "Chunks of jobs have been waiting for an hour."
          runbook: docs/runbook.md#conchjobbacklog

      - alert: ConchJobQueueDown
        expr: conch_job_queue_up == 0
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: "Redis is away or refuses the job queue of Conch at {{ $labels.instance }}."
          runbook: docs/runbook.md#conchjobqueuedown

      - alert: ConchJobsStalled
        expr: max by (job) (conch_job_pending_items and changes(conch_job_pending_items[5m]) == 0) > 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "{{ $value | humanize }} items of jobs are waiting, and none is being answered."
          runbook: docs/runbook.md#conchjobsstalled

      - alert: ConchJobFoldersDiffer
        expr: max by (job) (conch_job_folders) > 1
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "Replicas use {{ $value }} job folders, so they answer 404 for each other's jobs."
          runbook: docs/runbook.md#conchjobfoldersdiffer

      - alert: TritonQueueing
        expr: |
          sum by (instance, model) (rate(nv_inference_queue_duration_us[5m]))
          / sum by (instance, model) (rate(nv_inference_request_success[5m])) / 1e6 > 0.1
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "Calls to {{ $labels.model }} wait {{ $value | humanizeDuration }} in Triton."
          runbook: docs/runbook.md#tritonqueueing

      - alert: TritonGpuMemoryFull
        expr: nv_gpu_memory_used_bytes / nv_gpu_memory_total_bytes > 0.97
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "A GPU at {{ $labels.instance }} is {{ $value | humanizePercentage }} full."
          runbook: docs/runbook.md#tritongpumemoryfull
