//! The 87 sizes of EN 16983 (formerly DIN 2093), from two public transcriptions that agree on force.

use super::geometry::Geometry;

/// A stress point of a disc's section where the standard lists a tensile stress.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Corner {
    Ii,
    Iii,
}

/// A disc that can be bought, with the figures that the standard lists for it in spring steel.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct StandardSize {
    /// The series letter and outer diameter, such as `B40` or `A12.5`.
    pub name: &'static str,
    /// Its dimensions.
    pub geometry: Geometry,
    /// Listed force at three quarters of the cone height, N.
    pub listed_force: f64,
    pub(crate) listed_stress: f64,
    pub(crate) listed_corner: Corner,
    pub(crate) listed_om_flat: f64,
}

impl StandardSize {
    /// Series A, B and C, each in rising diameter.
    pub fn all() -> &'static [StandardSize] {
        SIZES
    }

    /// Looks up a name such as `B40`, `b 40`, `A 12,5` or `DIN 2093 - A 12.5`.
    pub fn find(name: &str) -> Option<&'static StandardSize> {
        let name: String = name.chars().filter(|&c| !c.is_whitespace() && c != '-').collect();
        let name = name.to_ascii_uppercase().replace(',', ".");
        let prefixes = ["DINEN16983", "EN16983", "DIN2093"];
        let name = prefixes.iter().find_map(|prefix| name.strip_prefix(prefix)).unwrap_or(&name);
        let (series, diameter) = name.split_at_checked(1)?;
        let diameter: f64 = diameter.parse().ok()?;
        SIZES
            .iter()
            .find(|size| size.name.starts_with(series) && size.geometry.outer_diameter == diameter)
    }
}

/// `dimensions` are De, Di, t, t' (zero without contact flats) and h0.
const fn size(
    name: &'static str,
    dimensions: [f64; 5],
    force: f64,
    stress: (f64, Corner),
    om_flat: f64,
) -> StandardSize {
    let [outer_diameter, inner_diameter, thickness, reduced, cone_height] = dimensions;
    let reduced_thickness = if reduced > 0.0 { Some(reduced) } else { None };
    StandardSize {
        name,
        geometry: Geometry {
            outer_diameter,
            inner_diameter,
            thickness,
            cone_height,
            reduced_thickness,
        },
        listed_force: force,
        listed_stress: stress.0,
        listed_corner: stress.1,
        listed_om_flat: om_flat,
    }
}

#[rustfmt::skip]
static SIZES: &[StandardSize] = &[
    size("A8", [8.0, 4.2, 0.4, 0.0, 0.2], 210.0, (1218.0, Corner::Ii), -1605.0),
    size("A10", [10.0, 5.2, 0.5, 0.0, 0.25], 325.0, (1218.0, Corner::Ii), -1595.0),
    size("A12.5", [12.5, 6.2, 0.7, 0.0, 0.3], 660.0, (1382.0, Corner::Ii), -1666.0),
    size("A14", [14.0, 7.2, 0.8, 0.0, 0.3], 797.0, (1308.0, Corner::Ii), -1551.0),
    size("A16", [16.0, 8.2, 0.9, 0.0, 0.35], 1013.0, (1301.0, Corner::Ii), -1555.0),
    size("A18", [18.0, 9.2, 1.0, 0.0, 0.4], 1254.0, (1295.0, Corner::Ii), -1558.0),
    size("A20", [20.0, 10.2, 1.1, 0.0, 0.45], 1521.0, (1290.0, Corner::Ii), -1560.0),
    size("A22.5", [22.5, 11.2, 1.25, 0.0, 0.5], 1929.0, (1296.0, Corner::Ii), -1534.0),
    size("A25", [25.0, 12.2, 1.5, 0.0, 0.55], 2926.0, (1091.0, Corner::Iii), -1622.0),
    size("A28", [28.0, 14.2, 1.5, 0.0, 0.65], 2841.0, (1274.0, Corner::Ii), -1562.0),
    size("A31.5", [31.5, 16.3, 1.75, 0.0, 0.7], 3871.0, (1296.0, Corner::Ii), -1570.0),
    size("A35.5", [35.5, 18.3, 2.0, 0.0, 0.8], 5187.0, (1332.0, Corner::Ii), -1611.0),
    size("A40", [40.0, 20.4, 2.25, 0.0, 0.9], 6500.0, (1328.0, Corner::Ii), -1595.0),
    size("A45", [45.0, 22.4, 2.5, 0.0, 1.0], 7716.0, (1296.0, Corner::Ii), -1534.0),
    size("A50", [50.0, 25.4, 3.0, 0.0, 1.1], 11976.0, (1418.0, Corner::Ii), -1659.0),
    size("A56", [56.0, 28.5, 3.0, 0.0, 1.3], 11388.0, (1274.0, Corner::Ii), -1565.0),
    size("A63", [63.0, 31.0, 3.5, 0.0, 1.4], 15025.0, (1296.0, Corner::Ii), -1524.0),
    size("A71", [71.0, 36.0, 4.0, 0.0, 1.6], 20535.0, (1332.0, Corner::Ii), -1594.0),
    size("A80", [80.0, 41.0, 5.0, 0.0, 1.7], 33559.0, (1453.0, Corner::Ii), -1679.0),
    size("A90", [90.0, 46.0, 5.0, 0.0, 2.0], 31354.0, (1295.0, Corner::Ii), -1558.0),
    size("A100", [100.0, 51.0, 6.0, 0.0, 2.2], 48022.0, (1418.0, Corner::Ii), -1663.0),
    size("A112", [112.0, 57.0, 6.0, 0.0, 2.5], 43707.0, (1239.0, Corner::Ii), -1505.0),
    size("A125", [125.0, 64.0, 8.0, 7.5, 2.6], 85926.0, (1326.0, Corner::Ii), -1708.0),
    size("A140", [140.0, 72.0, 8.0, 7.5, 3.2], 85251.0, (1284.0, Corner::Iii), -1675.0),
    size("A160", [160.0, 82.0, 10.0, 9.4, 3.5], 138331.0, (1338.0, Corner::Ii), -1753.0),
    size("A180", [180.0, 92.0, 10.0, 9.4, 4.0], 125417.0, (1201.0, Corner::Iii), -1576.0),
    size("A200", [200.0, 102.0, 12.0, 11.25, 4.2], 183020.0, (1227.0, Corner::Ii), -1611.0),
    size("A225", [225.0, 112.0, 12.0, 11.25, 5.0], 171016.0, (1137.0, Corner::Iii), -1489.0),
    size("A250", [250.0, 127.0, 14.0, 13.1, 5.6], 248828.0, (1221.0, Corner::Iii), -1596.0),
    size("B8", [8.0, 4.2, 0.3, 0.0, 0.25], 118.0, (1312.0, Corner::Iii), -1505.0),
    size("B10", [10.0, 5.2, 0.4, 0.0, 0.3], 209.0, (1281.0, Corner::Iii), -1531.0),
    size("B12.5", [12.5, 6.2, 0.5, 0.0, 0.35], 294.0, (1114.0, Corner::Iii), -1388.0),
    size("B14", [14.0, 7.2, 0.5, 0.0, 0.4], 279.0, (1101.0, Corner::Iii), -1293.0),
    size("B16", [16.0, 8.2, 0.6, 0.0, 0.45], 410.0, (1109.0, Corner::Iii), -1333.0),
    size("B18", [18.0, 9.2, 0.7, 0.0, 0.5], 566.0, (1114.0, Corner::Iii), -1363.0),
    size("B20", [20.0, 10.2, 0.8, 0.0, 0.55], 748.0, (1118.0, Corner::Iii), -1386.0),
    size("B22.5", [22.5, 11.2, 0.8, 0.0, 0.65], 707.0, (1079.0, Corner::Iii), -1276.0),
    size("B25", [25.0, 12.2, 0.9, 0.0, 0.7], 862.0, (1023.0, Corner::Iii), -1238.0),
    size("B28", [28.0, 14.2, 1.0, 0.0, 0.8], 1107.0, (1086.0, Corner::Iii), -1282.0),
    size("B31.5", [31.5, 16.3, 1.25, 0.0, 0.9], 1913.0, (1187.0, Corner::Iii), -1442.0),
    size("B35.5", [35.5, 18.3, 1.25, 0.0, 1.0], 1699.0, (1073.0, Corner::Iii), -1258.0),
    size("B40", [40.0, 20.4, 1.5, 0.0, 1.15], 2622.0, (1136.0, Corner::Iii), -1359.0),
    size("B45", [45.0, 22.4, 1.75, 0.0, 1.3], 3646.0, (1144.0, Corner::Iii), -1396.0),
    size("B50", [50.0, 25.4, 2.0, 0.0, 1.4], 4762.0, (1140.0, Corner::Iii), -1408.0),
    size("B56", [56.0, 28.5, 2.0, 0.0, 1.6], 4438.0, (1092.0, Corner::Iii), -1284.0),
    size("B63", [63.0, 31.0, 2.5, 0.0, 1.75], 7189.0, (1088.0, Corner::Iii), -1360.0),
    size("B71", [71.0, 36.0, 2.5, 0.0, 2.0], 6725.0, (1055.0, Corner::Iii), -1246.0),
    size("B80", [80.0, 41.0, 3.0, 0.0, 2.3], 10518.0, (1142.0, Corner::Iii), -1363.0),
    size("B90", [90.0, 46.0, 3.5, 0.0, 2.5], 14161.0, (1114.0, Corner::Iii), -1363.0),
    size("B100", [100.0, 51.0, 3.5, 0.0, 2.8], 13070.0, (1049.0, Corner::Iii), -1235.0),
    size("B112", [112.0, 57.0, 4.0, 0.0, 3.2], 17752.0, (1090.0, Corner::Iii), -1284.0),
    size("B125", [125.0, 64.0, 5.0, 0.0, 3.5], 29908.0, (1149.0, Corner::Iii), -1415.0),
    size("B140", [140.0, 72.0, 5.0, 0.0, 4.0], 27920.0, (1101.0, Corner::Iii), -1293.0),
    size("B160", [160.0, 82.0, 6.0, 0.0, 4.5], 41008.0, (1109.0, Corner::Iii), -1333.0),
    size("B180", [180.0, 92.0, 6.0, 0.0, 5.1], 37502.0, (1035.0, Corner::Iii), -1192.0),
    size("B200", [200.0, 102.0, 8.0, 7.5, 5.6], 76378.0, (1254.0, Corner::Iii), -1409.0),
    size("B225", [225.0, 112.0, 8.0, 7.5, 6.5], 70749.0, (1176.0, Corner::Iii), -1267.0),
    size("B250", [250.0, 127.0, 10.0, 9.4, 7.0], 119050.0, (1244.0, Corner::Iii), -1406.0),
    size("C8", [8.0, 4.2, 0.2, 0.0, 0.25], 39.0, (1034.0, Corner::Iii), -1003.0),
    size("C10", [10.0, 5.2, 0.25, 0.0, 0.3], 58.0, (965.0, Corner::Iii), -957.0),
    size("C12.5", [12.5, 6.2, 0.35, 0.0, 0.45], 151.0, (1278.0, Corner::Iii), -1250.0),
    size("C14", [14.0, 7.2, 0.35, 0.0, 0.45], 123.0, (1055.0, Corner::Iii), -1018.0),
    size("C16", [16.0, 8.2, 0.4, 0.0, 0.5], 154.0, (1009.0, Corner::Iii), -988.0),
    size("C18", [18.0, 9.2, 0.45, 0.0, 0.6], 214.0, (1106.0, Corner::Iii), -1052.0),
    size("C20", [20.0, 10.2, 0.5, 0.0, 0.65], 254.0, (1063.0, Corner::Iii), -1024.0),
    size("C22.5", [22.5, 11.2, 0.6, 0.0, 0.8], 426.0, (1227.0, Corner::Iii), -1178.0),
    size("C25", [25.0, 12.2, 0.7, 0.0, 0.9], 600.0, (1259.0, Corner::Iii), -1238.0),
    size("C28", [28.0, 14.2, 0.8, 0.0, 1.0], 801.0, (1304.0, Corner::Iii), -1282.0),
    size("C31.5", [31.5, 16.3, 0.8, 0.0, 1.05], 687.0, (1130.0, Corner::Iii), -1077.0),
    size("C35.5", [35.5, 18.3, 0.9, 0.0, 1.15], 832.0, (1078.0, Corner::Iii), -1042.0),
    size("C40", [40.0, 20.4, 1.0, 0.0, 1.3], 1017.0, (1063.0, Corner::Iii), -1024.0),
    size("C45", [45.0, 22.4, 1.25, 0.0, 1.6], 1891.0, (1253.0, Corner::Iii), -1227.0),
    size("C50", [50.0, 25.4, 1.25, 0.0, 1.6], 1550.0, (1035.0, Corner::Iii), -1006.0),
    size("C56", [56.0, 28.5, 1.5, 0.0, 1.95], 2622.0, (1218.0, Corner::Iii), -1174.0),
    size("C63", [63.0, 31.0, 1.8, 0.0, 2.35], 4238.0, (1351.0, Corner::Iii), -1315.0),
    size("C71", [71.0, 36.0, 2.0, 0.0, 2.6], 5144.0, (1342.0, Corner::Iii), -1295.0),
    size("C80", [80.0, 41.0, 2.25, 0.0, 2.95], 6613.0, (1370.0, Corner::Iii), -1311.0),
    size("C90", [90.0, 46.0, 2.5, 0.0, 3.2], 7684.0, (1286.0, Corner::Iii), -1246.0),
    size("C100", [100.0, 51.0, 2.7, 0.0, 3.5], 8609.0, (1235.0, Corner::Iii), -1191.0),
    size("C112", [112.0, 57.0, 3.0, 0.0, 3.9], 10489.0, (1218.0, Corner::Iii), -1174.0),
    size("C125", [125.0, 64.0, 3.5, 0.0, 4.5], 15416.0, (1318.0, Corner::Iii), -1273.0),
    size("C140", [140.0, 72.0, 3.8, 0.0, 4.9], 17195.0, (1249.0, Corner::Iii), -1203.0),
    size("C160", [160.0, 82.0, 4.3, 0.0, 5.6], 21843.0, (1238.0, Corner::Iii), -1189.0),
    size("C180", [180.0, 92.0, 4.8, 0.0, 6.2], 26442.0, (1201.0, Corner::Iii), -1159.0),
    size("C200", [200.0, 102.0, 5.5, 0.0, 7.0], 36111.0, (1247.0, Corner::Iii), -1213.0),
    size("C225", [225.0, 112.0, 6.5, 6.2, 7.1], 44580.0, (1137.0, Corner::Iii), -1119.0),
    size("C250", [250.0, 127.0, 7.0, 6.7, 7.8], 50466.0, (1116.0, Corner::Iii), -1086.0),
];
