# A mass on a plain stack: stress, travel and presetting follow the furthest point of its motion.
name: Shock isolator for a 500 kg cabinet
spring:
  type: disc
  standard: [B50, B56, B63, B71, C71, C80, C90]
  series: {min: 4, max: 16}
  friction: {edge: 0.03, guide: 0.02}
material: 51CrV4
preload: {force: 4903}   # its weight
working: {stroke: 0}
excitation:
  mass: 500 kg
  shock: {peak: 2 g, duration: 11 ms}
minimise: [peak_acceleration, free_height]
search: {designs: 8}
