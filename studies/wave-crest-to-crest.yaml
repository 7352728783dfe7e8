# A wound wave spring for a long stroke in little height, which must not grow into its bore.
name: Crest-to-crest spring in a 40 mm bore
spring:
  type: wave
  form: crest_to_crest
  outer_diameter: 39
  inner_diameter: {min: 31, max: 35, step: 0.5}
  thickness: {min: 0.3, max: 0.5, step: 0.05}
  waves: [3.5, 4.5]
  turns: {min: 4, max: 8}
  free_height: {min: 12, max: 22, step: 1}
  shim_ends: true
  bore: 40
  shaft: 30
material: 17-7PH
preload: {height: 11}
working: {height: 8}
require:
  force_working: {target: 100, tolerance: 10%}
  bore_clearance: {min: 0.3}
  shaft_clearance: {min: 0.5}
  life: {min: 1e5}
minimise: [mass, rate]
search: {designs: 20, evaluations: 800}
