# The three builders on the same rooms and faults, each with its own default robots and steps.
version: 1
scenario: { map: ../../examples/arrow.txt, maxTicks: 4000 }
vary:
  behavior: [statistical, relay-filter, surveyor]
  map: [../../examples/arrow.txt, ../../examples/ring.txt]
cases:
  no faults: {}
  slip, loss, death: { faults: { slip: 0.1, loss: 0.1, death: 0.1 } }
  liars: { faults.liar: 0.02 }
  flipped bits: { faults.bitFlip: 0.1 }
  new wall:
    faults.obstacle: { at: 100, change: appears, region: { x: 1, y: 2, width: 1, height: 2 } }
  wipeout: { faults.wipeout: { at: 200, region: { x: 6, y: 3, width: 3, height: 3 } } }
  4 per cell: { cellCapacity: 4 }
draw: [iou]
seeds: 3
