# A three-axis damper study. Search it with `sprung run`; `sprung quantities` lists what can be asked for.
# A bare number is in mm, N, MPa, g or degrees; text carries its own unit, such as 20 kN or 500 kg.
version: 1
name: Three-axis damper
units: <metric|inch>
spring:
  type: damper
  # Each stack takes the keys of a disc spring.
  vertical: {standard: C125, series: 10, friction: {edge: 0.03, guide: 0.06}}
  horizontal: {standard: C125, series: {min: 3, max: 6}}
  wedge:
    angle: {min: 24, max: 40, step: 4}
    friction: 0.18   # a Coulomb coefficient, on all three faces
    travel: <10|0.4 in>   # sideways, from the centre
material: 51CrV4   # `sprung materials` lists the library
# The vertical stack's stroke; each end is one of deflection, height, force or travel.
preload: {travel: 15%}
working: {travel: 65%}
# For the motion of a mass on it, add:
# excitation:
#   mass: <575 kg|1270 lb>
#   shock: {peak: 3 g, duration: 11 ms}
tolerances: {wedge.friction: 0.04, wedge.angle: 0.5, samples: 256}
require:
  locking_margin: {min: 5}
  travel_used_horizontal: {max: 75%}
  yield: {min: 98%}   # the share of dampers that meet both
maximise: [energy_dissipated_horizontal]   # one to four in all, with `minimise`
minimise: [force_loading_horizontal]
search:
  precision: drawing   # any length that is given a range goes in steps of <0.01 mm|0.001 in>
