# A conical washer for an M10 bolt, of the kind in DIN 6796: it is meant to be tightened flat, and to take a set.
name: Washer under an M10 bolt
spring: {type: disc, outer_diameter: 23, inner_diameter: 10.5, thickness: 2.5, free_height: 3.2, seat: plates}
material: C67S
working: {force: 35 kN}        # the bolt's clamp force
points:
  settled: {settle: 0.02}      # the joint's faces bed in by this much
require:
  set: {max: 0.45}             # accepts the set, so the washer is ordered as formed
  settled.force: {min: 10 kN}
