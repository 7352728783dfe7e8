//! Orders of elimination that keep the factors small.

use std::collections::BTreeSet;
use std::ops::Range;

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

/// The free degrees of freedom of a grid of quadratic elements in nested dissection order (George
/// 1973): each half, then the line between them. `size` counts the rows and columns of nodes, and
/// `free` lists the degrees of freedom at a row and a column.
pub(crate) fn dissection<F: Iterator<Item = usize>>(
    size: [usize; 2],
    free: impl Fn(usize, usize) -> F,
) -> Vec<usize> {
    let mut order = Vec::new();
    let rest = dissect(size.map(|nodes| 0..nodes), &free, &mut order);
    order.extend(rest);
    order
}

/// Orders a part in whole strips of four, so that no strip couples it to the next part, and returns
/// the few degrees of freedom left over.
fn dissect<F: Iterator<Item = usize>>(
    mut part: [Range<usize>; 2],
    free: &impl Fn(usize, usize) -> F,
    order: &mut Vec<usize>,
) -> Vec<usize> {
    let elements = part.each_ref().map(|nodes| nodes.end / 2 - nodes.start / 2);
    let longer = usize::from(elements[1] > elements[0]);
    let mut own = Vec::new();
    if elements[longer] > 1 {
        let Range { start, end } = part[longer];
        let line = 2 * (start / 2 + elements[longer] / 2);
        for half in [start..line, line + 1..end] {
            part[longer] = half;
            own.extend(dissect(part.clone(), free, order));
        }
        part[longer] = line..line + 1;
    }
    let [rows, columns] = part;
    rows.for_each(|row| columns.clone().for_each(|column| own.extend(free(row, column))));
    order.extend(own.drain(..own.len() & !3));
    own
}

/// As [`dissection`], by two fronts that pass from the ends of the grid to its middle, element by
/// element (Irons 1970).
pub(crate) fn frontal<F: Iterator<Item = usize>>(
    [rows, columns]: [usize; 2],
    free: impl Fn(usize, usize) -> F,
) -> Vec<usize> {
    let [along, across] = [rows / 2, columns / 2];
    let nodes =
        |row: usize, column: usize| (0..9).map(move |k| (2 * row + k / 3, 2 * column + k % 3));
    // The elements that each node belongs to, and how many of them are still to come.
    let elements =
        |at: usize, nodes: usize| 1 + u8::from(at.is_multiple_of(2) && at > 0 && at + 1 < nodes);
    let elements = |row, column| elements(row, rows) * elements(column, columns);
    let mut left: Vec<u8> =
        (0..rows * columns).map(|at| elements(at / columns, at % columns)).collect();
    let (mut order, mut rest) = (Vec::new(), Vec::new());
    for half in [(0..along / 2).collect::<Vec<_>>(), (along / 2..along).rev().collect()] {
        let mut front = Vec::new();
        for (row, column) in
            half.iter().flat_map(|&row| (0..across).map(move |column| (row, column)))
        {
            // What is the element's alone goes first, since it does not meet the front.
            let mut own = Vec::new();
            for (row, column) in nodes(row, column) {
                left[row * columns + column] -= 1;
                if left[row * columns + column] == 0 {
                    let list = if elements(row, column) == 1 { &mut own } else { &mut front };
                    list.extend(free(row, column));
                }
            }
            order.extend(own.drain(..own.len() & !3));
            front.append(&mut own);
            order.extend(front.drain(..front.len() & !3));
        }
        rest.append(&mut front);
    }
    order.extend(rest);
    order
}

/// Nested dissection of any mesh. Each cell has its nodes and a place in plan, and `free` lists a
/// node's degrees of freedom.
pub(crate) fn bisection<const N: usize, F: Iterator<Item = usize>>(
    nodes: usize,
    cells: &mut [([usize; N], [f64; 2])],
    free: impl Fn(usize) -> F,
) -> Vec<usize> {
    let mut order = Vec::new();
    let rest = bisect((0..nodes).collect(), cells, &free, &mut vec![[0; 2]; nodes], &mut order);
    order.extend(rest);
    order
}

/// As [`dissect`], for the `nodes` that only these `cells` have. `spans` is room for each node.
fn bisect<const N: usize, F: Iterator<Item = usize>>(
    mut nodes: Vec<usize>,
    cells: &mut [([usize; N], [f64; 2])],
    free: &impl Fn(usize) -> F,
    spans: &mut [[usize; 2]],
    order: &mut Vec<usize>,
) -> Vec<usize> {
    let (mut own, count) = (Vec::new(), cells.len());
    if count > 1 {
        let [x, y] = long_axis(cells);
        // Sorts the cells along a direction, and finds where few nodes part them evenly.
        let mut cut = |[x, y]: [f64; 2]| {
            let along = |cell: &(_, [f64; 2])| x * cell.1[0] + y * cell.1[1];
            cells.sort_by(|a, b| along(a).total_cmp(&along(b)));
            nodes.iter().for_each(|&node| spans[node] = [count, 0]);
            for (index, (cell, _)) in cells.iter().enumerate() {
                cell.iter().for_each(|&node| spans[node] = [spans[node][0].min(index), index]);
            }
            let mut changes = vec![0; count];
            for &[first, last] in
                nodes.iter().map(|&node| &spans[node]).filter(|span| span[0] < span[1])
            {
                changes[first] += 1;
                changes[last] -= 1;
            }
            let mut shared = 0;
            let cuts = (1..count).map(|before| {
                shared += changes[before - 1];
                let balance = (before * (count - before)) as f64;
                (f64::from(shared) / balance, before)
            });
            cuts.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default()
        };
        let directions =
            [[x, y], [-y, x], [x - y, x + y], [x + y, y - x]].map(|way| (cut(way).0, way));
        let best = directions.into_iter().min_by(|a, b| a.0.total_cmp(&b.0));
        let (_, before) = cut(best.unwrap_or_default().1);
        let first = nodes.extract_if(.., |node| spans[*node][1] < before).collect();
        let second = nodes.extract_if(.., |node| spans[*node][0] >= before).collect();
        for (nodes, cells) in
            [first, second].into_iter().zip(<[_; 2]>::from(cells.split_at_mut(before)))
        {
            own.extend(bisect(nodes, cells, free, spans, order));
        }
    }
    own.extend(nodes.into_iter().flat_map(free));
    order.extend(own.drain(..own.len() & !3));
    own
}

/// The direction in plan in which some cells lie furthest apart.
fn long_axis<T>(cells: &[(T, [f64; 2])]) -> [f64; 2] {
    let mean =
        [0, 1].map(|axis| cells.iter().map(|cell| cell.1[axis]).sum::<f64>() / cells.len() as f64);
    let moment = |i: usize, j: usize| -> f64 {
        cells.iter().map(|(_, place)| (place[i] - mean[i]) * (place[j] - mean[j])).sum()
    };
    let (sin, cos) =
        libm::sincos(0.5 * libm::atan2(2.0 * moment(0, 1), moment(0, 0) - moment(1, 1)));
    [cos, sin]
}

/// The nodes in minimum degree order, rearranged so that each follows close on those whose
/// elimination reaches it. `cliques` lists the nodes that are coupled to one another.
pub(crate) fn least_degree(nodes: usize, cliques: impl Iterator<Item = Vec<usize>>) -> Vec<usize> {
    let mut neighbours = vec![BTreeSet::<usize>::new(); nodes];
    for clique in cliques {
        clique.iter().for_each(|&node| neighbours[node].extend(&clique));
    }
    let mut waiting: BTreeSet<(usize, usize)> =
        neighbours.iter().map(BTreeSet::len).zip(0..).collect();
    let mut order = Vec::with_capacity(nodes);
    while let Some((_, node)) = waiting.pop_first() {
        neighbours[node].remove(&node);
        let reached = neighbours[node].clone();
        for &other in &reached {
            waiting.remove(&(neighbours[other].len(), other));
            neighbours[other].extend(&reached);
            neighbours[other].remove(&node);
            waiting.insert((neighbours[other].len(), other));
        }
        order.push(node);
    }
    // A walk of the elimination tree changes no fill, and shortens the rows of the profile.
    let mut place = vec![0; nodes];
    order.iter().enumerate().for_each(|(at, &node)| place[node] = at);
    let (mut children, mut stack) = (vec![Vec::new(); nodes], Vec::new());
    for node in order.drain(..) {
        match neighbours[node].iter().min_by_key(|&&other| place[other]) {
            Some(&parent) => children[parent].push(node),
            None => stack.push(node),
        }
    }
    while let Some(node) = stack.pop() {
        order.push(node);
        stack.append(&mut children[node]);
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
