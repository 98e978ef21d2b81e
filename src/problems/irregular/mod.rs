//! Irregular bin packing with balance: polygons in the fewest bins, and each bin's centre of gravity
//! near a target. After Kitazume and Andretta, "Heurísticas para o problema bidimensional de
//! empacotamento irregular com distribuição de peso".

mod algorithms;
mod auto;
mod bl4;
mod bounds;
mod check;
mod draw;
mod geometry;
pub mod instance;
pub mod plan;
mod raster;
mod report;

pub use instance::Irregular;

use crate::document::{Fields, Text};
use crate::problems::legacy::Algorithm;
use crate::search::{Answer, Gate, Goal, Verdict};
use crate::show::Table;
use crate::show::scene::{Scene, View};
use geometry::ring::{self, Ring};
use plan::{Notes, Plan};

/// The default `centre` of a part with this outline and these holes, if it has any area.
pub fn centroid(rings: &[Vec<[f64; 2]>]) -> Option<[f64; 2]> {
    let wound = |(index, points): (usize, &Vec<[f64; 2]>)| {
        ring::wound(
            points.iter().map(|&point| point.into()).collect(),
            index > 0,
        )
    };
    let rings: Vec<Ring> = rings.iter().enumerate().map(wound).collect();
    (ring::net_area(&rings) > 0.0).then(|| ring::centroid(&rings).into())
}

legacy!(
    Irregular,
    Plan,
    Notes,
    crate::search::Unrestricted,
    r#"{"format": 1, "problem": "irregular", "bin": {"length": 60, "width": 40}, "items": [{"id": "sail", "polygon": [[0, 0], [40, 0], [0, 30]]}]}"#,
    ["auto", "bl4", "bl4-swirl"]
);

impl super::legacy::Legacy for Irregular {
    const NAME: &'static str = "irregular";
    const GOAL: Goal = Goal::Least;
    const ALGORITHMS: &'static [Algorithm] = algorithms::ALL;

    fn read(fields: &Fields) -> Option<Self> {
        instance::read(fields)
    }

    fn check(&self, plan: &Plan) -> Verdict<crate::problems::legacy::Figures> {
        check::check(self, plan)
    }

    fn solve(&self, algorithm: &str, gate: &mut Gate<Self>) {
        match algorithm {
            "bl4" => bl4::solve(self, bl4::Rule::BottomLeft, gate),
            "bl4-swirl" => bl4::solve(self, bl4::Rule::Swirl, gate),
            _ => auto::solve(self, gate),
        }
    }

    fn summary(&self, answer: &Answer<Self>) -> Vec<Text> {
        report::summary(self, answer)
    }

    fn draw(&self, answer: &Answer<Self>, view: &View) -> Scene {
        let placed = answer.plan.as_ref().map(|plan| plan.placed(self));
        draw::plan(self, &placed.unwrap_or_default(), view)
    }

    fn tables(&self, answer: &Answer<Self>) -> Vec<Table> {
        answer
            .plan
            .as_ref()
            .map_or_else(Vec::new, |plan| report::tables(self, plan))
    }
}
