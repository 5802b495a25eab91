# The surveyor builds the ring with 2 robots per cell, and mends it each time a block is wiped out.
version: 1
map: ring.txt
behavior: surveyor
robots: 240
cellCapacity: 4
radio: { payloadBytes: 9 }
steps: 460
faults:
  slip: 0.1
  loss: 0.1
  death: 0.1
  wipeout:
    - { at: 220, region: { x: 7, y: 1, width: 4, height: 4 } }
    - { at: 340, region: { x: 1, y: 5, width: 4, height: 4 } }
