# Mass against fatigue safety: sprung run studies/valve-spring-safe-speed.yaml
name: Valve spring that is safe to 3000 cam rpm
spring:
  type: coil
  wire_diameter: {min: 3, max: 5, step: 0.1}
  mean_diameter: {min: 18, max: 30, step: 0.1}
  active_coils: {min: 3.5, max: 7, step: 0.25}
  free_height: {min: 42, max: 56, step: 0.1}
  peened: true
material: chrome-silicon wire
preload: {height: 41}
working: {height: 32}
cam:
  arc: {base_radius: 16, nose_radius: 5, lift: 6, opening_angle: 62, closing_angle: 68}
  rocker_ratio: 1.5
  decrement: 0.03
  speed: {from: 400, to: 3000}
require:
  highest_safe_speed: {min: 3000}
  force_preload: {min: 200}   # keeps the valve shut
  force_working: {min: 520}   # keeps the tappet on the cam
  travel_used: {max: 85%}
  inner_diameter: {min: 16}
minimise: [mass]
maximise: [fatigue_safety]
