# For the Prometheus Operator. The job is named after the label, as the rules expect.
apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: remnant
spec:
  jobLabel: app.kubernetes.io/name
  selector:
    matchLabels: {app.kubernetes.io/name: remnant}
  podMetricsEndpoints:
    - port: http
      interval: 15s
      authorization:
        credentials: {name: remnant-tokens, key: REMNANT_READ_TOKEN}
