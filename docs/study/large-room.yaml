# A ring in a map of your own: give it with `--set map=FILE`.
version: 1
map: ../../examples/ring.txt
shape: ring.png
behavior: surveyor
cellCapacity: 4
radio: { payloadBytes: 9 }
faults: { slip: 0.1, loss: 0.1, death: 0.1 }
