//! The test of EN 16983 on each size of disc, and what it leaves to a stack of them.

use sprung_springs::springs::order::{StandardLoad, Test, TestBasis, TestRole};

/// What the standard puts on a sheet.
#[derive(Default)]
pub(super) struct Standard {
    pub tests: Vec<Test>,
    /// The least and greatest stiffness, over the drawn one, of discs that each pass their test.
    pub stiffness: Option<[f64; 2]>,
    /// The same of discs that each carry just the load of their test.
    pub at_load: Vec<f64>,
    /// Why its test is not ordered as it stands.
    pub terms: Vec<(&'static str, String)>,
}

impl Standard {
    /// Adds one size. `delivered` is its force in service at the test height, unless the test
    /// would press it further than it is preset.
    pub fn add(&mut self, load: StandardLoad, delivered: Option<f64>, to_rig: f64) {
        let StandardLoad { name, height, force, band, .. } = load;
        let within = |own: &f64| (band[0] * force..=band[1] * force).contains(own);
        let centre = delivered.map(|own| if within(&own) { force } else { own });
        let share = centre.zip(delivered).map_or(1.0, |(centre, own)| centre / own);
        if load.bears_loads {
            // Discs in series carry one force, so their stack lies between the softest and the stiffest.
            let [low, high] = self.stiffness.unwrap_or([f64::INFINITY, 0.0]);
            self.stiffness = Some([low.min(share * band[0]), high.max(share * band[1])]);
            self.at_load.push(share);
        }
        let Some((centre, delivered)) = centre.zip(delivered) else {
            let text = format!(
                "Do not test {name} at the standard's height of {height:.3} mm, which is beyond its presetting. The standard's shares apply to the loads above."
            );
            return self.terms.push(("EN 16983", text));
        };
        if centre != force {
            let whose = if load.is_listed { "listed" } else { "formula's" };
            let text = format!(
                "As delivered, {name} lies outside the band about the {whose} load of {:.1} N. Its limits are the standard's shares of its own load.",
                to_rig * force
            );
            self.terms.push(("EN 16983", text));
        }
        self.tests.push(Test {
            name,
            role: TestRole::Part,
            height,
            force: to_rig * centre,
            accept: band.map(|share| share * to_rig * centre),
            basis: [TestBasis::Standard; 2],
            scatter: None,
            delivered: to_rig * delivered,
        });
    }
}
