# The arrow from agreed coordinates, with a swarm and frames that would suit a real floor.
version: 1
map: arrow.txt
behavior: surveyor
robots: 190
cellCapacity: 4
radio: { payloadBytes: 9 }
faults: { slip: 0.1, loss: 0.1, death: 0.1 }
