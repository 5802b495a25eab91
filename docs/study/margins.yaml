# The scenario whose margins docs/faults.md shows.
version: 1
map: ../../examples/arrow.txt
behavior: relay-filter
robots: 950
maxTicks: 6000
