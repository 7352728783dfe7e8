# A wave washer that preloads a ball bearing. Put in your own figures, and search it with `sprung run`.
# A bare number is in mm, N or MPa; text carries its own unit, such as 0.04 in or 2 kN.
version: 1
name: Bearing preload washer
units: <metric|inch>
spring:
  type: wave
  form: closed
  bore: <47|1.875 in>   # the housing; the washer grows as it flattens
  outer_diameter: <46|1.835 in>
  inner_diameter: {min: <38|1.5 in>, max: <42|1.66 in>}   # it must bear on the outer ring alone
  thickness: [<0.45, 0.5, 0.55, 0.6|0.018 in, 0.02 in, 0.022 in, 0.024 in>]   # the gauges that your maker stocks
  waves: 3
  free_height: {min: <3|0.12 in>, max: <4|0.16 in>}
material: 17-7PH   # `sprung materials` lists the library
preload: {height: <2|0.08 in>}   # the gap behind the bearing when cold
working: {stroke: <0.1|0.004 in>}   # the shaft grows when hot
tolerances:
  stack_up: <0.15|0.006 in>   # of housing, shaft and bearings together
  thickness: <0.015|0.0006 in>
  free_height: <0.2|0.008 in>
  samples: 256
require:
  force_preload: {min: <70|16 lbf>}   # keeps the balls from skidding
  force_working: {max: <140|32 lbf>}   # more would shorten the bearing's life
  static_safety: {min: 1}   # it takes no set
  yield: {min: 98%}   # the share of assemblies that meet all three
minimise: [mass, stress]
search:
  precision: drawing   # free lengths in steps of <0.01 mm|0.001 in>
  designs: 8
  evaluations: 100   # more gives a better front
