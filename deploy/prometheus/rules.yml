# These watch the service. Alerts about parts come from Remnant itself, through its subscriptions.
groups:
  - name: remnant
    rules:
      - alert: RemnantDown
        # With service discovery a node that is gone has no "up" at all.
        expr: sum by (job) (up{job="remnant"}) == 0 or absent(up{job="remnant"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No Remnant node answers, so no part is being watched.

      - alert: RemnantNodeDown
        expr: up{job="remnant"} == 0 and on (job) sum by (job) (up) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Remnant at {{ $labels.instance }} does not answer. Its parts move to the other nodes.

      - alert: RemnantKafkaDown
        expr: remnant_kafka_up == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: Remnant at {{ $labels.instance }} cannot use Kafka, and refuses events.

      - alert: RemnantNotReady
        expr: remnant_ready == 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: Remnant at {{ $labels.instance }} is not ready. Its /health/ready says why.

      - alert: RemnantLagging
        # By time and not by a count, which would be nothing to a large fleet and a week of a small one.
        expr: sum by (job) (remnant_lag_records) > 60 * sum by (job) (rate(remnant_events_total[5m]))
          and sum by (job) (min_over_time(remnant_lag_records[1m])) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Remnant is over a minute behind, by {{ $value }} records. Lives and alerts are out of date.

      - alert: RemnantRejectingEvents
        expr: sum by (job, reason) (increase(remnant_rejections_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: Events were rejected as {{ $labels.reason }}, so their damage is not counted. See /api/v1/rejected.

      - alert: RemnantDeliveriesFailing
        expr: sum by (job, subscription) (increase(remnant_deliveries_total{outcome="failed"}[30m])) > 0
          unless sum by (job, subscription) (increase(remnant_deliveries_total{outcome="delivered"}[30m])) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No alert gets through to {{ $labels.subscription }}. See /api/v1/subscriptions.

      - alert: RemnantDeliveriesGivenUp
        expr: sum by (job, subscription) (increase(remnant_deliveries_total{outcome="given_up"}[1h])) > 0
        labels: {severity: critical}
        annotations:
          summary: Alerts for {{ $labels.subscription }} were given up. Mend the receiver and send them again.

      - alert: RemnantFleetFilesDiffer
        expr: max by (job) (remnant_nodes_other_fleet) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Remnant's nodes have different fleet files. Give them all the same one.
