# Shows alerts on Alertmanager's own page. Give the receiver a way to reach people, such as email_configs.
route:
  receiver: operators
  group_by: [alertname]

receivers:
  - name: operators

inhibit_rules:
  # Without Kafka a node is also not ready, which is no further news.
  - source_matchers: [alertname="RemnantKafkaDown"]
    target_matchers: [alertname="RemnantNotReady"]
    equal: [job, instance]
