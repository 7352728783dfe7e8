# A wave washer that closes a compressor's valve plate. Put in your own figures, and search it with `sprung run`.
# A bare number is in mm, N or MPa; text carries its own unit, such as 0.04 in or 2 kN.
version: 1
name: Compressor valve washer
units: <metric|inch>
spring:
  type: wave
  form: closed
  bore: <62|2.44 in>   # the groove in the valve's guard; the washer grows as it flattens
  outer_diameter: <61|2.4 in>
  inner_diameter: {min: <50|1.97 in>, max: <56|2.2 in>}
  thickness: [<0.25, 0.3, 0.35, 0.4|0.01 in, 0.012 in, 0.014 in, 0.016 in>]   # the gauges that your maker stocks
  waves: [3, 4]
  free_height: {min: <2.6|0.1 in>, max: <3.6|0.14 in>}
material: 17-7PH   # `sprung materials` lists the library
temperature: <40|104 F>   # of the suction gas; a hot discharge valve needs `fatigue` lines from your maker
preload: {height: <2.2|0.087 in>}   # with the valve shut
working: {stroke: <0.8|0.031 in>}   # the plate's lift
tolerances:
  thickness: <0.01|0.0004 in>
  samples: 256
require:
  force_preload: {min: <6|1.35 lbf>}   # shuts the valve before the flow turns
  force_working: {max: <30|6.7 lbf>}   # more would throttle the gas
  natural_frequency: {min: 1000 Hz}   # the washer's own, above the harmonics of the plate's motion: here 40 at 1500 rpm
  life: {min: 1e6}   # the longest that the built-in data cover; a valve needs more, so test it
  yield: {min: 95%}
minimise: [mass, stress]
search:
  precision: drawing   # free lengths in steps of <0.01 mm|0.001 in>
  designs: 8
  evaluations: 100   # more gives a better front
