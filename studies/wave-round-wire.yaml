# Round wire carries more load than strip in the same radial space.
name: Round-wire wave spring
spring: {type: wave, form: gap, outer_diameter: 50, inner_diameter: 47, wire_diameter: 1.5, waves: 4, free_height: 2.8}
material: music wire
preload: {travel: 20%}
working: {travel: 50%}
