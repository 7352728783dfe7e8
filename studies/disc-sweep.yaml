# Every disc on a grid of sizes, feasible or not: `sprung sweep studies/disc-sweep.yaml`.
# Each range has a step. The objectives serve only the front that `sprung merge` writes.
name: Clamp discs on a grid
spring:
  type: disc
  outer_diameter: [45, 50, 56, 63, 71]
  inner_diameter: [25.4, 28.5, 31]
  thickness: {min: 1, max: 3.5, step: 0.25}
  cone_height: {min: 0.6, max: 2.4, step: 0.2}
material: [51CrV4, 17-7PH]
preload: {deflection: 0.25 mm}
working: {deflection: 0.7 mm}
require:
  rate: {min: 2000 N/mm, max: 4000 N/mm}
  travel_used: {max: 75%}
  stress: {max: 1200 MPa}
minimise: [mass, stress]
