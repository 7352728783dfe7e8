# Discs as they are made: nearly all must give the force, and none may pass the stress.
name: Disc that holds its force within the standard's tolerances
spring:
  type: disc
  outer_diameter: {min: 40, max: 56}
  inner_diameter: 20.4
  thickness: {min: 1.25, max: 2, step: 0.05}
  cone_height: {min: 1, max: 1.6}
material: 51CrV4
working: {deflection: 0.6}
tolerances:
  standard: true
  youngs_modulus: 2%
  working.deflection: 0.02
require:
  force_working: {target: 1800, tolerance: 12%}
  stress: {max: 900, worst_case: true}
  yield: {min: 98%}
minimise: [mass, stress]
search: {designs: 20, evaluations: 2000}
