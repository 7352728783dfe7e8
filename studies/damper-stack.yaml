# The vertical stack of Jeong and Choi's damper. Its friction is calibrated to their measured loop.
name: Ten discs in series, with their friction loop
spring:
  type: disc
  standard: C125
  series: 10
  friction: {edge: 0.03, guide: 0.063}
material: 51CrV4
preload: {travel: 15%}
working: {deflection: 36.75}
