# The discs on one stud of a live-loaded gland. Put in your own figures, and search it with `sprung run`.
# A bare number is in mm, N or MPa; text carries its own unit, such as 0.04 in or 2 kN.
version: 1
name: Live-loaded gland
units: <metric|inch>
spring:
  type: disc
  shaft: <12|0.5 in>   # the stud
  inner_diameter: <12.4|0.515 in>
  outer_diameter: {min: <26|1 in>, max: <31|1.2 in>}   # the room round the nut
  thickness: [<1.6, 1.8, 2|0.062 in, 0.072 in, 0.078 in>]   # the gauges that your maker stocks
  cone_height: {min: <0.5|0.02 in>, max: <0.9|0.035 in>}
  series: {min: 4, max: 12, step: 2}   # pairs, so that outer edges bear on both sides
  seat: plates
material: 51CrV4   # any but spring steel needs the maker's `relaxation` data
temperature: <20|68 F>   # of the assembly
preload: {force: <3.5 kN|800 lbf>}   # as tightened
working: {stroke: 0}
points:   # each stroke counts from where the nut was tightened
  hot: {stroke: <-0.1|-0.004 in>, temperature: <100|212 F>}   # the stud grows more than the packing
  aged: {stroke: <-0.6|-0.024 in>, temperature: <100|212 F>, after: 2 years}   # and the packing has settled
tolerances:
  standard: true   # those of EN 16983
  preload.force: 5%   # the scatter of the tightening
  samples: 256
require:
  aged.force: {min: <2.1 kN|480 lbf>}   # the least that still seals
  hot.static_safety: {min: 1.1}
  travel_used: {max: 75%}
  yield: {min: 98%}   # the share of glands that meet all three
minimise: [free_height]
maximise: [aged.force]
search:
  precision: drawing   # free lengths in steps of <0.01 mm|0.001 in>
  designs: 8
  evaluations: 300   # more gives a better front
