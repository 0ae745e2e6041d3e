# NEO4J_PASSWORD=... docker compose --file docker/compose.yaml up
name: domset

services:
  neo4j:
    image: neo4j:5.26-community
    # The image's NEO4J_AUTH cannot hold a password with a slash, and prints one that it refuses.
    command:
      - sh
      - -c
      - neo4j-admin dbms set-initial-password -- "$$INITIAL_PASSWORD" && exec /startup/docker-entrypoint.sh neo4j
    environment:
      INITIAL_PASSWORD: ${NEO4J_PASSWORD:?Set NEO4J_PASSWORD, to 8 characters or more}
      NEO4J_dbms_usage__report_enabled: "false"
      NEO4J_client_allow__telemetry: "false"
    ports:
      - 127.0.0.1:7474:7474
      - 127.0.0.1:7687:7687
    volumes:
      - data:/data
    healthcheck:
      test: [CMD, wget, --quiet, --spider, "http://127.0.0.1:7474"]
      interval: 5s
      start_period: 2m
    # Neo4j can take longer to stop than the ten seconds after which Docker kills it.
    stop_grace_period: 1m
    restart: unless-stopped

  domset:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    command: [schedule, --config, /etc/domset/job.yaml]
    environment:
      NEO4J_URI: bolt://neo4j:7687
      NEO4J_PASSWORD: ${NEO4J_PASSWORD}
    volumes:
      - ./job.yaml:/etc/domset/job.yaml:ro
    ports:
      - 127.0.0.1:9464:9464
    healthcheck:
      test: [CMD, wget, --quiet, --spider, "http://127.0.0.1:9464/health"]
    depends_on:
      neo4j:
        condition: service_healthy
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    restart: unless-stopped

volumes:
  data:
