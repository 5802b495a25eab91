# Lost frames slow the front down, but the counts end up the same.
version: 1
scenario: scenario.yaml
vary: { faults.loss: [0, 0.5, 0.8] }
seeds: 20
draw: [reached, hops]
