global:
  scrape_interval: 5s
  evaluation_interval: 15s

rule_files: [rules.yml]

scrape_configs:
  # The port is `metrics.port` in ../conch.yaml. On Conch's main port, add a key:
  #   authorization: { credentials_file: /run/secrets/conch-key }
  - job_name: conch
    static_configs:
      - targets: ["conch:9464"]

  - job_name: triton
    static_configs:
      - targets: ["triton:8002"]
