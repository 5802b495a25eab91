# The room stays the same, so more robots make a denser swarm.
version: 1
scenario: scenario.yaml
cases:
  25 robots: { groups.others.robots: 24 }
  50 robots: { groups.others.robots: 49 }
  100 robots: { groups.others.robots: 99 }
  200 robots: { groups.others.robots: 199 }
seeds: 50
draw: [informed]
