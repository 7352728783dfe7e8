# A wave spring that holds a mechanical seal's faces together. Put in your own figures, and search it with `sprung run`.
# A bare number is in mm, N or MPa; text carries its own unit, such as 0.04 in or 2 kN.
version: 1
name: Face seal spring
units: <metric|inch>
spring:
  type: wave
  form: crest_to_crest
  shim_ends: true   # flat end turns spread the load round the face
  shaft: <30|1.25 in>
  bore: <41|1.675 in>
  outer_diameter: <39.5|1.62 in>
  inner_diameter: {min: <31.5|1.3 in>, max: <35|1.44 in>}
  thickness: [<0.45, 0.5|0.018 in, 0.02 in>]   # the gauges that your maker stocks
  waves: 3.5
  turns: {min: 5, max: 6}
  free_height: {min: <14.5|0.58 in>, max: <19|0.75 in>}
material: 17-7PH   # `sprung materials` lists the library
preload: {height: <9.5|0.375 in>}   # with the faces worn out
working: {height: <8|0.315 in>}   # with new faces
tolerances:
  stack_up: <0.4|0.015 in>   # where the seal is set on the shaft
  thickness: <0.01|0.0004 in>
  free_height: 5%
  samples: 256
require:   # wide, since a row is verified only if the makers' formula, some 30% below FE, bears it out too
  force_preload: {min: <28|6 lbf>}   # keeps the faces closed
  force_working: {max: <130|29 lbf>}   # more would overheat them
  static_safety: {min: 1}   # it takes no set
  yield: {min: 98%}   # the share of seals that meet all three
minimise: [mass, stress]
search:
  precision: drawing   # free lengths in steps of <0.01 mm|0.001 in>
  designs: 8
  evaluations: 100   # more gives a better front
