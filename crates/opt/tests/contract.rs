//! What the search promises whatever the problem: budget, repeatability, checkpoints and refusals.

mod common;

use std::collections::HashSet;
use std::sync::{Arc, Mutex};

use common::*;
use serde_json::Value;
use sprung_opt::{Band, Error, Search, Settings, Stop, Variable, Verdict, minimise};

/// Every kind of variable and of verdict, and an infinite value.
fn awkward(objectives: usize) -> Custom {
    let variables = vec![
        drawn(0.1004, 1.9996),
        Variable::Stepped { min: -0.3, step: 0.1, count: 9 },
        Variable::Listed(vec![3.5, 1.0, 2.0]),
        Variable::Choice(3),
        drawn(-1.0, 1.0),
    ];
    let function = Box::new(move |x: &[f64], f: &mut [f64], v: &mut [f64]| {
        f.copy_from_slice(
            &[x[0] + x[4] * x[4], x[2] / x[0] + x[3], x[1] - x[4], -x[1] * x[2]][..objectives],
        );
        v.copy_from_slice(&[
            x[0] * x[2] + x[1] + x[4],
            if x[3] == 1.0 { f64::INFINITY } else { x[4] },
        ]);
        match x[0] {
            0.9..0.95 => return Verdict::Failed,
            0.5..0.55 => v[0] = f64::NAN,
            0.6..0.65 => f[0] = f64::NEG_INFINITY,
            1.8.. => return Verdict::Impossible(x[0] - 1.79),
            _ => {}
        }
        Verdict::Evaluated
    });
    Custom { variables, objectives, bands: vec![within(2.0, 0.01), at_least(0.0)], function }
}

type Calls = Arc<Mutex<Vec<Vec<f64>>>>;

fn logged(problem: Custom) -> (Custom, Calls) {
    let calls = Calls::default();
    let log = calls.clone();
    let function = Box::new(move |x: &[f64], f: &mut [f64], v: &mut [f64]| {
        log.lock().unwrap().push(x.to_vec());
        (problem.function)(x, f, v)
    });
    (Custom { function, ..problem }, calls)
}

fn saved(search: &Search) -> String {
    serde_json::to_string(search).unwrap()
}

#[test]
fn every_call_is_counted_new_and_on_the_grid() {
    let cases = [(1, 1), (2, 7), (1, 2503), (2, 2503), (3, 1001), (4, 1001)];
    for ((objectives, budget), costly) in
        cases.into_iter().flat_map(|case| [(case, false), (case, true)])
    {
        let (problem, calls) = logged(awkward(objectives));
        let search = solve(&problem, budget, 1, costly);
        let calls = calls.lock().unwrap();
        assert_eq!((calls.len(), search.evaluations()), (budget, budget));
        assert_eq!(calls.iter().map(|x| format!("{x:?}")).collect::<HashSet<_>>().len(), budget);
        let fails =
            |x: f64| [0.9..0.95, 0.5..0.55, 0.6..0.65].iter().any(|range| range.contains(&x));
        assert_eq!(search.failures(), calls.iter().filter(|x| fails(x[0])).count());
        assert_eq!(search.impossible(), calls.iter().filter(|x| x[0] >= 1.8).count());
        for x in calls.iter() {
            assert!(x.iter().all(|value| format!("{value:.3}").parse() == Ok(*value)), "{x:?}");
            assert!(
                (0.101..=1.999).contains(&x[0])
                    && (-0.3..=0.5).contains(&x[1])
                    && x[4].abs() <= 1.0,
                "{x:?}"
            );
            assert!([1.0, 2.0, 3.5].contains(&x[2]) && [0.0, 1.0, 2.0].contains(&x[3]), "{x:?}");
        }
        for row in search.front() {
            assert!(
                !fails(row.x[0])
                    && problem.bands.iter().zip(&row.values).all(|(band, v)| band.contains(*v))
            );
        }
    }
}

#[test]
fn the_thread_count_changes_no_bit() {
    let slow = Custom {
        function: Box::new(|x, f, v| {
            std::thread::sleep(std::time::Duration::from_micros(50));
            (awkward(2).function)(x, f, v)
        }),
        ..awkward(2)
    };
    for costly in [false, true] {
        let on = |threads, seed| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| solve(&slow, 1500, seed, costly))
        };
        let alone = on(1, 5);
        assert_eq!(saved(&alone), saved(&on(3, 5)));
        assert_ne!(alone.front(), on(3, 6).front());
    }
}

#[test]
fn a_search_restored_at_every_step_ends_the_same() {
    for (objectives, costly) in [(1, false), (2, false), (2, true), (4, false)] {
        let problem = awkward(objectives);
        let mut search = Search::new(&problem, settings(600, 2, costly)).unwrap();
        while search.step(&problem) {
            search = serde_json::from_str(&saved(&search)).unwrap();
        }
        assert!(!search.front().is_empty() && !saved(&search).contains("null"));
        assert_eq!(saved(&search), saved(&solve(&problem, 600, 2, costly)));
        assert!(!search.step(&problem));
    }
}

/// The JSON pointers of every member, and of the ends of every list.
fn pointers(value: &Value, here: String, found: &mut Vec<String>) {
    match value {
        Value::Object(members) => {
            members.iter().for_each(|(key, value)| pointers(value, format!("{here}/{key}"), found))
        }
        Value::Array(items) => {
            found.extend((0..items.len().min(11)).map(|index| format!("{here}/{index}")))
        }
        _ => {}
    }
    found.push(here);
}

#[test]
fn a_damaged_state_is_refused_or_runs_without_panic() {
    let problem = awkward(2);
    let mut search = Search::new(&problem, Settings::new(200, 0)).unwrap();
    while search.evaluations() < 100 && search.step(&problem) {}
    let whole = serde_json::to_value(&search).unwrap();
    let mut places = Vec::new();
    pointers(&whole, String::new(), &mut places);
    let numbers =
        [0, 1, 255, u64::MAX, f64::INFINITY.to_bits(), f64::MIN.to_bits()].map(Value::from);
    let (mut refused, mut ran) = (0, 0);
    for place in places {
        let shortened = whole
            .pointer(&place)
            .and_then(Value::as_array)
            .map(|items| items.iter().skip(1).cloned().collect());
        for damage in numbers.iter().cloned().chain([Value::Array(vec![])]).chain(shortened) {
            let mut state = whole.clone();
            *state.pointer_mut(&place).unwrap() = damage;
            let Ok(mut search) = serde_json::from_value::<Search>(state) else { continue };
            let sound = search.check(&problem).is_ok();
            let steps = (0..8).take_while(|_| search.step(&problem)).count();
            assert!(sound || steps == 0);
            assert!(
                search
                    .front()
                    .iter()
                    .chain(&search.closest())
                    .all(|row| !row.objectives[0].is_nan())
            );
            *(if sound { &mut ran } else { &mut refused }) += 1;
        }
    }
    assert!(refused > 10 && ran > 100, "{refused} {ran}");
}

#[test]
fn a_search_does_not_continue_on_another_problem() {
    let mut search = Search::new(&cantilever(0.01), Settings::new(100, 0)).unwrap();
    for other in [cantilever(0.02), tnk()] {
        assert_eq!(search.check(&other), Err(Error::State));
        assert_eq!(search.advance(&other), Err(Error::State));
        assert!(!search.step(&other) && search.evaluations() == 0);
    }
}

#[test]
fn a_search_says_why_it_ended() {
    // Only three doubles lie in the last range, and the search cannot count them.
    for (variable, stop) in [
        (real(0.0, 1.0), Stop::BudgetSpent),
        (Variable::Choice(100), Stop::Enumerated),
        (real(1.0, 1.0 + 2.0 * f64::EPSILON), Stop::Exhausted),
    ] {
        let problem = problem(vec![variable], 1, vec![], |x, f, _| f[0] = x[0]);
        assert_eq!(solve(&problem, 100, 0, false).advance(&problem), Ok(Some(stop)));
    }
}

#[test]
fn a_small_discrete_space_equals_brute_force() {
    for objectives in 1..=4 {
        let mut problem = awkward(objectives);
        problem.variables[0] = Variable::Stepped { min: 0.1, step: 0.1, count: 19 };
        problem.variables[4] = Variable::Continuous { min: -1.0, max: 1.0, resolution: 0.5 };
        problem.bands[0] = within(2.0, 0.2);
        let (problem, calls) = logged(problem);
        let size = 19 * 9 * 3 * 3 * 5;
        let search = solve(&problem, size, 0, false);
        let designs = std::mem::take(&mut *calls.lock().unwrap());
        assert_eq!(
            (designs.len(), designs.iter().map(|x| format!("{x:?}")).collect::<HashSet<_>>().len()),
            (size, size)
        );
        let feasible = designs.into_iter().filter_map(|x| {
            let (mut f, mut v) = (vec![0.0; objectives], [0.0; 2]);
            let met =
                (problem.function)(&x, &mut f, &mut v) == Verdict::Evaluated && f[0].is_finite();
            (met && problem.bands.iter().zip(v).all(|(band, value)| band.contains(value)))
                .then_some((x, f))
        });
        let (designs, points): (Vec<_>, Vec<_>) = feasible.unzip();
        let expected: HashSet<_> =
            undominated(&points).into_iter().map(|i| format!("{:?}", designs[i])).collect();
        assert!(!expected.is_empty());
        assert_eq!(
            search.front().iter().map(|row| format!("{:?}", row.x)).collect::<HashSet<_>>(),
            expected
        );
    }
}

#[test]
fn searches_with_almost_nothing_to_try_end() {
    let of =
        |variables| problem(variables, 1, vec![], |x, f, _| f[0] = x.iter().sum::<f64>() + 1.0);
    let fixed = solve(&of(vec![]), 100, 0, false);
    assert_eq!((fixed.evaluations(), objectives(&fixed)), (1, vec![vec![1.0]]));
    assert_eq!(
        solve(&of(vec![real(2.0, 2.0), Variable::Choice(1)]), 100, 0, true).evaluations(),
        1
    );
    assert_eq!(solve(&of(vec![real(1.0, 1.0_f64.next_up())]), 100, 0, false).evaluations(), 2);
    let nearly_whole =
        solve(&of(vec![Variable::Stepped { min: 0.0, step: 1.0, count: 30 }; 2]), 899, 0, false);
    assert_eq!(objectives(&nearly_whole), [[1.0]]);
    let silent =
        solve(&problem(vec![real(0.0, 1.0)], 2, vec![], |_, f, _| f[0] = 1.0), 500, 0, false);
    assert_eq!((silent.failures(), silent.front().len(), silent.closest().len()), (500, 0, 0));
}

#[test]
fn starting_points_are_rounded_and_tried() {
    let needle =
        problem(vec![drawn(0.0, 9.0); 2], 1, vec![], |x, f, _| f[0] = f64::from(x != [1.234, 9.0]));
    let mut search = Search::new(&needle, Settings::new(50, 0)).unwrap();
    search.seed_with(&[vec![1.0], vec![f64::NAN, 1.0], vec![1.2341, 11.0]]);
    while search.step(&needle) {}
    assert_eq!(objectives(&search), [[0.0]]);
}

#[test]
fn stepped_values_are_clean_decimals() {
    let stepped = Variable::Stepped { min: 0.1 + 0.2, step: 0.05, count: 1000 };
    for index in 0..1000 {
        assert_eq!(Ok(stepped.value(index)), format!("{}e-2", 30 + 5 * index).parse());
    }
    assert!(stepped.value(1000).is_nan());
    assert_eq!(Variable::Stepped { min: 0.0, step: 1.0 / 3.0, count: 4 }.value(3), 1.0);
    assert_eq!(
        (Variable::Listed(vec![2.0, 1.0]).value(1), Variable::Choice(3).value(2)),
        (1.0, 2.0)
    );
    assert_eq!((stepped.count(), real(0.0, 1.0).count()), (Some(1000), None));
}

#[test]
fn a_bad_problem_is_refused() {
    let refusal = |variable, objectives, band, evaluations| {
        let problem = problem(vec![real(0.0, 1.0), variable], objectives, vec![band], |_, _, _| {});
        minimise(&problem, Settings::new(evaluations, 0)).unwrap_err()
    };
    for variable in [
        real(1.0, 0.0),
        real(0.0, f64::INFINITY),
        real(f64::NAN, 1.0),
        drawn(0.0001, 0.0009),
        Variable::Continuous { min: 0.0, max: 1.0, resolution: -1.0 },
        Variable::Stepped { min: 0.0, step: 0.0, count: 2 },
        Variable::Stepped { min: 0.0, step: f64::NAN, count: 2 },
        Variable::Listed(vec![]),
        Variable::Listed(vec![1.0, f64::NAN]),
        Variable::Choice(0),
    ] {
        assert!(matches!(refusal(variable, 1, at_most(1.0), 9), Error::Variable { index: 1, .. }));
    }
    assert_eq!(refusal(real(0.0, 1.0), 5, at_most(1.0), 9), Error::Objectives(5));
    assert_eq!(refusal(real(0.0, 1.0), 1, Band { lower: 2.0, upper: 1.0 }, 9), Error::Band(0));
    assert_eq!(refusal(real(0.0, 1.0), 1, at_most(f64::NAN), 9), Error::Band(0));
    assert_eq!(refusal(real(0.0, 1.0), 1, at_most(1.0), 0), Error::NoEvaluations);
}
