# docker compose --profile gpu up, or --profile cpu. See docs/deploying.md.
name: conch

x-triton: &triton
  image: nvcr.io/nvidia/tritonserver:26.04-py3
  command:
    - tritonserver
    - --model-repository=/models
    - --allow-client-shm=true
    # A model whose file is missing leaves the others serving.
    - --exit-on-error=false
    - --trace-config=mode=opentelemetry
    - --trace-config=opentelemetry,url=http://otel-collector:4318/v1/traces
    - --trace-config=level=TIMESTAMPS
    # Only the requests that Conch has sampled.
    - --trace-config=rate=0
  # Conch's user, since its files in /dev/shm are private.
  user: "1000:1000"
  ipc: service:shm
  volumes:
    - ./triton/models:/models:ro
  networks:
    default:
      aliases: [triton]
  restart: unless-stopped

services:
  # Owns the /dev/shm that Conch and Triton share, so that either can restart without the other.
  shm:
    image: busybox:1.37
    command: [sleep, infinity]
    init: true
    ipc: shareable
    shm_size: 2gb
    network_mode: none
    restart: unless-stopped

  triton:
    <<: *triton
    profiles: [gpu]
    deploy:
      resources:
        reservations:
          devices:
            - { driver: nvidia, count: all, capabilities: [gpu] }

  triton-cpu:
    <<: *triton
    profiles: [cpu]

  conch:
    build: { context: .., dockerfile: infra/Dockerfile }
    environment:
      CONCH_API_KEYS: ${CONCH_API_KEYS:?set it to a long random key}
      OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: http://otel-collector:4318/v1/traces
      OTEL_TRACES_SAMPLER: parentbased_traceidratio
      OTEL_TRACES_SAMPLER_ARG: "0.01"
    ports:
      - ${CONCH_PUBLISH:-127.0.0.1:4603}:4603
    ipc: service:shm
    volumes:
      - ./conch.yaml:/etc/conch/conch.yaml:ro
      - conch:/var/lib/conch
    cap_drop: [ALL]
    depends_on: [redis]
    stop_grace_period: 35s
    restart: unless-stopped

  redis:
    image: redis:7.4-alpine
    # Jobs must not be evicted. The cache stops writing before the memory is full.
    command: [redis-server, --appendonly, "yes", --maxmemory, 512mb, --maxmemory-policy, noeviction]
    volumes:
      - redis:/data
    restart: unless-stopped

  prometheus:
    image: prom/prometheus:v3.5.0
    volumes:
      - ./prometheus:/etc/prometheus:ro
      - prometheus:/prometheus
    restart: unless-stopped

  otel-collector:
    image: otel/opentelemetry-collector:0.135.0
    volumes:
      - ./otel-collector.yaml:/etc/otelcol/config.yaml:ro
    restart: unless-stopped

  grafana:
    image: grafana/grafana:12.1.1
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?set it to a password for the user admin}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
      GF_ANALYTICS_CHECK_FOR_PLUGIN_UPDATES: "false"
    ports:
      - 127.0.0.1:3000:3000
    volumes:
      - ./grafana/provisioning:/etc/grafana/provisioning:ro
      - ./grafana/dashboards:/var/lib/grafana/dashboards:ro
    depends_on: [prometheus]
    restart: unless-stopped

volumes:
  conch:
  redis:
  prometheus:
