# The disc stack that clamps a spindle's tool. Put in your own figures, and search it with `sprung run`.
# A bare number is in mm, N or MPa; text carries its own unit, such as 0.04 in or 2 kN.
version: 1
name: Drawbar stack
units: <metric|inch>
spring:
  type: disc
  shaft: <25|1 in>   # the drawbar
  bore: <52|2.0625 in>   # the spindle
  inner_diameter: <25.4|1.02 in>
  outer_diameter: <50|2 in>
  thickness: [<2.5, 2.75, 3|0.1 in, 0.109 in, 0.125 in>]   # the gauges that your maker stocks
  cone_height: {min: <1|0.04 in>, max: <1.6|0.062 in>}
  series: {min: 24, max: 48, step: 2}   # the fatigue data end at 60 single discs, or at 15 nested pairs
  friction: {edge: 0.03, guide: 0.02}   # handbook factors, for greased discs
  seat: plates
material: 51CrV4   # `sprung materials` lists the library
# Each stack is shimmed to its share of the travel. If yours sits at a fixed length, give a `height`.
preload: {travel: {min: 35%, max: 50%, step: 5%}}   # tool clamped
working: {stroke: <4|0.16 in>}   # tool released
points:
  empty: {stroke: <-5|-0.2 in>}   # with no tool in the spindle, the stack extends to its stop
cycles:
  - {from: preload, to: working, count: 2e6}   # tool changes
  - {from: empty, to: working, count: 5e4}   # strokes without a tool
tolerances:
  standard: true   # those of EN 16983, with a whole stack from one batch
  samples: 256
require:
  force_preload_unloading: {min: <5 kN|1100 lbf>}   # it clamps while it extends, so friction works against it
  force_loading: {max: <11 kN|2500 lbf>}   # what the release cylinder can push
  preload_height: {max: <180|7 in>}
  damage: {max: 1}   # Miner's sum over both kinds of cycle
  yield: {min: 95%}
minimise: [preload_height, force_loading]
search:
  precision: drawing   # free lengths in steps of <0.01 mm|0.001 in>
  designs: 8
  evaluations: 300   # more gives a better front
