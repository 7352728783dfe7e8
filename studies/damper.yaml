# Jeong and Choi's damper, shaken: sprung calc studies/damper.yaml
name: Three-axis damper under a sweep and a record
spring:
  type: damper
  vertical:
    standard: C125
    series: 10
    friction: {edge: 0.03, guide: 0.063}   # together, the factor that gives their measured loop
  horizontal: {standard: C125, series: 4}
  wedge: {angle: 30, friction: 0.18, travel: 10}
  frequency: 5 Hz
material: 51CrV4
preload: {travel: 15%}
working: {deflection: 36.75}
excitation:
  mass: 575 kg
  sweep: {from: 2, to: 20, acceleration: 0.11 g}
  record: data/floor-motion.csv
