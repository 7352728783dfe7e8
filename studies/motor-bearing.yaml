# The finished study of docs/tutorial.md: a wave washer that preloads a motor's ball bearing.
name: Motor bearing washer
spring:
  type: wave
  form: closed
  bore: 52
  outer_diameter: 51
  inner_diameter: [43, 44, 45]
  thickness: [0.7, 0.8]
  waves: 3
  free_height: {min: 3.2, max: 4.6, step: 0.1}
material: 17-7PH
preload: {height: 2.2}
working: {stroke: 0.1}
require:
  force_preload: {min: 100}
  force_working: {max: 200}
  worst_case: true
minimise: [rate, stress]
search: {designs: 5}
tolerances:
  stack_up: 0.15
  thickness: 0.015
  free_height: 0.15
