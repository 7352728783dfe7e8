# Smalley's worked example, typed and shown in inch units.
name: Gap wave spring carrying 34 lbf
units: inch
spring:
  type: wave
  form: gap
  outer_diameter: 1.985 in
  inner_diameter: 1.685 in
  thickness: 0.024 in
  waves: 4
  free_height: 0.14 in
material: {youngs_modulus: 30e6 psi, poisson_ratio: 0.3}
working: {force: 34 lbf}
