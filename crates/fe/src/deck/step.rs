//! The one step of a deck, in which time is the distance that the plate has travelled. CalculiX
//! predicts each increment from the last only within a step; without that, a plate would first
//! jump into the spring and close every gap.

/// Metal that yields takes at least this many increments to its furthest deflection.
const YIELDING_INCREMENTS: f64 = 8.0;

/// CalculiX reads 20 characters of a number and silently drops the rest. This takes at most 20.
pub(super) fn number(value: f64) -> String {
    format!("{value:.12e}")
}

/// What the step moves, and how its reaction becomes the spring's force.
pub(super) struct Drive {
    pub nodes: Vec<usize>,
    /// The degree of freedom along the spring's axis.
    pub axis: usize,
    /// How many such models make the whole spring.
    pub copies: f64,
    /// The travel of the first increment, and the most of any.
    pub increments: [f64; 2],
}

pub(super) struct Step {
    /// The time at each deflection, and that deflection.
    stops: Vec<[f64; 2]>,
    /// Whether the order of the deflections matters.
    has_history: bool,
}

impl Step {
    pub fn new(deflections: &[f64], has_history: bool) -> Self {
        let stop = |[time, from]: &mut [f64; 2], &to: &f64| {
            *time = if has_history { *time + (to - *from).abs() } else { to };
            *from = to;
            Some([*time, to])
        };
        Self { stops: deflections.iter().scan([0.0; 2], stop).collect(), has_history }
    }

    /// The comments that tell a script how to read the result.
    pub fn notes(&self, drive: &Drive) -> String {
        let mut text = format!(
            "** Time stands for {}. At each one listed, NAME.dat gets the total reaction on the\n\
             ** set PRESS. Its axial component times force_factor is the whole spring's force.\n\
             ** sprung: force_factor = {}\n** sprung: force_component = {}\n",
            if self.has_history { "the travel there and back" } else { "deflection" },
            -drive.copies,
            drive.axis
        );
        for [time, deflection] in &self.stops {
            text += &match (time - deflection).abs() <= 1e-12 * time {
                true => format!("** sprung: deflection = {deflection}\n"),
                false => format!(
                    "** sprung: later_time = {time}\n** sprung: later_deflection = {deflection}\n"
                ),
            };
        }
        text
    }

    /// The step's cards, without the last line feed.
    pub fn cards(mut self, drive: &Drive) -> String {
        self.stops.retain(|[time, _]| *time > 0.0);
        self.stops.sort_by(|a, b| a[0].total_cmp(&b[0]));
        self.stops.dedup();
        let end = self.stops[self.stops.len() - 1][0];
        let mut text = String::from("*TIME POINTS, NAME=REPORT\n");
        text.extend(self.stops.iter().map(|[time, _]| number(*time) + "\n"));
        let (mut longest, mut amplitude, mut stroke, mut fields) = (end, "", -end, "S");
        if self.has_history {
            text += "*AMPLITUDE, NAME=STROKE\n0, 0\n";
            text.extend(self.stops.iter().map(|stop| stop.map(number).join(", ") + "\n"));
            let furthest = self.stops.iter().fold(0.0, |most, stop| stop[1].max(most));
            longest = furthest / YIELDING_INCREMENTS;
            (amplitude, stroke, fields) = (", AMPLITUDE=STROKE", -1.0, "S, PEEQ");
        }
        let [first, most] = drive.increments.map(|increment| increment.min(longest));
        let limits = [first, end, 1e-4 * first, most].map(number).join(", ");
        let (axis, stroke) = (drive.axis, number(stroke));
        format!(
            "{text}*STEP, NLGEOM, INC=1000\n*STATIC\n{limits}\n\
             ** Contact settles a few nodes at a time: allow more iterations, and let increments grow faster.\n\
             *CONTROLS, PARAMETERS=TIME INCREMENTATION\n12, 20, 30, 30, 20, 10, , 10\n.25, .5, .75, .85, , , 3.\n\
             *BOUNDARY{amplitude}\nPRESS, {axis}, {axis}, {stroke}\n\
             *NODE PRINT, NSET=PRESS, TOTALS=ONLY, TIME POINTS=REPORT\nRF\n\
             *NODE FILE, TIME POINTS=REPORT\nU\n*EL FILE, TIME POINTS=REPORT\n{fields}\n*END STEP"
        )
    }
}
