# One valve spring on a circular-arc cam: sprung calc studies/valve-spring.yaml
name: Valve spring on a circular-arc cam
spring:
  type: coil
  wire_diameter: 4.2
  mean_diameter: 26
  active_coils: 4.5
  free_height: 46
  peened: true
material: chrome-silicon wire
preload: {height: 41}
working: {height: 32}   # 6 mm at the tappet, times the rocker ratio
cam:
  arc: {base_radius: 16, nose_radius: 5, lift: 6, opening_angle: 62, closing_angle: 68}
  rocker_ratio: 1.5
  decrement: 0.03
  speed: {from: 1500, to: 3000}   # of the cam, which turns at half the crank's speed
