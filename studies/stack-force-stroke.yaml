# A stack that gives a force and a stroke, as short and as light as it can be.
name: Stack for 8 kN after a 6 mm stroke
spring:
  type: disc
  outer_diameter: {min: 40, max: 63}
  inner_diameter: 25.4
  thickness: {min: 1.25, max: 3, step: 0.25}
  cone_height: {min: 0.9, max: 2}
  series: {min: 4, max: 16}
  parallel: [1, 2]
  friction: {edge: 0.03, surface: 0.01}
material: 51CrV4
preload: {force: 2.5 kN}
working: {force: 8 kN}
require:
  stroke: {target: 6, tolerance: 2%}
  travel_used: {max: 75%}
  life: {min: 1e5}
minimise: [free_height, mass]
search: {designs: 20, evaluations: 8000}
