# promtool test rules deploy/prometheus/rules.test.yml
rule_files: [rules.yml]
evaluation_interval: 1m

tests:
  - name: a busy and healthy service raises nothing
    interval: 1m
    input_series:
      - {series: 'up{job="remnant",instance="a"}', values: 1x60}
      - {series: 'remnant_ready{job="remnant",instance="a"}', values: 0 0 1x58}
      - {series: 'remnant_kafka_up{job="remnant",instance="a"}', values: 1x20 0 1x38}
      - {series: 'remnant_lag_records{job="remnant",instance="a"}', values: 50000x60}
      - {series: 'remnant_events_total{job="remnant",instance="a"}', values: 0+600000x60}
      - {series: 'remnant_rejections_total{job="remnant",reason="malformed"}', values: 7x60}
      - {series: 'remnant_deliveries_total{job="remnant",subscription="s",outcome="failed"}', values: 0+1x60}
      - {series: 'remnant_deliveries_total{job="remnant",subscription="s",outcome="delivered"}', values: 0+1x60}
      - {series: 'remnant_nodes_other_fleet{job="remnant"}', values: 1x5 0x54}
    promql_expr_test:
      - {expr: 'max_over_time(ALERTS{alertstate="firing"}[1h])', eval_time: 1h, exp_samples: []}

  - name: one node fails, and later the other
    interval: 1m
    input_series:
      - {series: 'up{job="remnant",instance="a"}', values: 0x20}
      - {series: 'up{job="remnant",instance="b"}', values: 1x9 0x10}
    alert_rule_test:
      - {alertname: RemnantDown, eval_time: 9m, exp_alerts: []}
      - alertname: RemnantNodeDown
        eval_time: 9m
        exp_alerts:
          - exp_labels: {severity: warning, job: remnant, instance: a}
            exp_annotations: {summary: Remnant at a does not answer. Its parts move to the other nodes.}
      - {alertname: RemnantNodeDown, eval_time: 20m, exp_alerts: []}
      - alertname: RemnantDown
        eval_time: 12m
        exp_alerts: &down
          - exp_labels: {severity: critical, job: remnant}
            exp_annotations: {summary: "No Remnant node answers, so no part is being watched."}

  - name: no node is discovered at all
    interval: 1m
    input_series:
      - {series: 'up{job="other"}', values: 1x5}
    alert_rule_test:
      - {alertname: RemnantDown, eval_time: 3m, exp_alerts: *down}

  - name: Kafka is away
    interval: 1m
    input_series:
      - {series: 'remnant_kafka_up{instance="a"}', values: 0x15}
      - {series: 'remnant_ready{instance="a"}', values: 0x15}
    alert_rule_test:
      - alertname: RemnantKafkaDown
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations: {summary: "Remnant at a cannot use Kafka, and refuses events."}
      - alertname: RemnantNotReady
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations: {summary: Remnant at a is not ready. Its /health/ready says why.}

  - name: a few events of a small fleet are stuck
    interval: 1m
    input_series:
      - {series: 'remnant_lag_records{job="remnant"}', values: 3x20}
      - {series: 'remnant_events_total{job="remnant"}', values: 40x20}
    alert_rule_test:
      - {alertname: RemnantLagging, eval_time: 9m, exp_alerts: []}
      - alertname: RemnantLagging
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: warning, job: remnant}
            exp_annotations: {summary: "Remnant is over a minute behind, by 3 records. Lives and alerts are out of date."}

  - name: one event is rejected
    interval: 1m
    input_series:
      - {series: 'remnant_rejections_total{job="remnant",reason="wrong_unit"}', values: 0x4 1x30}
    alert_rule_test:
      - alertname: RemnantRejectingEvents
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning, job: remnant, reason: wrong_unit}
            exp_annotations:
              summary: Events were rejected as wrong_unit, so their damage is not counted. See /api/v1/rejected.
      - {alertname: RemnantRejectingEvents, eval_time: 25m, exp_alerts: []}

  - name: a receiver is dead
    interval: 1m
    input_series:
      - {series: 'remnant_deliveries_total{job="remnant",subscription="shop",outcome="failed"}', values: 0+2x20}
      - {series: 'remnant_deliveries_total{job="remnant",subscription="shop",outcome="delivered"}', values: 9x20}
      - {series: 'remnant_deliveries_total{job="remnant",subscription="shop",outcome="given_up"}', values: 0x14 1x5}
    alert_rule_test:
      - alertname: RemnantDeliveriesFailing
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: critical, job: remnant, subscription: shop}
            exp_annotations: {summary: No alert gets through to shop. See /api/v1/subscriptions.}
      - {alertname: RemnantDeliveriesGivenUp, eval_time: 10m, exp_alerts: []}
      - alertname: RemnantDeliveriesGivenUp
        eval_time: 16m
        exp_alerts:
          - exp_labels: {severity: critical, job: remnant, subscription: shop}
            exp_annotations: {summary: Alerts for shop were given up. Mend the receiver and send them again.}

  - name: a rollout of a fleet file stops halfway
    interval: 1m
    input_series:
      - {series: 'remnant_nodes_other_fleet{job="remnant",instance="a"}', values: 1x20}
    alert_rule_test:
      - alertname: RemnantFleetFilesDiffer
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, job: remnant}
            exp_annotations: {summary: Remnant's nodes have different fleet files. Give them all the same one.}
