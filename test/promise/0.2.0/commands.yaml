- in: domset
  has: stream stats write verify sets estimate clear report inspect schedule generate theory -V --version
- in:
    domset, domset stream, domset stats, domset write, domset verify, domset sets, domset estimate, domset clear, domset
    report, domset inspect, domset schedule, domset generate, domset theory, domset theory percolation, domset theory
    threshold, domset theory replica, domset theory bethe
  has: -h --help
- in: domset, domset theory
  has: help
- in:
    domset stream, domset stats, domset write, domset verify, domset sets, domset estimate, domset clear, domset report,
    domset inspect, domset schedule
  has:
    --config= --algorithm= --time-limit= --roles --concurrency= --caption-property= --captions --node-weight-property=
    --label-weights= --default-weight= --required-property= --required-labels= --candidate-property= --candidate-labels=
    --forbidden-property= --forbidden-labels= --allow-unobserved --target-property= --target-labels= --hops=
    --min-observers= --self-observing --no-self-observing --independent --connected --max-size= --seed-property=
    --optional-properties= --nodes= --add-listed-nodes --reverse-types= --undirected-types= --relationship-filter=
    --node-query= --parameters= --key-properties= --spark= --max-local-arcs= --spark-checkpoints= --write-prefix=
    --max-change= --accept-change --write-label= --write-relationship-type= --dry-run --overwrite --batch-size=
    --lease-seconds= --limit= --minimal --no-roles --no-captions --no-allow-unobserved --no-independent --no-connected
    --no-add-listed-nodes --no-accept-change --no-dry-run --no-overwrite --no-minimal
- in: domset stream, domset generate
  has: --format=
- in:
    domset stream, domset stats, domset write, domset verify, domset sets, domset estimate, domset clear, domset report,
    domset inspect, domset schedule, domset theory percolation, domset theory threshold, domset theory replica, domset
    theory bethe
  has: --summary=
- in:
    domset stream, domset stats, domset write, domset verify, domset sets, domset estimate, domset clear, domset report,
    domset inspect, domset schedule, domset theory percolation, domset theory bethe
  has: --orientation= --input-format= --default-edge-type= --dot-arrows= --source-column= --target-column= --nulls=
    --hash-lines= --sheet= --node-labels= --relationship-types= --query= --key-property= --database= --credentials=
- in:
    domset stream, domset stats, domset write, domset verify, domset sets, domset estimate, domset clear, domset report,
    domset inspect, domset schedule, domset generate, domset theory replica
  has: --random-seed=
- in:
    domset stream, domset stats, domset write, domset verify, domset sets, domset estimate, domset clear, domset report,
    domset inspect, domset schedule, domset generate
  has: --output=
- in: domset stats, domset write, domset verify, domset estimate, domset clear, domset report, domset inspect, domset
    theory percolation, domset theory threshold, domset theory replica, domset theory bethe
  has: --json
- in: domset schedule
  has: --cron= --time-zone= --run-at-start --fresh --retries= --retry-seconds= --metrics-port= --metrics-host=
    --no-run-at-start --no-fresh
- in: domset generate
  has: --node-count=
- in: domset generate, domset theory percolation, domset theory replica
  has: --density=
- in: domset theory
  has: percolation threshold replica bethe
- in: domset theory percolation, domset theory threshold, domset theory replica
  has: --ensemble=
- in: domset theory percolation
  has: --steps
- in: domset theory replica, domset theory bethe
  has: --x=
- in: domset theory replica
  has: --population-size= --sweeps=
- in: domset theory bethe
  has: --marginals --max-sweeps=
