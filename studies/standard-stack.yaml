# Every standard size, in every stack up to 12 sets of 3, is tried.
name: Standard discs for 5 kN after a 4 mm stroke
spring:
  type: disc
  standard: all
  series: {min: 1, max: 12}
  parallel: {min: 1, max: 3}
material: 51CrV4
preload: {force: 1.5 kN}
working: {force: 5 kN}
require:
  stroke: {min: 4}
  travel_used: {max: 75%}
  outer_diameter: {max: 80}
  life: {min: 5e5}
minimise: [free_height, mass]
