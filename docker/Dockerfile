# From the project's root: docker build --file docker/Dockerfile --tag domset:0.3.0 .
# Each install comes before the sources, so that an edit of those does not repeat it.
FROM node:22-alpine AS dependencies
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --omit=dev --ignore-scripts \
    && find node_modules -type f \( -name '*.d.ts' -o -name '*.map' \) -delete \
    && rm -r node_modules/neo4j-driver/lib/browser

FROM node:22-alpine AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY . .
RUN node dev/build.mjs --installed \
    && rm -r dist/bench dist/dev dist/build-info.json \
    && find dist -type f \( -name '*.d.ts' -o -name '*.map' \) -delete

FROM node:22-alpine
WORKDIR /app
COPY --from=build /app/package.json /app/LICENSE ./
COPY --from=dependencies /app/node_modules node_modules
COPY --from=build /app/dist dist
# A number, so that Kubernetes can tell that it is not root.
USER 1000:1000
ENTRYPOINT ["node", "/app/dist/cli/main.js"]
CMD ["--help"]
