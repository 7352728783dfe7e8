//! What a reader should know beside the numbers.

use std::sync::OnceLock;

use sprung_analytic::advice::Advice;

use super::{Fault, Grade, Quantity, Remark, Topic};
use crate::table::Table;

/// Remarks on one design or study.
#[derive(Debug, Clone, Default)]
pub struct Notes {
    remarks: Vec<Remark>,
    /// The stable API lends these as slices, so they are kept once derived from `remarks`.
    lent: OnceLock<(Vec<String>, Vec<Fault>)>,
    /// What the model takes for granted.
    pub assumptions: Vec<String>,
    /// Quantities that rest on unconfirmed data, each with the data in question.
    pub estimates: Vec<(String, String)>,
    /// Detail that belongs to the type, such as a surge order or a damper's loop.
    pub tables: Vec<Table>,
    /// For a free disc, the standard size that resembles it, if one does.
    pub nearest_standard: Option<Option<&'static str>>,
}

impl Notes {
    pub fn remarks(&self) -> &[Remark] {
        &self.remarks
    }

    pub fn remarks_mut(&mut self) -> &mut Vec<Remark> {
        self.lent.take();
        &mut self.remarks
    }

    /// Adds the remarks that are not here yet. The gravest stand first.
    pub fn extend(&mut self, remarks: impl IntoIterator<Item = Remark>) {
        for remark in remarks {
            if !self.remarks.contains(&remark) {
                let place = self.remarks.partition_point(|own| own.rank() <= remark.rank());
                self.remarks_mut().insert(place, remark);
            }
        }
    }

    pub fn note(&mut self, topic: Topic, text: impl Into<String>) {
        self.extend([Remark::new(topic, Grade::Note, text)]);
    }

    pub fn caution(&mut self, topic: Topic, text: impl Into<String>) {
        self.caution_on(topic, "", text);
    }

    pub fn cautions(&mut self, topic: Topic, texts: impl IntoIterator<Item = String>) {
        texts.into_iter().for_each(|text| self.caution(topic, text));
    }

    /// A caution `about` one of several requirements or materials.
    pub fn caution_on(&mut self, topic: Topic, about: &str, text: impl Into<String>) {
        self.extend([Remark { about: about.into(), ..Remark::new(topic, Grade::Caution, text) }]);
    }

    pub fn advise(&mut self, grade: Grade, advice: impl IntoIterator<Item = Advice>) {
        self.extend(
            advice
                .into_iter()
                .map(|own| Remark::new(Topic::Handbook(own.concern), grade, own.text)),
        );
    }

    pub fn of_grade(&self, grade: Grade) -> impl Iterator<Item = &String> {
        self.remarks.iter().filter(move |own| own.grade == grade).map(|own| &own.text)
    }

    /// The grade of the worst remark that is the design's own, if there is any.
    pub fn grade(&self) -> Option<Grade> {
        self.remarks.iter().filter(|own| !own.topic.is_of_study()).map(|own| own.grade).max()
    }

    /// The text of every remark.
    pub fn warnings(&self) -> &[String] {
        &self.lent().0
    }

    /// The soundness limits that are broken, and that the study does not waive.
    pub fn faults(&self) -> &[Fault] {
        &self.lent().1
    }

    fn lent(&self) -> &(Vec<String>, Vec<Fault>) {
        let fault = |remark: &Remark| match (remark.topic, remark.grade) {
            (Topic::Limit(limit), Grade::Fault) => {
                Some(Fault { kind: limit.name(), message: remark.text.clone() })
            }
            _ => None,
        };
        self.lent.get_or_init(|| {
            let texts = self.remarks.iter().map(|remark| remark.text.clone());
            (texts.collect(), self.remarks.iter().filter_map(fault).collect())
        })
    }

    /// Labels quantities as estimates.
    pub fn estimate(&mut self, quantities: &[Quantity], reason: &str) {
        quantities.iter().for_each(|quantity| self.estimate_named(quantity.name(), reason));
    }

    /// The same for any value, such as a named point's.
    pub fn estimate_named(&mut self, name: &str, reason: &str) {
        match self.estimates.iter_mut().find(|(own, _)| own == name) {
            Some((_, reasons)) => *reasons = format!("{reasons}; {reason}"),
            None => self.estimates.push((name.into(), reason.into())),
        }
    }
}
