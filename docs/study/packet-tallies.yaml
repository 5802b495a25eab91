# The paper's algorithm when each value of a tally travels as a packet.
version: 1
scenario: ../../examples/line-kilobot.yaml
cases:
  ideal: { radio: null }
  loss: { vary: { faults.loss: [0, 0.3, 0.6] } }
  inbox: { vary: { radio.inboxPackets: [32, 64, 128] } }
seeds: 5
