//! A strip of shell wound round the axis, in contact with itself, two plates and round walls.

mod foot;
mod pattern;

use nalgebra::Vector3;

use super::{FREEDOMS, Mesh, Shell, ShellPress, faces};
use crate::Elastic;
use crate::contact::{Contact, Contacts, Friction, Site};
use crate::solver::{Correction, Dof, Model, Path, Settings, System};
use foot::{Face, Foot};
use pattern::Pattern;

/// As shares of a wave's height: the gaps that one step might close, and those of the free spring
/// that the order of the equations allows for.
const REACH: f64 = 0.4;
const EXPECTED: f64 = 0.12;
/// After this many unstable iterates a step is given up, since a shorter one is far cheaper.
const MOST_UNSTABLE: usize = 3;

/// How an open [`Mesh::grid`] is wound and housed. Its rows climb anticlockwise, and its columns
/// run outward.
#[derive(Debug, Clone)]
pub(crate) struct Coiling {
    pub columns: usize,
    /// Rows of nodes in a turn.
    pub lap: usize,
    /// The radius of a bore, and of a shaft.
    pub walls: [Option<f64>; 2],
    pub travel: f64,
    /// The travel of one turn.
    pub wave_height: f64,
    /// Of each contact point.
    pub stiffness: f64,
    pub friction: f64,
    /// The rows of the crests that carry a trough, and the stiffness against their sliding apart.
    pub keepers: (Vec<usize>, f64),
    /// If the end turns are kept on the axis, as friction on the plates would keep them: the rows
    /// of shim before each.
    pub centred: Option<usize>,
}

/// What a point of the strip may touch.
#[derive(Debug, Clone, Copy)]
enum Target {
    /// The plate that its face looks toward, at this free height.
    Plate(f64),
    /// A bore, with `side` 1, or a shaft, with -1.
    Wall {
        radius: f64,
        side: f64,
    },
    Strip(Foot),
}

#[derive(Clone)]
pub(crate) struct Coiled {
    shell: Shell,
    coiling: Coiling,
    sites: Vec<Site<FREEDOMS>>,
    /// For each contact, its site and what that may touch.
    targets: Vec<(usize, Target)>,
    committed: Vec<(usize, Target)>,
    contacts: Contacts,
    pattern: Pattern,
    /// At the last assembly.
    energy: f64,
    /// The tangents since the last equilibrium that were not positive definite, in this attempt
    /// and in all.
    unstable: [usize; 2],
}

impl Coiling {
    fn targets(&self, mesh: &Mesh) -> Vec<(usize, Target)> {
        let (columns, lap, rows) = (self.columns, self.lap, mesh.nodes.len() / self.columns);
        let [lowest, highest] = mesh.heights();
        let mut targets = Vec::new();
        for node in 0..mesh.nodes.len() {
            let (row, column) = (node / columns, node % columns);
            let strip = |facing: isize| {
                Target::Strip(Foot::at([facing, column as isize], [rows / 2, columns / 2]))
            };
            let (upper, lower) = (2 * node, 2 * node + 1);
            // Each lower face looks at the turn below, and a little before it starts, as it may
            // slide. The strip's first edge must look up too, since nodes can miss it.
            let overlaps = rows > lap + 1;
            let near_start = lap / 16;
            let offered = [
                (lower, Target::Plate(lowest), row <= lap),
                (upper, Target::Plate(highest), row + lap + 1 >= rows),
                (lower, strip(row as isize - lap as isize), overlaps && row + near_start >= lap),
                (upper, strip(lap as isize), overlaps && row == 0),
            ];
            targets.extend(offered.iter().filter(|part| part.2).map(|part| (part.0, part.1)));
            for (wall, side, edge) in [(self.walls[0], 1.0, columns - 1), (self.walls[1], -1.0, 0)]
            {
                let wall = wall.filter(|_| column == edge);
                targets.extend(wall.map(|radius| (upper, Target::Wall { radius, side })));
            }
        }
        targets
    }

    /// The strip between plates that just touch it.
    pub fn press(self, mesh: Mesh, material: Elastic) -> ShellPress<Coiled> {
        let (rows, mut targets) = (mesh.nodes.len() / self.columns, self.targets(&mesh));
        let height = |site: usize| {
            let (node, offset) = faces::locate(site, &mesh);
            mesh.nodes[node].position.z + offset * mesh.nodes[node].director.z
        };
        let expected = targets.iter().filter_map(|&(site, target)| {
            let Target::Strip(foot) = target else { return None };
            let (row, lap) = (site / 2 / self.columns, 2 * self.lap * self.columns);
            let facing = if site % 2 == 0 { site + lap + 1 } else { site.checked_sub(lap + 1)? };
            ((height(site) - height(facing)).abs() < EXPECTED * self.wave_height)
                .then_some([row, foot.cell[0]])
        });
        let centring = self.centring(rows).map(|[first, second]| [second, first / 2]);
        let pattern = Pattern::new([rows, self.columns], expected.chain(centring).collect());
        let layout = super::Layout::new(&mesh, &pattern.numbering(), |_| pattern.matrix().into());
        let (mut shell, system) = Shell::laid_out(mesh, material, layout);
        // Without friction, nothing but a wall stops the spring from drifting or spinning.
        let middle = |row: usize, freedom: usize| (row * self.columns) * FREEDOMS + freedom;
        let [first, second] = [rows / 2 - self.lap / 4, rows / 2 + self.lap / 4];
        let weak = 1e-5 * self.stiffness;
        let spin = if self.friction > 0.0 { weak } else { self.stiffness };
        shell.steadying =
            vec![(middle(first, 0), weak), (middle(second, 1), weak), (middle(first, 1), spin)];

        let sites = faces::sites(&shell.mesh, &shell.dofs, &shell.poses);
        let mut contacts = vec![Contact::new(self.stiffness); targets.len()];
        self.aim(&shell, &sites, &mut targets, &mut contacts);
        // A tapered crest leans, so its edge falls a little short of where it is drawn.
        let leans = shell.mesh.nodes.iter().map(|node| node.tangents[0].z.powi(2));
        let touching = 1e-5 * self.wave_height + shell.mesh.thickness * leans.fold(0.0, f64::max);
        let friction = (self.friction > 0.0).then_some(Friction {
            coefficient: self.friction,
            elastic_slip: 1e-3 * self.wave_height,
        });
        let contacts = Contacts::new(contacts, touching, 1e3 * self.travel, friction);
        let committed = targets.clone();
        let step = if friction.is_some() { 0.05 } else { 0.1 } * self.travel;
        let settings = Settings {
            longest_step: step,
            tolerance: 1e-3,
            iterations: 16,
            free_iterations: 16,
            shortest: 0.02,
            ..Settings::new(0.25 * step)
        };
        let travel = self.travel;
        let model = Coiled {
            shell,
            coiling: self,
            sites,
            targets,
            committed,
            contacts,
            pattern,
            energy: 0.0,
            unstable: [0; 2],
        };
        ShellPress::along(Path::new(model, system, settings), travel, friction.is_some())
    }

    /// For each end turn that is kept on the axis, two rows on opposite sides.
    fn centring(&self, rows: usize) -> impl Iterator<Item = [usize; 2]> {
        let firsts = move |shim: usize| [shim + self.lap / 4, rows - 1 - shim - 3 * self.lap / 4];
        self.centred.into_iter().flat_map(firsts).map(|first| [first, first + self.lap / 2])
    }

    fn face<'a>(&self, shell: &'a Shell, sites: &'a [Site<FREEDOMS>], facing: usize) -> Face<'a> {
        Face { sites, cells: &shell.mesh.cells, across: self.columns / 2, side: 1 - facing % 2 }
    }

    fn aim(
        &self,
        shell: &Shell,
        sites: &[Site<FREEDOMS>],
        targets: &mut [(usize, Target)],
        contacts: &mut [Contact],
    ) {
        for ((index, target), contact) in targets.iter_mut().zip(contacts) {
            let site = &sites[*index];
            match target {
                Target::Plate(level) => {
                    let up = [-1.0, 1.0][*index % 2];
                    contact.aim(Vector3::z() * up, Vector3::x(), up * *level);
                    contact.add(site, 1.0);
                    contact.close_by(0.5, shell.control);
                }
                Target::Wall { radius, side } => {
                    let other = &sites[*index + 1];
                    let outward = (site.position + other.position).xy().normalize().push(0.0);
                    contact.aim(-outward * *side, Vector3::z(), -*side * *radius);
                    contact.add(site, 0.5);
                    contact.add(other, 0.5);
                    // Both plates move in the solve, and the wall rises with the lower.
                    contact.add_slope(Dof::CONTROL, -0.5 * Vector3::z());
                }
                Target::Strip(foot) => {
                    let face = self.face(shell, sites, *index);
                    let near = foot.clearance(&face, site.position) < REACH * self.wave_height;
                    if near {
                        foot.follow(&face, site.position);
                    }
                    if near && foot.is_on_strip() {
                        foot.aim(&face, site, contact)
                    } else {
                        contact.part()
                    }
                }
            }
        }
    }
}

impl Coiled {
    fn aim(&mut self) {
        faces::update_sites(&mut self.sites, &self.shell.mesh, &self.shell.poses);
        self.coiling.aim(&self.shell, &self.sites, &mut self.targets, &mut self.contacts.all);
    }

    /// The radial force on the bore, and on the shaft.
    pub fn wall_forces(&self) -> [f64; 2] {
        let mut forces = [0.0; 2];
        for (index, (_, target)) in self.targets.iter().enumerate() {
            if let Target::Wall { side, .. } = target {
                forces[usize::from(*side < 0.0)] += self.contacts.load(index);
            }
        }
        forces
    }

    /// Whether the attempts at the next step kept on meeting unstable states.
    pub fn buckles(&self) -> bool {
        self.unstable[1] >= 2 * MOST_UNSTABLE
    }

    pub fn friction_work(&self) -> f64 {
        self.contacts.friction_work().iter().sum()
    }

    /// Adds the level springs that stand in for the friction which keeps a spring upright.
    fn add_keepers(&self, system: &mut System) {
        let Coiling { columns, lap, keepers: (ref crests, weak), stiffness, .. } = self.coiling;
        let ends = self.coiling.centring(self.sites.len() / 2 / columns);
        // Each node has its own axes, so on opposite sides too it is the difference that counts.
        let springs = crests.iter().map(|&row| ([row, row + lap], weak));
        for (rows, stiffness) in springs.chain(ends.map(|rows| (rows, stiffness))) {
            let nodes = rows.map(|row| row * columns + columns / 2);
            for axis in 0..2 {
                let slip = self.shell.values[nodes[0]][axis] - self.shell.values[nodes[1]][axis];
                let forces = [stiffness * slip, -stiffness * slip];
                let tangent = [stiffness, -stiffness, -stiffness, stiffness];
                system.add(&nodes.map(|node| self.shell.dofs[node][axis]), &forces, &tangent);
                system.energy += 0.5 * stiffness * slip * slip;
            }
        }
    }

    /// What a loaded contact adds to the tangent because its site and its normal move along curves.
    fn add_turning(&self, contact: usize, load: f64, system: &mut System) {
        let (index, target) = self.targets[contact];
        let (site, (node, offset)) = (&self.sites[index], faces::locate(index, &self.shell.mesh));
        if let Target::Wall { radius, side } = target {
            let round = Vector3::z().cross(&site.position).normalize();
            let [x, y] = [0, 1].map(|k| round.dot(&site.slopes[k]));
            let tangent = [x * x, x * y, x * y, y * y].map(|part| part * side * load / radius);
            return system.add(&site.dofs[..2], &[0.0; 2], &tangent);
        }
        let force = -offset * self.contacts.force(contact);
        let tangent = self.shell.mesh.nodes[node].curvature(&self.shell.values[node], &force);
        system.add(&site.dofs[3..], &[0.0; 2], &tangent);
        if let Target::Strip(foot) = target {
            foot.add_turning(
                &self.coiling.face(&self.shell, &self.sites, index),
                site,
                load,
                system,
            );
        }
    }
}

impl AsRef<Shell> for Coiled {
    fn as_ref(&self) -> &Shell {
        &self.shell
    }
}

impl Model for Coiled {
    fn assemble(&mut self, system: &mut System) {
        let bearing =
            self.targets.iter().enumerate().filter(|&(contact, _)| self.contacts.bears(contact));
        let meetings = bearing.filter_map(|(_, (site, target))| match target {
            Target::Strip(foot) => Some([site / 2 / self.coiling.columns, foot.cell[0]]),
            _ => None,
        });
        if self.pattern.admit(meetings) {
            system.tangent = self.pattern.matrix();
            self.shell.retarget(&system.tangent);
        }
        self.shell.assemble(system);
        self.pattern.padding().for_each(|equation| system.tangent.add(equation, equation, 1.0));
        self.contacts.assemble(system);
        self.add_keepers(system);
        for contact in (0..self.targets.len()).filter(|&contact| self.contacts.load(contact) > 0.0)
        {
            self.add_turning(contact, self.contacts.load(contact), system);
        }
        self.energy = system.energy;
        if self.unstable[0] >= MOST_UNSTABLE {
            system.energy = f64::NAN;
        }
    }

    fn amend(&mut self, mut correction: Correction) -> f64 {
        let is_unstable = !correction.factors.definite;
        self.unstable = self.unstable.map(|count| count + usize::from(is_unstable));
        let amendment = self.contacts.amend_by_gradients(&mut correction);
        let Correction { increment, step, .. } = correction;
        let longest = increment.iter().fold(0.0_f64, |most, part| most.max(part.abs()));
        // A turn that has lost its contacts would fly far, and close contacts all along the strip.
        let reach = (REACH * self.coiling.wave_height).min(4.0 * (self.shell.control + step));
        let share = if longest > reach { reach / longest } else { 1.0 };
        increment.iter_mut().for_each(|part| *part *= share);
        // Among so many contacts one is always about to change. Newton's method takes the square
        // root of the amendment over the energy, so squaring that ratio here holds it to the same
        // tolerance as any other unbalance.
        amendment * (amendment / self.energy.max(f64::MIN_POSITIVE)).min(1.0)
    }

    fn apply(&mut self, increment: &[f64], step: f64) {
        self.contacts.apply(increment, step);
        self.shell.apply(increment, step);
        self.aim();
    }

    fn commit(&mut self) {
        self.shell.commit();
        self.pattern.tidy();
        self.unstable = [0; 2];
        self.contacts.commit();
        for (site, target) in &mut self.targets {
            if let Target::Strip(foot) = target {
                foot.settle(&self.coiling.face(&self.shell, &self.sites, *site));
            }
        }
        self.committed.clone_from(&self.targets);
    }

    fn restore(&mut self) {
        self.shell.restore();
        self.pattern.tidy();
        self.unstable[0] = 0;
        self.contacts.restore();
        self.targets.clone_from(&self.committed);
        self.aim();
    }
}
