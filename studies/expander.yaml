# A straight waved strip, as used behind a seal or a piston ring.
name: Linear expander
spring: {type: expander, length: 150, width: 6, thickness: 0.4, waves: 4, free_height: 3}
material: SAE 1070-1090
preload: {height: 2.4}
working: {height: 1.8}
