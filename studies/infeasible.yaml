# No disc meets all of these. `sprung run` exits 1 and says what would have to give.
name: Clamp disc with too little stress allowed
spring:
  type: disc
  outer_diameter: {min: 45, max: 71}
  inner_diameter: {min: 25.4, max: 31}
  thickness: {min: 1, max: 3.5, step: 0.05}
  cone_height: {min: 0.8, max: 2.4}
material: 51CrV4
preload: {deflection: 0.25}
working: {deflection: 0.7}
require:
  rate: {target: 3000, tolerance: 3%}
  travel_used: {max: 75%}
  stress: {max: 250}
minimise: [mass, stress]
search: {evaluations: 6000}
