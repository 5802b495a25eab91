# Speed and accuracy of the two rules, from a floor that is hard to judge to an easy one.
version: 1
scenario: scenario.yaml
cases:
  voter: { params.useMajority: false }
  majority: { params.useMajority: true }
vary: { fields.floor.random: [0.52, 0.56, 0.6, 0.66, 0.75] }
seeds: 50
draw: [white]
