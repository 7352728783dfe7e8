# A slotted disc study. Search it with `sprung run`; `sprung quantities` lists what can be asked for.
# A bare number is in mm, N or MPa; text carries its own unit, such as 0.04 in or 2 kN.
version: 1
name: Slotted disc spring
units: <metric|inch>
spring:
  type: slotted
  # Any number may be fixed, a range, a range with a step, or a list.
  outer_diameter: <61.5|2.42 in>
  inner_diameter: <35.5|1.4 in>
  thickness: [<0.6, 0.7, 0.8|0.024 in, 0.028 in, 0.032 in>]   # the gauges that your maker stocks
  cone_height: {min: <1.5|0.06 in>, max: <2.5|0.1 in>}
  slots: [8, 12]
  slot_length: [<6, 7, 8|0.24 in, 0.28 in, 0.32 in>]   # from the inner diameter to the root
  slot_width: <4|0.16 in>
  # root_radius: <3|0.12 in>   # half the width by default; more ends each slot in a hole
  # outer_ring_diameter: <60|2.36 in>   # the rings bear on the edges by default
  # inner_ring_diameter: <46|1.8 in>
material: 51CrV4   # `sprung materials` lists the library
# Each end of the stroke is one of deflection, height, force or travel.
preload: {deflection: <0.9|0.035 in>}
working: {deflection: <1.4|0.055 in>}
tolerances: {thickness: <0.02|0.0008 in>, samples: 256}
# Beside these, only the soundness limits constrain the search.
require:
  force_working: {min: <90|20 lbf>, max: <140|32 lbf>}
  yield: {min: 98%}   # the share of parts that meet it
minimise: [flatness, stress]   # one to four in all, with `maximise`
search:
  fidelity: fe   # or formula
  precision: drawing   # free lengths in steps of <0.01 mm|0.001 in>
  designs: 5   # most rows exported
  evaluations: 60   # more gives a better front
