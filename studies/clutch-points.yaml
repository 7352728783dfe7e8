# A clutch spring relaxes as its linings wear, and is pressed further to release.
name: Clutch disc that keeps its force as the linings wear
spring:
  type: disc
  outer_diameter: 120
  inner_diameter: {min: 70, max: 95}
  thickness: {min: 1.5, max: 2.5, step: 0.1}
  cone_height: {min: 2.5, max: 4.5}
material: 51CrV4
working: {travel: 100%}
points:
  worn: {travel: 60%}
  released: {travel: 140%}
require:
  force_working: {min: 2500}
  worn.force: {min: 2500, max: 3200}
  released.stress: {max: 1400}
minimise: [released.force, mass]
search: {designs: 20, evaluations: 5000}
