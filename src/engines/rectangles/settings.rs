//! Every number that tunes the engine. None can change a verdict, only how soon it comes.
//!
//! What a step costs in work is no choice of ours, so those numbers stay beside the code that they measure.

use std::ops::RangeInclusive;

pub struct Settings {
    pub turns: Turns,
    pub reduction: Reduction,
    pub bounds: Bounds,
    pub greedy: Greedy,
    pub beam: Beam,
    pub stages: Stages,
    pub repair: Repair,
    pub exact: Exact,
}

/// How the methods share the work. A method's share is a number of parts of the round's turn.
pub struct Turns {
    /// Short, as most loads are decided by a bound or by the first packer.
    pub first: u64,
    /// Turns grow by this many per cent each round, so that a hard load loses little to switching.
    pub growth_percent: u64,
    /// No method then keeps the others waiting for more than some seconds.
    pub longest: u64,
    /// The parts of a whole turn.
    pub parts: u64,
    /// A method that the run's strategy leaves to another core gets its share divided by this.
    pub off_strategy_divisor: u64,
    /// Up to this many pieces the other packers soon do better, so the greedy one runs in the first round only.
    pub most_pieces_for_one_greedy_turn: usize,
    /// Enough for its sorted passes.
    pub single_greedy_share: u64,
    /// With more pieces a pass is still cheap, where a sweep of the beam is not.
    pub greedy_share: u64,
    pub beam_share: u64,
    pub repair_share: u64,
    /// A round of repair cannot be cut short. With more pieces it waits until a turn is their cube over this.
    pub repair_cost_divisor: u64,
    /// The exact search is at its best with few pieces. The first tier that suits the load applies.
    pub exact_tiers: &'static [Tier],
    /// Past the tiers it seldom ends, but it alone can refute, so it keeps a small share.
    pub least_exact_share: u64,
    /// The longer the packers fail on few pieces, the likelier it is that no plan exists. So a growing tier's share
    /// is multiplied by a factor in this range,
    pub exact_factor: RangeInclusive<u64>,
    /// which rises by one for this much work in a turn.
    pub turn_per_exact_factor: u64,
    /// The encoding is built once a turn is its cost over this. The packers have by then had about as long.
    pub build_cost_divisor: u64,
    /// Skipping mirror images speeds refutations and slows finding a plan. The turn over this is run with them.
    pub with_mirrors_divisor: u64,
}

/// The exact search's share on loads of up to some size.
pub struct Tier {
    pub most_pieces: usize,
    /// Whether every coordinate must have a rung of its own. The search then finds plans faster than the packers.
    pub needs_own_rungs: bool,
    pub share: u64,
    /// Whether [`Turns::exact_factor`] applies.
    pub grows: bool,
}

pub struct Reduction {
    /// Shrinking the floor takes one subset sum over the pieces that a chain can hold.
    pub most_pieces_to_shrink: usize,
    /// Widening takes a subset sum for each piece.
    pub most_pieces_to_widen: usize,
}

pub struct Bounds {
    /// The order bound compares every pair.
    pub most_pieces_for_order: usize,
    /// Every rescaling of one axis is tried with every one of the other, so there are few of each family.
    pub most_thresholds: usize,
    pub most_parts: i64,
}

pub struct Greedy {
    /// In the sorted passes, room trapped under a piece costs as much as the same depth.
    pub weight_of_waste: f64,
    /// Later passes draw a weight up to this, so that one sequence gives several plans.
    pub greatest_weight_of_waste: f64,
    /// Few, so that a pass stays near the best sequence.
    pub most_changes: usize,
    /// How often a change to a piece that may turn is a turn, rather than a swap.
    pub chance_to_turn: f64,
}

pub struct Beam {
    /// Narrow sweeps are quick, and settle easy loads.
    pub first_width: f64,
    /// Each sweep is this much wider than the last, so the sweeps before it cost a small multiple of it.
    pub widening: f64,
    /// Bounds the memory, as plans kept times pieces.
    pub most_moves: usize,
    /// A plan has a cost in memory of its own, so a load counts as at least this many pieces.
    pub least_pieces_counted: usize,
    /// The beam stops after this many sweeps that dropped no plan: one from each end.
    pub full_sweeps: u32,
    /// The waste ahead is an underestimate, so it counts for more than the waste behind.
    pub weight_of_waste_ahead: f32,
    /// Lanes closed to later stops are a risk, and not yet a waste.
    pub weight_of_strain: f32,
    /// Rewards for placing a piece, as shares of its area. This one puts large pieces first.
    pub base_reward: f32,
    /// A late stop has fewer lanes open to it with each piece placed.
    pub late_stop_reward: f32,
    /// A wide piece suits few valleys.
    pub width_reward: f32,
    /// Added for a piece that a sweep left over, so that the next one places it sooner.
    pub left_over_reward: f32,
    /// Where pieces may stay behind, giving one up costs this share of its area, as that choice is then spent.
    pub cost_of_giving_up: f32,
    /// Makes sweeps differ.
    pub noise: f32,
}

pub struct Stages {
    /// A stage settles this many pieces, once it has seen how this many more follow them. That leaves half of those in
    /// view, so the last piece placed still had a wide choice.
    pub settled: usize,
    pub ahead: usize,
    /// A sweep of a large load is long, so each is much wider than the last,
    pub widening: f64,
    /// up to this, which bounds the memory.
    pub widest: f64,
}

pub struct Repair {
    /// A pair's weight is multiplied by this after each round in conflict, which drives the search out of dead ends.
    pub growth: f32,
    /// And by this after each round apart, so that old conflicts are slowly forgotten.
    pub decay: f32,
    /// Keeps every cost finite in 32 bits.
    pub heaviest: f32,
    /// This share of the floor is added to any overlap, so that few conflicts beat many slight ones.
    pub surcharge: f32,
    /// Drifting between equal spots undoes tight corners, so a move must bring the cost below this share.
    pub share_to_beat: f32,
    /// Along a side this short, trying every coordinate costs less than listing those that touch.
    pub short_side: i32,
    /// A piece trades places with the most similar of this many, drawn at random.
    pub partners_drawn: usize,
}

pub struct Exact {
    /// About 150 MB.
    pub most_clauses: u64,
    /// The limit on learnt clauses starts at this share of the encoding's, as in MiniSat,
    pub learnt_share: f64,
    /// but no higher than this, for memory's sake,
    pub most_learnt_at_first: f64,
    /// and no lower than this, as a small encoding can have a long proof.
    pub least_learnt: i32,
    /// Finer rungs learn more from each conflict, and few pieces can afford them. A coordinate gets this many over
    /// the square of the number of pieces,
    pub rungs_over_all_pairs: u64,
    /// within this range.
    pub rungs: RangeInclusive<u64>,
    /// Bounds the tables of a staircase, as steps times pieces. They are filled at every propagation.
    pub most_staircase_cells: usize,
}

pub const SETTINGS: Settings = Settings {
    turns: Turns {
        first: 250,
        growth_percent: 50,
        longest: 2_000_000,
        parts: 8,
        off_strategy_divisor: 16,
        most_pieces_for_one_greedy_turn: 40,
        single_greedy_share: 1,
        greedy_share: 2,
        beam_share: 8,
        repair_share: 5,
        repair_cost_divisor: 30,
        exact_tiers: &[
            Tier {
                most_pieces: 16,
                needs_own_rungs: false,
                share: 8,
                grows: true,
            },
            Tier {
                most_pieces: 20,
                needs_own_rungs: false,
                share: 6,
                grows: true,
            },
            Tier {
                most_pieces: 28,
                needs_own_rungs: true,
                share: 4,
                grows: true,
            },
            Tier {
                most_pieces: 24,
                needs_own_rungs: false,
                share: 8,
                grows: false,
            },
        ],
        least_exact_share: 1,
        exact_factor: 2..=8,
        turn_per_exact_factor: 6000,
        build_cost_divisor: 2,
        with_mirrors_divisor: 10,
    },
    reduction: Reduction {
        most_pieces_to_shrink: 2000,
        most_pieces_to_widen: 150,
    },
    bounds: Bounds {
        most_pieces_for_order: 2000,
        most_thresholds: 12,
        most_parts: 6,
    },
    greedy: Greedy {
        weight_of_waste: 1.0,
        greatest_weight_of_waste: 4.0,
        most_changes: 3,
        chance_to_turn: 0.5,
    },
    beam: Beam {
        first_width: 2.0,
        widening: 1.4,
        most_moves: 1_000_000,
        least_pieces_counted: 20,
        full_sweeps: 2,
        weight_of_waste_ahead: 1.25,
        weight_of_strain: 0.33,
        base_reward: 0.05,
        late_stop_reward: 0.15,
        width_reward: 0.05,
        left_over_reward: 0.005,
        cost_of_giving_up: 0.1,
        noise: 0.01,
    },
    stages: Stages {
        settled: 48,
        ahead: 16,
        widening: 2.0,
        widest: 2000.0,
    },
    repair: Repair {
        growth: 1.2,
        decay: 0.99,
        heaviest: 1e15,
        surcharge: 0.1,
        share_to_beat: 0.9999,
        short_side: 48,
        partners_drawn: 4,
    },
    exact: Exact {
        most_clauses: 2_000_000,
        learnt_share: 0.33,
        most_learnt_at_first: 20_000.0,
        least_learnt: 4000,
        rungs_over_all_pairs: 40_000,
        rungs: 48..=200,
        most_staircase_cells: 600,
    },
};
