//! The fatigue of long disc stacks, whose moving end takes more than its share of the travel.
//!
//! The lines hold for up to 10 discs. The factors beyond that are from one published design workbook,
//! second hand, so they are estimates.

/// Most discs for which the lines hold as they are.
const SHORT: u32 = 10;
/// The workbook ends at these many single discs, and pairs.
const MOST_SETS: [u32; 2] = [60, 15];

/// What multiplies the stress in `series` sets of `parallel` discs.
pub fn derating(series: u32, parallel: u32) -> f64 {
    match parallel {
        _ if series * parallel <= SHORT => 1.0,
        1 => 0.96 + 0.004 * f64::from(series),
        _ => 1.093 + 0.00714 * f64::from(series),
    }
}

/// Whether the lines or the workbook cover such a stack.
pub fn is_covered(series: u32, parallel: u32) -> bool {
    series * parallel <= SHORT
        || MOST_SETS.get(parallel as usize - 1).is_some_and(|most| series <= *most)
}
