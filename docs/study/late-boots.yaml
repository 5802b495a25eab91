# What robots that are switched on late do to the paper's algorithm.
version: 1
scenario: ../../examples/arrow-statistical.yaml
set: { robots: 480000 }
vary: { faults.lateBoot: [0, 0.001, 0.01, 0.1, 0.3, 1] }
seeds: 4
