# A washer meshed in gmsh: the thinnest strip that gives the force.
name: Wave washer from a mesh
spring:
  type: mesh
  file: ../meshes/wave-washer.msh
  thickness: {min: 0.4, max: 0.7, step: 0.1}
material: 17-7PH
preload: {deflection: 0.4}
working: {deflection: 0.9}
require:
  force_working: {min: 80}
minimise: [mass]
maximise: [rate]
