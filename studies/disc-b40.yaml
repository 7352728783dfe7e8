# One design, for `sprung calc` and `sprung check`. EN 16983 lists 2622 N at this deflection.
name: Standard disc B40 at three quarters of its travel
spring: {type: disc, standard: B40}
material: 51CrV4
preload: {travel: 15%}
working: {travel: 75%}
