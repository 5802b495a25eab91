# The surveyor on the two example rooms, with 2 robots per free cell, and with 3 under heavy faults.
version: 1
scenario: ../../examples/arrow-surveyor.yaml
cases:
  arrow: {}
  ring: { map: ../../examples/ring.txt, robots: 240 }
  arrow, heavy faults: { robots: 285, faults: &heavy { slip: 0.3, loss: 0.3, death: 0.3 } }
  ring, heavy faults: { map: ../../examples/ring.txt, robots: 360, faults: *heavy }
success: 1
seeds: 100
