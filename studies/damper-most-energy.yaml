# Energy lost against mass: sprung run studies/damper-most-energy.yaml
name: Damper that dissipates the most energy without locking
spring:
  type: damper
  vertical: {standard: C125, series: 10, friction: {edge: 0.03, guide: 0.063}}
  horizontal:
    standard: [B80, B90, B100, B112, B125, C100, C112, C125]
    series: {min: 2, max: 8}
    preload: 15%
  wedge:
    angle: {min: 10, max: 45, step: 1}
    friction: 0.18
    travel: 10
material: 51CrV4
preload: {travel: 15%}
working: {travel: 55%}
require:
  locking_margin: {min: 6}
  force_loading_horizontal: {max: 20 kN}
  travel_used_horizontal: {max: 75%}
  life: {min: 1e5}
maximise: [energy_dissipated_total]
minimise: [mass]
