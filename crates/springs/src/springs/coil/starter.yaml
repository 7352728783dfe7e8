# A coil spring study. Search it with `sprung run`; `sprung quantities` lists what can be asked for.
# A bare number is in mm, N or MPa; text carries its own unit, such as 0.04 in or 2 kN.
version: 1
name: Coil spring
units: <metric|inch>
spring:
  type: coil
  # Any number may be fixed, a range, a range with a step, or a list.
  wire_diameter: [<2.5, 2.8, 3.2, 3.6|0.098 in, 0.112 in, 0.125 in, 0.142 in>]   # the gauges that your maker stocks
  mean_diameter: {min: <16|0.63 in>, max: <26|1 in>}
  active_coils: {min: 5, max: 9}   # closed and ground ends add 2
  free_height: <50|2 in>
material: music wire   # `sprung materials` lists the library
# Each end of the stroke is one of deflection, height, force or travel.
preload: {height: <44|1.75 in>}
working: {height: <36|1.44 in>}
# For a valve spring, add its cam:
# cam:
#   arc: {base_radius: <16|0.63 in>, nose_radius: <5|0.2 in>, lift: <8|0.31 in>, opening_angle: 70}
#   decrement: 0.03
#   speed: {from: 400, to: 2500}
tolerances: {wire_diameter: <0.02|0.001 in>, free_height: <1|0.04 in>, samples: 256}
# Beside these, only the soundness limits constrain the search.
require:
  force_working: {min: <150|34 lbf>, max: <300|68 lbf>}
  travel_used: {max: 80%}
  fatigue_safety: {min: 1.2}
  yield: {min: 98%}   # the share of parts that meet all of the above
minimise: [mass, stress]   # one to four in all, with `maximise`
search:
  precision: drawing   # free lengths in steps of <0.01 mm|0.001 in>, and coils in tenths
  designs: 10   # most rows exported
  evaluations: 200   # more gives a better front
