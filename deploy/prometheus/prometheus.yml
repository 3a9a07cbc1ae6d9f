global:
  # Grafana's datasource states the same interval.
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [rules.yml]

alerting:
  alertmanagers:
    - static_configs:
        - targets: ["alertmanager:9093"]

scrape_configs:
  # The rules go by this job's name. List every node, never a load balancer: each shows only its own parts.
  - job_name: remnant
    static_configs:
      - targets: ["remnant:8080"]
    # For a service with tokens:
    # authorization: {credentials_file: /etc/prometheus/remnant-read-token}
