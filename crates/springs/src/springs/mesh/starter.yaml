# A study of any thin shape pressed between flat plates. Search it with `sprung run`.
# A bare number is in mm, N or MPa; text carries its own unit, such as 0.04 in or 2 kN.
version: 1
name: Spring from a mesh
units: <metric|inch>
spring:
  type: mesh
  # Name your own mid-surface here, relative to this study: quadrilaterals in mm with z as the
  # axis, from gmsh (.msh), legacy .vtk or .obj. This one is a wave washer that is built in.
  file: "example:wave-washer"
  thickness: [<0.5, 0.6|0.02 in, 0.024 in>]   # fixed, a range, a range with a step, or a list
material: 17-7PH   # `sprung materials` lists the library
# The working point is one of deflection, height, force or travel.
working: {deflection: <0.8|0.032 in>}
tolerances: {thickness: <0.015|0.0006 in>, samples: 256}
# Beside these, only the soundness limits constrain the search.
require:
  force_working: {min: <45|10 lbf>}
  yield: {min: 98%}   # the share of parts that meet it
minimise: [mass]
maximise: [force_working]   # one to four in all
search:
  precision: drawing   # any length that is given a range goes in steps of <0.01 mm|0.001 in>
