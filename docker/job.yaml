# yaml-language-server: $schema=../job.schema.json
version: 1
writeLabel: Monitor
cron: "0 3 * * *"
timeZone: UTC
runAtStart: true
metricsPort: 9464
# Inside the container. Compose publishes the port on the host's loopback only.
metricsHost: 0.0.0.0
