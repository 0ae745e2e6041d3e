- in: stream, stats, write, verify, sets, estimate, inspect, generate, percolation, replica, percolationOf, bethe, bethe
    that does not converge
  has: onProgress onProgress.stage onProgress.done
- in:
    stream, stats, write, verify, sets, estimate, inspect, generate, replica, percolationOf, bethe, bethe that does not
    converge
  has: onProgress.total
- in:
    stream, stats, write, verify, sets, estimate, clear, inspect, generate, percolation, replica, percolationOf, bethe,
    bethe that does not converge
  has: signal
- in: verify, bethe that does not converge
  has: onWarning
