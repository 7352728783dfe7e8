# A force curve to follow within a band of 4%.
name: Disc that follows a falling-rate curve
spring:
  type: disc
  outer_diameter: {min: 40, max: 70}
  inner_diameter: {min: 20, max: 32}
  thickness: {min: 1, max: 2, step: 0.05}
  cone_height: {min: 1.2, max: 2.4}
material: 51CrV4
working: {deflection: 1.2}
target_curve:
  - {deflection: 0.3, force: 800}
  - {deflection: 0.6, force: 1350}
  - {deflection: 0.9, force: 1700}
  - {deflection: 1.2, force: 1900}
require:
  curve_error: {max: 4%}
  travel_used: {max: 80%}
minimise: [mass, stress]
search: {designs: 20, evaluations: 5000}
