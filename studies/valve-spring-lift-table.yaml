# Surge from a table of lift: sprung calc studies/valve-spring-lift-table.yaml
name: Valve spring on a tabulated cam
spring: {type: coil, wire_diameter: 4.2, mean_diameter: 26, active_coils: 4.5, free_height: 46, peened: true}
material: chrome-silicon wire
preload: {height: 41}
working: {height: 32}
cam:
  lift_table: data/cam-lift.csv
  rocker_ratio: 1.5
  decrement: 0.03
  speed: {from: 1500, to: 3000}
