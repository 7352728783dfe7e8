//! The fewest sets that together hold every element, by branch and bound.

use std::collections::{BTreeMap, BTreeSet};

/// The search gives its best so far after this many looks at an element of a set.
const MOST_WORK: u64 = 50_000_000;

/// The jobs that one part serves, each with what the part costs it.
pub(super) type Served = BTreeMap<usize, f64>;

/// The chosen parts, and whether no fewer can serve the same jobs. Among as many parts, it takes
/// those that no single exchange makes cheaper.
pub(super) fn fewest(parts: &[Served]) -> (Vec<usize>, bool) {
    let count =
        parts.iter().filter_map(|own| own.keys().next_back()).max().map_or(0, |last| last + 1);
    let mut by_size: Vec<_> = (0..parts.len()).collect();
    by_size.sort_by_key(|part| std::cmp::Reverse(parts[*part].len()));
    // A part whose jobs another serves too is never needed.
    let mut serving = vec![Vec::new(); count];
    for part in by_size {
        let Some(first) = parts[part].keys().next() else { continue };
        let holds = |other: &usize| parts[part].keys().all(|job| parts[*other].contains_key(job));
        if !serving[*first].iter().any(holds) {
            parts[part].keys().for_each(|job| serving[*job].push(part));
        }
    }
    let mut open: Vec<_> = (0..count).filter(|job| !serving[*job].is_empty()).collect();
    open.sort_by_key(|job| serving[*job].len());
    let mut search = Search { parts, serving, best: None, work: 0 };
    search.branch(&open, &mut Vec::new());
    let mut chosen = search.best.unwrap_or_default();
    cheapen(parts, &mut chosen);
    (chosen, search.work <= MOST_WORK)
}

struct Search<'a> {
    parts: &'a [Served],
    /// The parts that serve each job.
    serving: Vec<Vec<usize>>,
    best: Option<Vec<usize>>,
    work: u64,
}

impl Search<'_> {
    /// `open` are the jobs not yet served, those with the least choice first.
    fn branch(&mut self, open: &[usize], chosen: &mut Vec<usize>) {
        // Jobs that share no part need one each.
        let (mut taken, mut least) = (BTreeSet::new(), chosen.len());
        for own in open.iter().map(|job| &self.serving[*job]) {
            self.work += own.len() as u64;
            if own.iter().all(|part| !taken.contains(part)) {
                taken.extend(own.iter().copied());
                least += 1;
            }
        }
        if self.best.as_ref().is_some_and(|best| least >= best.len()) {
            return;
        }
        let Some(first) = open.first() else { return self.best = Some(chosen.clone()) };
        let left = |part: &usize| {
            let unserved = open.iter().filter(|job| !self.parts[*part].contains_key(job));
            (*part, unserved.copied().collect::<Vec<_>>())
        };
        let mut ways: Vec<_> = self.serving[*first].iter().map(left).collect();
        ways.sort_by_key(|(_, left)| left.len());
        self.work += (ways.len() * open.len()) as u64;
        for (part, left) in ways {
            chosen.push(part);
            self.branch(&left, chosen);
            chosen.pop();
            if self.work > MOST_WORK || self.best.as_ref().is_some_and(|best| least >= best.len()) {
                return;
            }
        }
    }
}

/// Each job's cheapest among these parts, with its cost.
pub(super) fn assign(parts: &[Served], chosen: &[usize]) -> BTreeMap<usize, (usize, f64)> {
    let mut best = BTreeMap::new();
    for part in chosen {
        for (job, cost) in &parts[*part] {
            let own = best.entry(*job).or_insert((*part, *cost));
            if *cost < own.1 {
                *own = (*part, *cost);
            }
        }
    }
    best
}

/// Exchanges one part at a time, while that serves the same jobs for less.
fn cheapen(parts: &[Served], chosen: &mut [usize]) {
    loop {
        let before = chosen.to_vec();
        for place in 0..chosen.len() {
            let others = assign(parts, &[&chosen[..place], &chosen[place + 1..]].concat());
            let own: Vec<_> =
                parts[chosen[place]].keys().filter(|job| !others.contains_key(job)).collect();
            let added = |part: usize| {
                let change = |(job, cost): (&usize, &f64)| {
                    others.get(job).map_or(*cost, |had| (cost - had.1).min(0.0))
                };
                parts[part].iter().map(change).sum::<f64>()
            };
            for part in
                (0..parts.len()).filter(|part| own.iter().all(|job| parts[*part].contains_key(job)))
            {
                if added(part) < added(chosen[place]) - 1e-9 {
                    chosen[place] = part;
                }
            }
        }
        if before == chosen {
            return;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_count_is_that_of_trying_every_subset() {
        for seed in 0..200 {
            let serves =
                |part: u32, job: &usize| sobol_burley::sample(part, *job as u32, seed) < 0.3;
            let served =
                |part| (0..14).filter(|job| serves(part, job)).map(|job| (job, 0.0)).collect();
            let parts: Vec<Served> = (0..9).map(served).collect();
            let reach = |chosen: &[usize]| assign(&parts, chosen).len();
            let subset =
                |bits: usize| (0..9).filter(|part| bits >> part & 1 == 1).collect::<Vec<_>>();
            let all = reach(&subset(511));
            let least =
                (0..512).map(subset).filter(|own| reach(own) == all).map(|own| own.len()).min();
            let (chosen, is_proven) = fewest(&parts);
            assert_eq!((Some(chosen.len()), reach(&chosen), is_proven), (least, all, true));
        }
    }

    #[test]
    fn of_two_parts_that_would_do_the_cheaper_is_taken() {
        let parts = [[(0, 0.3), (1, 0.1)].into(), [(0, 0.1), (1, 0.2)].into(), [(0, 0.0)].into()];
        assert_eq!(fewest(&parts), (vec![1], true));
    }
}
