apiVersion: 1

providers:
  - name: conch
    folder: Conch
    type: file
    options:
      path: /var/lib/grafana/dashboards
