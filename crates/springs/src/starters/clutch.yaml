# A clutch disc that keeps its force as the linings wear. Put in your own figures, and search it with `sprung run`.
# A bare number is in mm, N or MPa; text carries its own unit, such as 0.04 in or 2 kN.
version: 1
name: Clutch disc
units: <metric|inch>
spring:
  type: disc
  outer_diameter: <120|4.75 in>
  inner_diameter: {min: <75|3 in>, max: <95|3.75 in>}
  thickness: [<1.5, 1.6, 1.8, 2|0.058 in, 0.062 in, 0.072 in, 0.078 in>]   # the gauges that your maker stocks
  cone_height: {min: <2.4|0.095 in>, max: <3.6|0.14 in>}
  seat: rings   # it bears on two edges, and passes through flat
material: 51CrV4   # `sprung materials` lists the library
preload: {deflection: <2.6|0.1 in>}   # engaged, with new linings
working: {stroke: <1|0.04 in>}   # released
points:
  worn: {deflection: <1.8|0.07 in>}   # engaged, with the linings worn out
tolerances:
  thickness: <0.03|0.001 in>
  free_height: <0.1|0.004 in>
  stack_up: <0.15|0.006 in>   # of the linings, the cover and the pressure plate
  samples: 256
require:
  force_preload: {min: <2 kN|450 lbf>}   # carries the torque
  worn.force: {min: <2 kN|450 lbf>, max: <2.8 kN|630 lbf>}
  yield: {min: 98%}   # the share of clutches that meet both
minimise: [force_working, stress]   # a light pedal, and a long life
search:
  precision: drawing   # free lengths in steps of <0.01 mm|0.001 in>
  designs: 8
  evaluations: 400   # more gives a better front
