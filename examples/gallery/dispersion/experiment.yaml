# Both swarms stop by the same rule. They differ only in where a crowded robot goes.
version: 1
scenario: scenario.yaml
cases:
  backing away: { params.randomShare: 0.2 }
  random steps: { params.randomShare: 1 }
seeds: 40
draw: [settled]
