# One turn whose ends lie over each other, so that it can cling in a bore.
name: Overlap wave spring
spring: {type: wave, form: overlap, outer_diameter: 35, inner_diameter: 28.5, thickness: 0.4, waves: 3, free_height: 3.2}
material: 17-7PH
working: {height: 2}
