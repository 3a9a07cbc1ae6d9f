# Two nodes on your Kafka cluster. They keep nothing on disk. First set the image and REMNANT_KAFKA, and make the
# ConfigMap remnant-fleet and the Secret remnant-tokens, as docs/deployment.md shows.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: remnant
  labels: {app.kubernetes.io/name: remnant}
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: remnant}
  template:
    metadata:
      labels: {app.kubernetes.io/name: remnant}
    spec:
      automountServiceAccountToken: false
      # Service links are variables named REMNANT_*, which Remnant would take for options.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: remnant}
      containers:
        - name: remnant
          image: remnant:0.1.0
          args: [serve]
          env:
            - {name: REMNANT_KAFKA, value: "kafka:9092"}
          envFrom:
            - secretRef: {name: remnant-tokens}
          ports:
            - {name: http, containerPort: 8080}
          # /health/live answers all through a long restore and while Kafka is away, which a restart would not mend.
          startupProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /health/live, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: fleet, mountPath: /etc/remnant, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: fleet
          configMap: {name: remnant-fleet}
        - name: tmp
          emptyDir: {sizeLimit: 64Mi}
---
apiVersion: v1
kind: Service
metadata:
  name: remnant
  labels: {app.kubernetes.io/name: remnant}
spec:
  selector: {app.kubernetes.io/name: remnant}
  ports:
    - {name: http, port: 80, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: remnant
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: remnant}
