// The mid-surface of a slotted diaphragm spring, in mm: a conical ring from diameter 100 to 72,
// with twelve fingers that carry the cone on to diameter 40. It suits a thickness near 1.
//   gmsh -2 diaphragm.geo
DefineConstant[ fineness = 1 ];
outer = 50; root = 36; tip = 20; slope = 0.1; fingers = 12;
slot = 0.25; // share of the pitch

// A radial line through ring and finger, swept round the axis in two parts for each pitch.
pitch = 2 * Pi / fingers;
Point(1) = {outer, 0, 0};
Point(2) = {root, 0, slope * (outer - root)};
Line(1) = {1, 2};
Transfinite Curve{1} = 2 * fineness + 1;
edge = 1;
For k In {0 : fingers - 1}
  ends[] = Abs(Boundary{ Curve{edge}; });
  end = newp;
  Point(end) = {tip * Cos(k * pitch), tip * Sin(k * pitch), slope * (outer - tip)};
  side = newl;
  Line(side) = {ends[1], end};
  Transfinite Curve{side} = 3 * fineness + 1;
  swept[] = Extrude {{0, 0, 1}, {0, 0, 0}, (1 - slot) * pitch} { Curve{edge, side}; Layers{3 * fineness}; Recombine; };
  swept[] = Extrude {{0, 0, 1}, {0, 0, 0}, slot * pitch} { Curve{swept[0]}; Layers{fineness}; Recombine; };
  edge = swept[0];
EndFor

Physical Surface("diaphragm") = Surface{:};
Mesh.MshFileVersion = 4.1;
