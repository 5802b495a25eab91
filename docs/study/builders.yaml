# The three builders on the same rooms and faults.
version: 1
scenario: { map: ../../examples/arrow.txt, maxTicks: 4000 }
cases:
  # It plans for about 230 ticks, and with this many robots a run that hangs is costly.
  # It gets one room, as its runs with a new wall take minutes each.
  statistical:
    { behavior: statistical, robots: 480000, maxTicks: 300, map: ../../examples/arrow.txt }
  relay-filter: { behavior: relay-filter }
  relay-filter, 4 per cell:
    { behavior: relay-filter, cellCapacity: 4, map: ../../examples/arrow.txt }
  surveyor: { behavior: surveyor }
  surveyor, 4 per cell: { behavior: surveyor, cellCapacity: 4 }
vary:
  map: [../../examples/arrow.txt, ../../examples/ring.txt]
  faults:
    - {}
    - { slip: 0.1, loss: 0.1, death: 0.1 }
    - { liar: 0.02 }
    - { bitFlip: 0.1 }
    - { obstacle: { at: 100, change: appears, region: { x: 1, y: 2, width: 1, height: 2 } } }
    - { wipeout: { at: 200, region: { x: 6, y: 3, width: 3, height: 3 } } }
draw: [iou]
seeds: 3
