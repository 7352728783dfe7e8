//! An order of the nodes that keeps the matrix narrow.

/// The nodes in reverse Cuthill-McKee order. `cells` lists the nodes of each element.
pub(crate) fn reverse_cuthill_mckee<C: AsRef<[usize]>>(
    nodes: usize,
    cells: impl IntoIterator<Item = C>,
) -> Vec<usize> {
    let mut neighbours = vec![Vec::new(); nodes];
    for cell in cells {
        for &node in cell.as_ref() {
            neighbours[node].extend_from_slice(cell.as_ref());
        }
    }
    for list in &mut neighbours {
        list.sort_unstable();
        list.dedup();
    }
    let degrees: Vec<usize> = neighbours.iter().map(Vec::len).collect();
    for list in &mut neighbours {
        list.sort_by_key(|&node| degrees[node]);
    }
    let mut order = Vec::with_capacity(nodes);
    let mut seen = vec![false; nodes];
    for seed in 0..nodes {
        if seen[seed] {
            continue;
        }
        // Each sweep starts where the last one ended, which finds a far end of the component.
        let (begin, mut root) = (order.len(), seed);
        for _ in 0..3 {
            for node in order.drain(begin..) {
                seen[node] = false;
            }
            seen[root] = true;
            order.push(root);
            let mut next = begin;
            while let Some(&node) = order.get(next) {
                for &other in &neighbours[node] {
                    if !std::mem::replace(&mut seen[other], true) {
                        order.push(other);
                    }
                }
                root = node;
                next += 1;
            }
        }
    }
    order.reverse();
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scrambled_ring_and_a_loose_node_get_a_band_of_two() {
        let cells: Vec<[usize; 2]> = (0..31).map(|i| [i * 12 % 31, (i + 1) * 12 % 31]).collect();
        let order = reverse_cuthill_mckee(32, &cells);
        let place = |node| order.iter().position(|&n| n == node).unwrap();
        assert_eq!(order.len(), 32);
        assert!(cells.iter().all(|&[a, b]| place(a).abs_diff(place(b)) <= 2));
    }
}
