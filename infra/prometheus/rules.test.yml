# Run by `promtool test rules`. In each test the alert must fire for "bad", and for nothing else.
# Samples are a minute apart.
rule_files: [rules.yml]

tests:
  - name: ConchDown
    interval: 1m
    input_series:
      - series: 'up{job="conch", instance="bad"}'
        values: 0x90
      - series: 'up{job="conch", instance="good"}'
        values: 1 0 1x88
    promql_expr_test:
      - expr: 'count by (instance) (ALERTS{alertname="ConchDown", alertstate="firing"})'
        eval_time: 20m
        exp_samples: [{ labels: '{instance="bad"}', value: 1 }]

  - name: ConchDown, with no target left
    interval: 1m
    input_series:
      - series: 'up{job="conch", instance="gone"}'
        values: 1x5 stale
    promql_expr_test:
      - expr: 'count by (job) (ALERTS{alertname="ConchDown", alertstate="firing"})'
        eval_time: 20m
        exp_samples: [{ labels: '{job="conch"}', value: 1 }]

  - name: ConchBackendDown
    interval: 1m
    input_series:
      - series: 'conch_backend_up{instance="bad", backend="triton:8001"}'
        values: 0x90
      - series: 'conch_backend_up{instance="good", backend="triton:8001"}'
        values: 1x90
    promql_expr_test:
      - expr: 'count by (instance) (ALERTS{alertname="ConchBackendDown", alertstate="firing"})'
        eval_time: 20m
        exp_samples: [{ labels: '{instance="bad"}', value: 1 }]

  - name: ConchBackendEjected
    interval: 1m
    input_series:
      - series: 'conch_backend_ejected_models{backend="bad"}'
        values: 0x10 1x80
      - series: 'conch_backend_ejected_models{backend="good"}'
        values: 0x18 1 1 0x70
    promql_expr_test:
      - expr: 'count by (backend) (ALERTS{alertname="ConchBackendEjected", alertstate="firing"})'
        eval_time: 20m
        exp_samples: [{ labels: '{backend="bad"}', value: 1 }]

  - name: ConchFailing
    interval: 1m
    input_series:
      - series: 'conch_http_requests_total{instance="bad", route="/v1/detect", status="200"}'
        values: 0+100x90
      - series: 'conch_http_requests_total{instance="bad", route="/v1/detect", status="502"}'
        values: 0+10x90
      - series: 'conch_http_requests_total{instance="good", route="/v1/detect", status="200"}'
        values: 0+100x90
      - series: 'conch_http_requests_total{instance="good", route="/v1/detect", status="502"}'
        values: 0+1x90
      - series: 'conch_http_requests_total{instance="good", route="/health/ready", status="503"}'
        values: 0+60x90
    promql_expr_test:
      - expr: 'count by (instance) (ALERTS{alertname="ConchFailing", alertstate="firing"})'
        eval_time: 20m
        exp_samples: [{ labels: '{instance="bad"}', value: 1 }]

  - name: ConchRefusing
    interval: 1m
    input_series:
      - series: 'conch_requests_refused_total{instance="bad", reason="overloaded"}'
        values: 0+60x90
      - series: 'conch_requests_refused_total{instance="good", reason="rate_limit_exceeded"}'
        values: 0+60x90
    promql_expr_test:
      - expr: 'count by (instance) (ALERTS{alertname="ConchRefusing", alertstate="firing"})'
        eval_time: 20m
        exp_samples: [{ labels: '{instance="bad"}', value: 1 }]

  - name: ConchCallersLeaving
    interval: 1m
    input_series:
      - series: 'conch_http_requests_total{instance="bad", method="POST", route="/v1/detect", status="499"}'
        values: 0+600x90
      - series: 'conch_http_requests_total{instance="bad", method="POST", route="/v1/detect", status="200"}'
        values: 0+60x90
      - series: 'conch_http_requests_total{instance="good", method="POST", route="/v1/detect", status="499"}'
        values: 0+6x90
      - series: 'conch_http_requests_total{instance="good", method="POST", route="/v1/detect", status="200"}'
        values: 0+600x90
      - series: 'conch_http_requests_total{instance="good", method="POST", route="/v1/chat/completions", status="499"}'
        values: 0+600x90
    promql_expr_test:
      - expr: 'count by (instance) (ALERTS{alertname="ConchCallersLeaving", alertstate="firing"})'
        eval_time: 20m
        exp_samples: [{ labels: '{instance="bad"}', value: 1 }]

  - name: ConchReloadRefused
    interval: 1m
    input_series:
      - series: 'conch_reload_refused{instance="bad"}'
        values: 0x5 1x85
      - series: 'conch_reload_refused{instance="good"}'
        values: 0x5 1 1 0x83
    promql_expr_test:
      - expr: 'count by (instance) (ALERTS{alertname="ConchReloadRefused", alertstate="firing"})'
        eval_time: 20m
        exp_samples: [{ labels: '{instance="bad"}', value: 1 }]

  - name: ConchSlow
    interval: 1m
    input_series:
      - series: 'conch_http_request_duration_seconds_bucket{instance="bad", route="/v1/detect", status="200", le="1"}'
        values: 0+90x90
      - series: 'conch_http_request_duration_seconds_bucket{instance="bad", route="/v1/detect", status="200", le="2.5"}'
        values: 0+100x90
      - series: 'conch_http_request_duration_seconds_bucket{instance="bad", route="/v1/detect", status="200", le="+Inf"}'
        values: 0+100x90
      - series: 'conch_http_request_duration_seconds_bucket{instance="good", route="/v1/detect", status="200", le="1"}'
        values: 0+100x90
      - series: 'conch_http_request_duration_seconds_bucket{instance="good", route="/v1/detect", status="200", le="2.5"}'
        values: 0+100x90
      - series: 'conch_http_request_duration_seconds_bucket{instance="good", route="/v1/detect", status="200", le="+Inf"}'
        values: 0+100x90
      - series: 'conch_http_request_duration_seconds_bucket{instance="good", route="/v1/batch", status="200", le="1"}'
        values: 0x90
      - series: 'conch_http_request_duration_seconds_bucket{instance="good", route="/v1/batch", status="200", le="2.5"}'
        values: 0+9x90
      - series: 'conch_http_request_duration_seconds_bucket{instance="good", route="/v1/batch", status="200", le="+Inf"}'
        values: 0+9x90
    promql_expr_test:
      - expr: 'count by (instance) (ALERTS{alertname="ConchSlow", alertstate="firing"})'
        eval_time: 20m
        exp_samples: [{ labels: '{instance="bad"}', value: 1 }]

  - name: ConchSlowFirstToken
    interval: 1m
    input_series:
      - series: 'conch_time_to_first_token_seconds_bucket{instance="bad", model="chat", le="5"}'
        values: 0+80x90
      - series: 'conch_time_to_first_token_seconds_bucket{instance="bad", model="chat", le="10"}'
        values: 0+100x90
      - series: 'conch_time_to_first_token_seconds_bucket{instance="bad", model="chat", le="+Inf"}'
        values: 0+100x90
      - series: 'conch_time_to_first_token_seconds_bucket{instance="good", model="chat", le="5"}'
        values: 0+99x90
      - series: 'conch_time_to_first_token_seconds_bucket{instance="good", model="chat", le="10"}'
        values: 0+100x90
      - series: 'conch_time_to_first_token_seconds_bucket{instance="good", model="chat", le="+Inf"}'
        values: 0+100x90
    promql_expr_test:
      - expr: 'count by (instance) (ALERTS{alertname="ConchSlowFirstToken", alertstate="firing"})'
        eval_time: 20m
        exp_samples: [{ labels: '{instance="bad"}', value: 1 }]

  - name: ConchPoolSaturated
    interval: 1m
    input_series:
      - series: 'conch_pool_busy_seconds_total{instance="bad"}'
        values: 0+115x90
      - series: 'conch_pool_workers{instance="bad"}'
        values: 2x90
      - series: 'conch_pool_busy_seconds_total{instance="good"}'
        values: 0+115x90
      - series: 'conch_pool_workers{instance="good"}'
        values: 4x90
    promql_expr_test:
      - expr: 'count by (instance) (ALERTS{alertname="ConchPoolSaturated", alertstate="firing"})'
        eval_time: 20m
        exp_samples: [{ labels: '{instance="bad"}', value: 1 }]

  - name: ConchEventLoopSaturated
    interval: 1m
    input_series:
      - series: 'conch_event_loop_busy_seconds_total{instance="bad"}'
        values: 0+57x90
      - series: 'conch_processes{instance="bad"}'
        values: 1x90
      - series: 'conch_event_loop_busy_seconds_total{instance="good"}'
        values: 0+57x90
      - series: 'conch_processes{instance="good"}'
        values: 2x90
    promql_expr_test:
      - expr: 'count by (instance) (ALERTS{alertname="ConchEventLoopSaturated", alertstate="firing"})'
        eval_time: 20m
        exp_samples: [{ labels: '{instance="bad"}', value: 1 }]

  - name: ConchSharedMemoryLost
    interval: 1m
    input_series:
      - series: 'conch_shared_memory_fallbacks_total{instance="bad"}'
        values: 0+60x90
      - series: 'conch_backend_shared_memory{instance="bad", backend="triton:8001"}'
        values: 1x90
      - series: 'conch_shared_memory_fallbacks_total{instance="good"}'
        values: 0x90
      - series: 'conch_backend_shared_memory{instance="good", backend="triton:8001"}'
        values: 1x90
      - series: 'conch_shared_memory_fallbacks_total{instance="off"}'
        values: 0+60x90
    promql_expr_test:
      - expr: 'count by (instance) (ALERTS{alertname="ConchSharedMemoryLost", alertstate="firing"})'
        eval_time: 20m
        exp_samples: [{ labels: '{instance="bad"}', value: 1 }]

  - name: ConchJobBacklog
    interval: 1m
    input_series:
      - series: 'conch_job_backlog{job="bad", state="waiting"}'
        values: 8x90
      - series: 'conch_job_backlog{job="good", state="waiting"}'
        values: 8x30 0x59
    promql_expr_test:
      - expr: 'count by (job) (ALERTS{alertname="ConchJobBacklog", alertstate="firing"})'
        eval_time: 70m
        exp_samples: [{ labels: '{job="bad"}', value: 1 }]

  - name: ConchJobQueueDown
    interval: 1m
    input_series:
      - series: 'conch_job_queue_up{instance="bad"}'
        values: 1x10 0x80
      - series: 'conch_job_queue_up{instance="good"}'
        values: 1x19 0 1x70
    promql_expr_test:
      - expr: 'count by (instance) (ALERTS{alertname="ConchJobQueueDown", alertstate="firing"})'
        eval_time: 20m
        exp_samples: [{ labels: '{instance="bad"}', value: 1 }]

  - name: ConchJobsStalled
    interval: 1m
    input_series:
      - series: 'conch_job_pending_items{job="bad"}'
        values: 2000x90
      - series: 'conch_job_pending_items{job="good"}'
        values: 9000-64x90
      - series: 'conch_job_pending_items{job="idle"}'
        values: 0x90
    promql_expr_test:
      - expr: 'count by (job) (ALERTS{alertname="ConchJobsStalled", alertstate="firing"})'
        eval_time: 20m
        exp_samples: [{ labels: '{job="bad"}', value: 1 }]

  - name: ConchJobFoldersDiffer
    interval: 1m
    input_series:
      - series: 'conch_job_folders{job="bad"}'
        values: 2x90
      - series: 'conch_job_folders{job="good"}'
        values: 1x17 2 2 2 1x70
    promql_expr_test:
      - expr: 'count by (job) (ALERTS{alertname="ConchJobFoldersDiffer", alertstate="firing"})'
        eval_time: 20m
        exp_samples: [{ labels: '{job="bad"}', value: 1 }]

  - name: TritonQueueing
    interval: 1m
    input_series:
      - series: 'nv_inference_queue_duration_us{instance="bad", model="yolo"}'
        values: 0+20000000x90
      - series: 'nv_inference_request_success{instance="bad", model="yolo"}'
        values: 0+100x90
      - series: 'nv_inference_queue_duration_us{instance="good", model="yolo"}'
        values: 0+200000x90
      - series: 'nv_inference_request_success{instance="good", model="yolo"}'
        values: 0+100x90
    promql_expr_test:
      - expr: 'count by (instance) (ALERTS{alertname="TritonQueueing", alertstate="firing"})'
        eval_time: 20m
        exp_samples: [{ labels: '{instance="bad"}', value: 1 }]

  - name: TritonGpuMemoryFull
    interval: 1m
    input_series:
      - series: 'nv_gpu_memory_used_bytes{instance="bad"}'
        values: 99x90
      - series: 'nv_gpu_memory_total_bytes{instance="bad"}'
        values: 100x90
      - series: 'nv_gpu_memory_used_bytes{instance="good"}'
        values: 90x90
      - series: 'nv_gpu_memory_total_bytes{instance="good"}'
        values: 100x90
    promql_expr_test:
      - expr: 'count by (instance) (ALERTS{alertname="TritonGpuMemoryFull", alertstate="firing"})'
        eval_time: 20m
        exp_samples: [{ labels: '{instance="bad"}', value: 1 }]
