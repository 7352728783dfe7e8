# One study for any bearing: `sprung run studies/parameters.yaml --set bore=62 --set load=600`.
name: Preload disc for any bearing
parameters: {bore: 47 mm, load: 400 N, play: 0.1 mm}
spring:
  type: disc
  outer_diameter: = bore - 0.5
  inner_diameter: {min: = round(0.4 * bore), max: = bore - 10, step: 1}
  thickness: {min: 0.6, max: 1.6, step: 0.1}
  cone_height: = round(1.2 * thickness, 0.05 mm)   # tied to a variable
material: 51CrV4
preload: {deflection: = 0.5 * cone_height}
working: {stroke: = play}
derived:
  ratio: = outer_diameter / inner_diameter
  rise: = force_working / force_preload - 1
require:
  ratio: {min: 1.75, max: 2.5}
  rise: {max: 20%}
  force_preload: {min: = load}
minimise: [mass, rise]
pick: {mass: 2, rise: 1}
