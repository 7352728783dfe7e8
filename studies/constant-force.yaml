# Near a cone height of 1.4 thicknesses, a disc's force hardly changes around flat.
name: Constant-force disc
spring:
  type: disc
  outer_diameter: {min: 50, max: 80}
  inner_diameter: 31
  thickness: {min: 0.8, max: 1.6, step: 0.05}
  cone_height: {min: 1.2, max: 2.6}
material: 51CrV4
preload: {travel: {min: 50%, max: 85%}}
working: {travel: 100%}
require:
  force_working: {target: 1000, tolerance: 2%}
  flatness: {max: 2%}
maximise: [stroke]
minimise: [mass]
search: {designs: 20, evaluations: 5000}
