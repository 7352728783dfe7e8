use super::step::number;
use super::*;
use crate::wave::Form;
use crate::{Elastic, QuadMesh};
use nalgebra::Vector3;
use std::collections::BTreeSet;

const STEEL: Elastic = Elastic { youngs_modulus: 200_000.0, poisson_ratio: 0.3 };

/// The numbers under every card that begins with `keyword`, in order.
fn numbers(deck: &str, keyword: &str) -> Vec<f64> {
    let cards = deck.split("\n*").filter(|card| card.starts_with(keyword));
    let fields =
        cards.flat_map(|card| card.lines().skip(1)).flat_map(|line| line.split_terminator(','));
    fields.map(|field| field.trim().parse().unwrap()).collect()
}

fn nodes(deck: &str) -> Vec<Vector3<f64>> {
    numbers(deck, "NODE,").chunks(4).map(|row| Vector3::from_row_slice(&row[1..])).collect()
}

/// The least and greatest of one coordinate, leaving out the far nodes of the plates.
fn extent(deck: &str, axis: usize) -> (f64, f64) {
    let near = nodes(deck).into_iter().filter(|node| node.z.abs() < 1e3);
    near.fold((f64::MAX, f64::MIN), |(low, high), node| (low.min(node[axis]), high.max(node[axis])))
}

fn washer(form: Form, waves: f64) -> crate::wave::Geometry {
    crate::wave::Geometry { form, ..crate::wave::Geometry::new(61.0, 51.0, 0.6, 3.2, waves) }
}

/// Two quads that meet at a ridge.
fn roof() -> QuadMesh {
    let nodes =
        (0..6).map(|i| [f64::from(i / 2) * 10.0, f64::from(i % 2) * 4.0, f64::from(i / 2 % 2)]);
    QuadMesh { nodes: nodes.collect(), quads: vec![[0, 2, 3, 1], [2, 4, 5, 3]] }
}

/// A deck of each kind of brick model, with its force factor.
fn brick_decks() -> Vec<(String, f64)> {
    let at = [0.3, 1.0 / 3.0];
    [
        (wave(&washer(Form::Closed, 4.0), STEEL, &at, None), -8.0),
        (wave(&washer(Form::Continuous, 3.5), STEEL, &at, None), -7.0),
        (wave(&washer(Form::Gap, 3.0), STEEL, &at, None), -2.0),
        (wave(&washer(Form::Gap, 3.5), STEEL, &at, Some([5, 1, 1])), -1.0),
        (wire(&crate::wire::Geometry::new(1.2, 50.0, 4.0, 3.0), STEEL, &at, Some([6, 1, 3])), -6.0),
        (
            coil(&crate::coil::Geometry::new(2.0, 12.0, 12.3, 5.0), STEEL, &at, Some([8, 1, 1])),
            -1.0,
        ),
        (surface(&roof(), 0.2, STEEL, &at, Some([2, 1, 2])), -1.0),
    ]
    .map(|(deck, factor)| (deck.unwrap(), factor))
    .into()
}

#[test]
fn every_deck_fits_the_input_format_and_states_its_force_factor() {
    assert_eq!(number(-1.234_567_890_123_456e-100).len(), 20);
    for (deck, factor) in brick_decks() {
        assert!(deck.lines().all(|line| line.len() <= 132));
        let data = deck.lines().filter(|line| !line.starts_with('*'));
        assert!(data.flat_map(|line| line.split(',')).all(|field| field.trim().len() <= 20));
        assert!(deck.contains(&format!("** sprung: force_factor = {factor}\n")), "{factor}");
    }
}

#[test]
fn bricks_are_right_handed_and_share_their_nodes() {
    for (deck, _) in brick_decks() {
        let nodes = nodes(&deck);
        for brick in numbers(&deck, "ELEMENT, TYPE=C3D20R").chunks(21) {
            let edge =
                |corner: usize| nodes[brick[corner] as usize - 1] - nodes[brick[1] as usize - 1];
            assert!(edge(2).cross(&edge(4)).dot(&edge(5)) > 0.0);
        }
        let places: BTreeSet<_> =
            nodes.iter().map(|node| [0, 1, 2].map(|i| (node[i] * 1e6).round() as i64)).collect();
        assert_eq!(places.len(), nodes.len());
    }
}

#[test]
fn a_rounded_disc_has_its_overall_dimensions() {
    let sharp = crate::disc::Geometry::new(125.0, 64.0, 8.0, 10.6);
    for (edge_radius, reduced_thickness) in
        [(0.0, None), (1.0, None), (4.0, None), (0.0, Some(7.5)), (1.0, Some(7.5))]
    {
        let geometry = crate::disc::Geometry { edge_radius, reduced_thickness, ..sharp };
        let deck = disc(&geometry, STEEL, &[1.0], None).unwrap();
        let ((inner, outer), (low, high)) = (extent(&deck, 0), extent(&deck, 1));
        // No node need lie at the very top or bottom of an arc.
        let slack = 0.02 * edge_radius + 1e-6;
        assert!((inner - 32.0).abs().max((outer - 62.5).abs()) < slack + 0.01, "{inner} {outer}");
        assert!((high - low - 10.6).abs() < slack, "{geometry:?}: {low} {high}");
    }
}

#[test]
fn a_stack_has_its_height_and_a_contact_at_every_joint() {
    use crate::disc::{Geometry, Group};
    let b40 = Geometry { edge_radius: 0.15, ..Geometry::new(40.0, 20.4, 1.5, 2.65) };
    let groups = [Group::new(b40, 2, 2), Group::new(Geometry::new(50.0, 25.4, 2.0, 3.4), 1, 1)];
    let deck = stack(&groups, STEEL, 0.1, &[1.0], None).unwrap();
    // Five discs and a washer between two plates; each plate and the washer is 1 mm thick.
    assert_eq!(deck.matches("*CONTACT PAIR").count(), 7);
    let (low, high) = extent(&deck, 1);
    assert!((high - low - (2.0 * (2.65 + 1.51) + 3.4 + 3.0)).abs() < 0.005, "{low} {high}");
    let nodes = nodes(&deck);
    for quad in numbers(&deck, "ELEMENT, TYPE=CAX8R").chunks(9) {
        let corner = |k: usize| nodes[quad[k] as usize - 1];
        assert!((corner(3) - corner(1)).cross(&(corner(4) - corner(2))).z > 0.0);
    }
}

#[test]
fn deflections_are_solved_in_rising_order_and_once_each() {
    let deck = wave(&washer(Form::Closed, 4.0), STEEL, &[1.0, 0.0, 0.5, 1.0], None).unwrap();
    assert_eq!(numbers(&deck, "TIME POINTS"), [0.5, 1.0]);
}

#[test]
fn impossible_requests_are_refused() {
    let ring = washer(Form::Closed, 4.0);
    for deflections in [&[][..], &[0.0], &[1.0, -1.0], &[1.0, f64::NAN]] {
        assert!(wave(&ring, STEEL, deflections, None).is_err());
    }
    for density in [[0, 1, 1], [usize::MAX; 3]] {
        assert!(wave(&ring, STEEL, &[1.0], Some(density)).is_err());
        assert!(surface(&roof(), 0.2, STEEL, &[0.1], Some(density)).is_err());
    }
    assert!(surface(&roof(), 0.2, Elastic { poisson_ratio: 0.5, ..STEEL }, &[0.1], None).is_err());
}
