# The cheapest and shortest stacks from a list of your own.
name: Stack from stock parts
spring:
  type: disc
  catalogue: data/discs.csv
  series: {min: 1, max: 10}
  parallel: {min: 1, max: 3}
material: 51CrV4
working: {deflection: 3}
require:
  force_working: {min: 3 kN, max: 4.5 kN}
  travel_used: {max: 75%}
minimise: [cost, free_height]
