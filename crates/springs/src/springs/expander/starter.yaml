# A linear expander study. Search it with `sprung run`; `sprung quantities` lists what can be asked for.
# A bare number is in mm, N or MPa; text carries its own unit, such as 0.04 in or 2 kN.
version: 1
name: Linear expander
units: <metric|inch>
spring:
  type: expander
  length: <100|4 in>
  # Any number may be fixed, a range, a range with a step, or a list.
  width: [<4, 6, 8|0.156 in, 0.25 in, 0.312 in>]
  thickness: {min: <0.4|0.016 in>, max: <0.6|0.024 in>, step: <0.05|0.002 in>}   # the gauges that your maker stocks
  waves: 3
  free_height: <3|0.12 in>
material: SAE 1070-1090   # `sprung materials` lists the library
# The working point is one of deflection, height, force or travel.
working: {height: <2|0.08 in>}
tolerances: {thickness: <0.015|0.0006 in>, free_height: <0.15|0.006 in>, samples: 256}
# Beside these, only the soundness limits constrain the search.
require:
  force_working: {min: <110|25 lbf>, max: <220|50 lbf>}
  static_safety: {min: 1.2}
  yield: {min: 98%}   # the share of parts that meet all of the above
minimise: [mass, stress]   # one to four in all, with `maximise`
search:
  precision: drawing   # any length that is given a range goes in steps of <0.01 mm|0.001 in>
