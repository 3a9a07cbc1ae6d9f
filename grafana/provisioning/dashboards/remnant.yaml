apiVersion: 1
providers:
  - name: Remnant
    folder: Remnant
    type: file
    options:
      path: /etc/grafana/dashboards
