# A disc spring study. Search it with `sprung run`; `sprung quantities` lists what can be asked for.
# A bare number is in mm, N or MPa; text carries its own unit, such as 0.04 in or 2 kN.
version: 1
name: Disc spring
units: <metric|inch>
spring:
  type: disc
  # Any number may be fixed, a range, a range with a step, or a list.
  outer_diameter: {min: <40|1.6 in>, max: <56|2.2 in>}
  inner_diameter: <20.4|0.77 in>
  thickness: [<1.25, 1.5, 1.75, 2|0.05 in, 0.062 in, 0.072 in, 0.078 in>]   # the gauges that your maker stocks
  cone_height: {min: <0.9|0.035 in>, max: <1.6|0.063 in>}
  # series: 4      # sets that face alternate ways add travel
  # parallel: 2    # nested discs add force
material: 51CrV4   # `sprung materials` lists the library
# Each end of the stroke is one of deflection, height, force or travel.
preload: {deflection: <0.2|0.008 in>}
working: {deflection: <0.6|0.024 in>}
tolerances:
  standard: true   # those of EN 16983; or name an input, as in `thickness: <0.03|0.001 in>`
  samples: 256
# Beside these, only the soundness limits constrain the search.
require:
  force_working: {target: <2 kN|450 lbf>, tolerance: 15%}
  travel_used: {max: 75%}
  life: {min: 2e6}
  yield: {min: 98%}   # the share of parts that meet all of the above
minimise: [mass, stress]   # one to four in all, with `maximise`
search:
  fidelity: fe   # or formula
  precision: drawing   # free lengths in steps of <0.01 mm|0.001 in>
  designs: 10   # most rows exported
  evaluations: 400   # more gives a better front
