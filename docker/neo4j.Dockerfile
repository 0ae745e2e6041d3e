# Neo4j with the plugin. From the project's root: docker build --file docker/neo4j.Dockerfile --tag domset-neo4j .
ARG NEO4J_VERSION=5.26

FROM node:22-bookworm-slim AS build
RUN apt-get update \
    && apt-get install --yes --no-install-recommends openjdk-17-jdk-headless maven \
    && rm -r /var/lib/apt/lists
WORKDIR /app
# The installs come before the sources, so that an edit of those does not repeat them.
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
# With no sources yet, this only fetches what Maven needs.
COPY plugin/pom.xml plugin/
RUN mvn --batch-mode --quiet --file plugin/pom.xml compile jar:jar
COPY . .
RUN node dev/build.mjs --installed && node dist/dev/plugin/main.js

FROM neo4j:${NEO4J_VERSION}-community
COPY --from=build /usr/local/bin/node /usr/local/bin/node
COPY --from=build /app/plugin/target/domset.jar /var/lib/neo4j/plugins/
