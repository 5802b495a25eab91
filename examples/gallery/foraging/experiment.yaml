# How well a robot searches depends on how often it turns, so both swarms get to try every rate.
version: 1
scenario: scenario.yaml
cases:
  with pheromone: { params.pheromone: 1 }
  without pheromone: { params.pheromone: 0 }
vary: { params.turnChance: [0, 0.01, 0.03, 0.1, 0.3] }
seeds: 30
draw: [delivered]
