# Discs under a nut, which keep a bolt tight as its gasket settles. Put in your own figures, and search it with `sprung run`.
# A bare number is in mm, N or MPa; text carries its own unit, such as 0.04 in or 2 kN.
version: 1
name: Discs for <an M12|a 1/2 in> bolted joint
units: <metric|inch>
spring:
  type: disc
  shaft: <12|0.5 in>   # the bolt
  inner_diameter: <12.4|0.515 in>
  outer_diameter: {min: <25|1 in>, max: <31|1.25 in>}   # the room round the nut
  thickness: [<1.75, 2, 2.25, 2.5|0.072 in, 0.078 in, 0.093 in, 0.1 in>]   # the gauges that your maker stocks
  cone_height: {min: <0.4|0.016 in>, max: <0.9|0.035 in>}
  series: {min: 2, max: 6, step: 2}   # pairs, so that outer edges bear on both sides
  seat: plates
material: 51CrV4   # `sprung materials` lists the library
# The nut is tightened to the working force. As the joint settles by the stroke, that falls to the preload.
preload: {force: <4 kN|900 lbf>}   # the least that still seals
working: {force: <6 kN|1350 lbf>}   # as tightened
tolerances:
  standard: true   # those of EN 16983
  working.force: 10%   # the scatter of the torque wrench
  samples: 256
require:
  stroke: {min: <0.3|0.012 in>}   # the settling that it must take up
  travel_used: {max: 75%}
  stress: {max: <1400|200 ksi>}
  yield: {min: 98%}   # the share of joints that meet all three
minimise: [free_height, stress]
search:
  precision: drawing   # free lengths in steps of <0.01 mm|0.001 in>
  designs: 8
  evaluations: 400   # more gives a better front
