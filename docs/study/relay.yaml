# Both relay programs under faults of moves, radio and lives, and then of clocks and sensors too.
version: 1
scenario: ../../examples/arrow.yaml
set: { behavior: relay-filter, robots: null }
cases:
  attractor-arrow: { behavior: relay-attractor, robots: 2000 }
  filter-arrow: {}
  filter-ring: { map: ../../examples/ring.txt }
  filter-arrow-rough:
    faults.clockDrift: 0.05
    faults.corruption: 0.01
    faults.falseWall: 0.01
    faults.missedWall: 0.01
seeds: 20
