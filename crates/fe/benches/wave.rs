//! The shell's assembly, and whole wave washer designs.

use criterion::Criterion;
use sprung_fe::wave::{Form, Geometry, Wave};
use sprung_fe::{Elastic, Press, Refinement, kernels};
use std::hint::black_box;

fn washer(form: Form) -> Wave {
    let mut geometry = Geometry::new(61.0, 53.0, 0.5, 3.2, 4.0);
    geometry.form = form;
    let steel = Elastic { youngs_modulus: 200_000.0, poisson_ratio: 0.3 };
    Wave::new(black_box(&geometry), steel, Refinement(0)).unwrap()
}

fn wave(criterion: &mut Criterion) {
    criterion.bench_function("shell: assemble twelve elements", |bencher| {
        bencher.iter(kernels::shell_elements(washer(Form::Closed)))
    });
    for (name, form) in [("closed", Form::Closed), ("gap", Form::Gap)] {
        let name = format!("{name} washer: mesh, two deflections and stresses");
        criterion.bench_function(&name, |bencher| {
            bencher.iter(|| {
                let mut ring = washer(form);
                (
                    ring.to_deflection(1.2).unwrap(),
                    ring.to_deflection(1.5).unwrap(),
                    ring.stresses(),
                )
            });
        });
    }
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    wave(&mut criterion);
    criterion.final_summary();
}
