# Two kinds of spring, and two materials for one of them, merged into one front.
name: Disc or wave washer for 300 N in a 47 mm bore
candidates:
  - name: disc
    spring:
      type: disc
      outer_diameter: 46.5
      inner_diameter: {min: 25, max: 36}
      thickness: {min: 0.5, max: 1, step: 0.05}
      cone_height: {min: 0.6, max: 1.4}
    material: 51CrV4
  - name: washer
    spring:
      type: wave
      outer_diameter: 46.5
      inner_diameter: {min: 34, max: 42}
      thickness: {min: 0.4, max: 0.8, step: 0.05}
      waves: [3, 4, 5]
      free_height: {min: 1.6, max: 3.5}
    material: [17-7PH, SAE 1070-1090]
preload: {force: 200}
working: {force: 300}
require:
  travel_used: {max: 75%}
  static_safety: {min: 1.1}
minimise: [mass, stress]
search: {designs: 20, evaluations: 3000}
