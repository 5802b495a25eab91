# Swapping the lamps shows that the swarm follows the light, and not a side of the room.
version: 1
scenario: scenario.yaml
cases:
  left lamp brighter: { fields.light.image: left-brighter.png }
  both lamps dim: { fields.light.image: both-dim.png }
  right lamp brighter: { fields.light.image: right-brighter.png }
seeds: 40
draw: [left, right]
