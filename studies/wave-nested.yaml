# Nested turns share the load, and rub on each other.
name: Nested wave spring with its friction band
spring:
  type: wave
  form: nested
  outer_diameter: 50
  inner_diameter: 42
  thickness: 0.5
  waves: 4
  turns: 3
  free_height: 4.2
  friction: {edge: 0.12, surface: 0.01}
material: SAE 1070-1090
preload: {travel: 20%}
working: {travel: 45%}
