# A preload washer for each of 30 deep-groove ball bearings of the 60, 62 and 63 series, from one table.
# The preload follows the common rule for motors, of some 5 to 10 N for each mm of shaft.
name: Preload washers for 30 bearings
parameters:
  shaft: 20 mm
  housing: 47 mm
  gap: = round(0.4 * housing) / 10 + 0.3 mm   # behind the outer ring
jobs: data/bearings.csv
spring:
  type: wave
  form: closed
  bore: = housing
  outer_diameter: = housing - 1
  inner_diameter: {min: = round(0.78 * housing), max: = round(0.88 * housing), step: 1}
  thickness: [0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.2]   # the gauges in stock
  waves: 3
  free_height: {min: = gap + 0.6, max: = 2.2 * gap, step: 0.1}
material: 17-7PH
preload: {height: = gap}
working: {stroke: 0.05}
tolerances: {stack_up: 0.08, thickness: 2%, free_height: 0.1}
require:
  force_preload: {min: = 4 N/mm * shaft}
  force_working: {max: = 10 N/mm * shaft}
  worst_case: true
minimise: [stress]
search: {designs: 1, evaluations: 200}
