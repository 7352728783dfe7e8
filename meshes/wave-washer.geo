// The mid-surface of a closed wave washer, 61 x 51 with four waves, in mm.
// At a thickness of 0.6 its free height is 3.2.
//   gmsh -2 wave-washer.geo
DefineConstant[ across = 3, perWave = 16 ];
inner = 25.5; outer = 30.5; amplitude = 1.3; waves = 4;

// A straight radial line for each row of nodes, and a ruled patch from each to the next.
rows = waves * perWave;
For k In {1 : rows}
  angle = 2 * Pi * (k - 1) / rows;
  height = amplitude * Cos(waves * angle);
  Point(k) = {inner * Cos(angle), inner * Sin(angle), height};
  Point(rows + k) = {outer * Cos(angle), outer * Sin(angle), height};
  Line(k) = {k, rows + k};
EndFor
For k In {1 : rows}
  next = k % rows + 1;
  Line(rows + k) = {k, next};
  Line(2 * rows + k) = {rows + k, rows + next};
  Curve Loop(k) = {k, 2 * rows + k, -next, -(rows + k)};
  Surface(k) = {k};
EndFor

Transfinite Curve{1 : rows} = across + 1;
Transfinite Curve{rows + 1 : 3 * rows} = 2;
Transfinite Surface{:};
Recombine Surface{:};
Physical Surface("washer") = Surface{:};
Mesh.MshFileVersion = 2.2;
