//! The material layer: from strain and history to stress and consistent tangent.
//!
//! Metal is linear elastic until its von Mises stress reaches the [`Flow`] curve, and then hardens
//! alike in every direction. Strain is Green's, split into an elastic and a plastic part, which
//! holds for any rotation while strains stay within a few percent. Each law integrates a step by
//! the backward Euler return (Simo and Hughes, Computational Inelasticity, chapter 3), from a
//! history that only a converged step changes.

mod elastic;
mod fibre;
mod flow;
mod history;
mod sheet;
mod solid;
#[cfg(test)]
mod tests;

pub use elastic::Elastic;
pub(crate) use fibre::Fibre;
pub use flow::Flow;
pub(crate) use history::History;
pub(crate) use sheet::Sheet;
pub(crate) use solid::{Solid, Stressed};

/// A metal, which yields if it has a flow curve.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Material {
    /// Its elastic constants.
    pub elastic: Elastic,
    /// Its strength as it hardens.
    pub flow: Option<Flow>,
}

impl Material {
    /// A metal that yields.
    pub fn plastic(elastic: Elastic, flow: Flow) -> Self {
        Self { elastic, flow: Some(flow) }
    }
}

impl From<Elastic> for Material {
    fn from(elastic: Elastic) -> Self {
        Self { elastic, flow: None }
    }
}
