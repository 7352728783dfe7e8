# No formula covers a slotted diaphragm spring, so each thickness gets an FE solve.
name: Slotted diaphragm spring
spring:
  type: mesh
  file: ../meshes/diaphragm.msh
  thickness: {min: 0.8, max: 1.2, step: 0.1}
material: 51CrV4
preload: {deflection: 0.5}
working: {deflection: 1.5}
require:
  stress: {max: 1200}
minimise: [mass]
maximise: [force_working]
