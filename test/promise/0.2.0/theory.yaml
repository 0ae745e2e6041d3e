- in: generate, percolationOf with steps, bethe with marginals
  has: nodeCount relationshipCount
- in: generate
  has: arcs text
- in: threshold, percolation with steps, replica, replica with x
  has: ensemble density
- in: percolation with steps, percolationOf with steps
  has: unobserved steps steps[].step steps[].unobserved steps[].occupied
- in: percolation with steps, percolationOf with steps, replica, replica with x, bethe with marginals
  has: occupied converged warnings
- in: percolationOf with steps
  has: actual actual.unobserved actual.occupied steps[].actual steps[].actual.unobserved steps[].actual.occupied
- in: replica
  has: minimum errors.minimum entropyVanishes
- in: replica, replica with x, bethe with marginals
  has: x freeEnergy entropy
- in: replica, replica with x
  has: errors errors.occupied errors.freeEnergy errors.entropy
- in: bethe with marginals
  has: sweeps marginals marginals[].id marginals[].probability
