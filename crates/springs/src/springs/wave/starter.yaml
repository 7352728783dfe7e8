# A wave washer study. Search it with `sprung run`; `sprung quantities` lists what can be asked for.
# A bare number is in mm, N or MPa; text carries its own unit, such as 0.04 in or 2 kN.
version: 1
name: Wave washer
units: <metric|inch>
spring:
  type: wave
  form: closed   # or gap, overlap, crest_to_crest, nested; the last two take `turns`
  outer_diameter: <46|1.8 in>
  # Any number may be fixed, a range, a range with a step, or a list.
  inner_diameter: {min: <36|1.4 in>, max: <42|1.65 in>}
  thickness: {min: <0.4|0.016 in>, max: <0.6|0.024 in>, step: <0.05|0.002 in>}   # the gauges that your maker stocks
  waves: [3, 4]
  free_height: {min: <2.4|0.095 in>, max: <3.6|0.14 in>}
material: 17-7PH   # `sprung materials` lists the library
# Each end of the stroke is one of deflection, height, force or travel.
preload: {height: <1.8|0.07 in>}
working: {height: <1.5|0.06 in>}
tolerances: {thickness: <0.015|0.0006 in>, free_height: <0.15|0.006 in>, samples: 256}
# Beside these, only the soundness limits constrain the search.
require:
  force_working: {target: <120 N|27 lbf>, tolerance: 15%}
  life: {min: 1e6}
  yield: {min: 98%}   # the share of parts that meet all of the above
minimise: [mass, stress]   # one to four in all, with `maximise`
search:
  fidelity: fe   # or formula
  precision: drawing   # free lengths in steps of <0.01 mm|0.001 in>
  designs: 10   # most rows exported
  evaluations: 200   # more gives a better front
