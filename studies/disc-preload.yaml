# The lightest and least stressed discs that give a clamp its rate and last two million strokes.
name: Clamp disc at 3000 N/mm
spring:
  type: disc
  outer_diameter: {min: 45, max: 71}
  inner_diameter: {min: 25.4, max: 31}
  thickness: {min: 1, max: 3.5, step: 0.05}
  cone_height: {min: 0.8, max: 2.4}
material: 51CrV4
preload: {deflection: 0.25 mm}
working: {deflection: 0.7 mm}
require:
  rate: {target: 3000 N/mm, tolerance: 3%}
  travel_used: {max: 75%}
  stress: {max: 1200 MPa}
  life: {min: 2e6}
minimise: [mass, stress]
