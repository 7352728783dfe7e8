# A disc as drawn, to set beside a test machine's curve. The curve here is synthetic.
#   sprung fit studies/disc-measured.yaml studies/data/synthetic-curve.csv --fit friction,modulus,cone_height,offset
name: Disc C50 against a synthetic test curve
spring:
  type: disc
  outer_diameter: 50
  inner_diameter: 25.4
  thickness: 1.25
  cone_height: 1.6
  friction: {edge: 0.02}
material: 51CrV4
preload: {deflection: 0.3}
working: {deflection: 1.1}
