//! Every number that tunes `auto`. None of them bears on whether a plan is valid or a bound is true.

use crate::problems::container::methods::blocks::Recipe;
use crate::problems::container::methods::cargo::Cargo;
use crate::search::Budget;

pub struct Settings {
    // The budget.
    /// The most of it for the searches. The rest is for balancing the best plan.
    pub search_share: f64,
    pub balance_work: u64,
    /// About the work of offering one box, which is to check and publish it.
    pub offer_work_per_box: u64,
    /// Where another search suits the load, the rounds of beam search come first for this share, which settles most loads.
    pub first_rounds_share: f64,

    // Blocks.
    pub most_blocks: usize,
    /// The share of a pair's outline that its boxes fill: where there are few boxes of each kind, and where many.
    pub least_solid: [f64; 2],
    /// From this many boxes of the average kind on, there are many: where boxes float, and where not.
    pub many_of_a_kind: [usize; 2],
    /// The most work, and the most of the budget, for the pallet solver's patterns.
    pub pattern_work: u64,
    pub pattern_share: f64,

    // Rounds of beam search.
    /// The width grows by this factor where the values stay, and by the second where they are corrected.
    pub width_growth: [f64; 2],
    /// The memory for one level of the beam, and its most partial loads.
    pub beam_bytes: usize,
    pub widest_beam: usize,
    /// With a count, the values are corrected if the cargo is at most this share of the containers' volume.
    pub likely_to_fit: f64,
    /// A box that was left over counts as having taken this many times its volume.
    pub left_over_cost: f64,
    /// The share of its correction that a value keeps from one round to the next.
    pub memory: f64,
    /// Priorities are drawn within this share of the values, so that rounds and seeds differ.
    pub noise: f64,

    // Patterns.
    pub most_kinds_for_patterns: usize,
    pub fewest_containers_for_patterns: u64,
    pub patterns_share: f64,
    /// The most new patterns for one step of a dive, and in all.
    pub patterns_per_step: usize,
    pub most_patterns: usize,
    /// The beam that seeks them widens by one after this many dives.
    pub dives_per_width: usize,

    // Single boxes.
    /// Up to the first number of boxes, annealing gets the whole share. From the second on, it gets none.
    pub few_boxes: [usize; 2],
    pub annealing_share: f64,
    pub annealing: Annealing,

    // Balance.
    /// So many of the last containers are loaded again, under this many ceilings and in this many orders each.
    pub containers_reloaded: usize,
    pub ceilings_tried: usize,
    pub orders_tried: usize,
    /// A stop that gets a stretch of its own is tried in this many lengths.
    pub lengths_tried: usize,
    /// A load moves off a wall only if it leaves this share of the side free. A smaller gap is better closed.
    pub least_slack: f64,
}

/// Costs are in volumes of the average box.
pub struct Annealing {
    /// A run cools from the first temperature to the second.
    pub temperatures: [f32; 2],
    /// The moves of the first run for each box, and how they grow from run to run.
    pub first_moves_per_box: f64,
    pub growth: f64,
    /// What missing support and a box left out cost, for each unit of the volume concerned.
    pub support_cost: f32,
    pub left_out_cost: f32,
    /// What any broken rule costs on top of its extent.
    pub fault_cost: f32,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            search_share: 0.99,
            balance_work: 30_000,
            offer_work_per_box: 5,
            first_rounds_share: 0.03,

            most_blocks: 10_000,
            least_solid: [0.98, 1.0],
            many_of_a_kind: [3, 6],
            pattern_work: 300_000,
            pattern_share: 0.05,

            width_growth: [2.0, 1.3],
            beam_bytes: 32 << 20,
            widest_beam: 800,
            likely_to_fit: 0.95,
            left_over_cost: 1.3,
            memory: 0.9,
            noise: 0.1,

            most_kinds_for_patterns: 30,
            fewest_containers_for_patterns: 2,
            patterns_share: 0.6,
            patterns_per_step: 30,
            most_patterns: 2_000,
            dives_per_width: 3,

            few_boxes: [20, 50],
            annealing_share: 0.9,
            annealing: Annealing {
                temperatures: [0.11, 0.045],
                first_moves_per_box: 2_000.0,
                growth: 1.1,
                support_cost: 0.3,
                left_out_cost: 0.3,
                fault_cost: 0.15,
            },

            containers_reloaded: 3,
            orders_tried: 24,
            ceilings_tried: 6,
            lengths_tried: 5,
            least_slack: 0.05,
        }
    }
}

impl Settings {
    pub fn recipe(&self, cargo: &Cargo, budget: &Budget) -> Recipe {
        let are_many =
            cargo.boxes() >= self.many_of_a_kind[usize::from(!cargo.floats)] * cargo.kinds.len();
        let pattern_work = (self.pattern_share * budget.work_left() as f64) as u64;
        Recipe {
            most_blocks: self.most_blocks,
            least_solid: self.least_solid[usize::from(are_many)],
            pattern_work: pattern_work.min(self.pattern_work),
            ..Recipe::GRIDS
        }
    }

    pub fn single_box_share(&self, cargo: &Cargo) -> f64 {
        let [few, many] = self.few_boxes;
        let short_of_many = many.saturating_sub(cargo.boxes()) as f64;
        self.annealing_share * (short_of_many / (many - few) as f64).min(1.0)
    }
}
