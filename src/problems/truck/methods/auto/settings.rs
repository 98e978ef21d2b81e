//! Every number that tunes `auto`. None of them bears on whether a plan is valid or a bound is true.
//!
//! Work is in the budget's units. The search's costs are scaled so that a layer of 30 boxes left loose costs 1, and
//! those of tidying so that opening a bay twice more costs 1.

use super::candidate::{LayerMove, PileMove};

pub struct Settings {
    // The budget.
    /// The least and the most of the budget for the search. The rest is for tidying its plan and checking it.
    pub search_share: [f64; 2],
    /// Within those limits, the search leaves the work of this many offers: one of its own plan, one of the tidied.
    pub offers_reserved: f64,
    /// A refuted load is still searched for a way out: this long for each box, within these limits.
    pub left_over_work_per_box: u64,
    pub work_for_left_over: [u64; 2],
    /// About the work of offering one box, which is to check and publish it.
    pub offer_work_per_box: u64,
    /// The search runs this many times an offer's work between two offers, so that checking takes a small share.
    pub offer_spacing: u64,
    /// A last offer of this much work or more is made only if half of that is left, or there is no plan yet. A large
    /// plan that comes too late is not worth overrunning the time limit for.
    pub large_offer: u64,
    /// The gate would not give up a plan with blockers for a looser one without, so such a plan is held back until
    /// the end, or until the run has done this much work with nothing to show.
    pub work_before_blockers_show: u64,
    /// The loader's elementary steps in a unit of work.
    pub steps_per_work: u64,
    /// The most steps between two looks at the budget, so that one loading of a large truck can be cut short.
    pub steps_between_checks: u64,

    // Greedy loadings.
    /// The shares of each bay's height that the first loadings keep free, in turn, until the loose boxes all fit.
    pub first_headrooms: [f64; 7],
    /// The first loadings let the strongest layers go this many stops ahead, since they bear the most.
    pub strong_first: f64,
    /// They also fill a bay before they begin the next, which keeps other decks low and free of earlier stops.
    pub spread: f64,
    /// Random loadings draw `strong_first` up to this, and mostly near 0.
    pub most_strong_first: f64,
    /// They draw `spread` from here to 1 more, so that some fill bays in turn and others evenly.
    pub least_spread: f64,
    /// How often they keep no height free, and the most that they keep otherwise.
    pub chance_of_no_headroom: f64,
    pub most_headroom: f64,
    /// Loading by strength sets `strong_first` to this many times the stops, so that strength alone gives the order.
    pub strength_over_stops: f64,
    /// It tries both filling the bays in turn and filling them evenly.
    pub spreads_by_strength: [f64; 2],
    /// A product that bears this many bays' height of itself counts as the strongest: more is of no use.
    pub full_strength: f64,
    /// About how much of a loaded bay is boxes, for turning the weight that a layer bears into a height.
    pub packing_density: f64,
    /// How much the lighter side draws a layer when the truck leans by its whole tolerance, in bays' heights.
    pub pull_of_lighter_side: f64,

    // Annealing.
    /// The work of the first round. Each is twice the last, so easy trucks end early under any limit.
    pub first_round: u64,
    /// A small truck has few candidates, so its longest round is this many times the cube of its choices.
    pub work_per_cubed_choice: u64,
    /// The longest round is never shorter than this.
    pub least_longest_round: u64,
    /// A round also gets one part in this many for greedy loadings, to which a large truck owes the most.
    pub greedy_divisor: u64,
    /// One round in this many starts from the best of those loadings, and the others from the best so far.
    pub restart_period: u32,
    /// Rounds that must pass before blockers, the last resort, are considered.
    pub rounds_without_blockers: u32,
    /// After them, one round in this many still allows none.
    pub blocker_free_period: u32,
    /// Rounds before the dense search joins in and a way out is shown. Ordinary routes are settled by then.
    pub rounds_before_dense: u32,
    /// A round can afford to start afresh, at full heat, when it has this many moves for each layer.
    pub moves_per_layer: f64,
    /// About how many layers the loader lays in a unit of work, for estimating a round's moves.
    pub layers_per_work: f64,
    /// First and last temperature.
    pub search_temperatures: [f64; 2],

    // Moves.
    /// How often a move changes a pile rather than a layer.
    pub chance_of_pile_move: f64,
    /// Each kind of move with its relative frequency. Changes of bay and of order are the commonest.
    pub pile_moves: [(PileMove, usize); 8],
    pub layer_moves: [(LayerMove, usize); 9],
    /// How often a move seeks out a layer that is not laid, since those are what the objective counts.
    pub chance_of_unlaid_layer: f64,
    /// How often a move's second layer is anywhere in the queue. Otherwise it is a neighbour, with similar stops.
    pub chance_of_far_layer: f64,
    /// How many places away a neighbour may be.
    pub neighbourhood: usize,
    /// How often a pile's limit is drawn anew rather than lifted.
    pub chance_of_new_limit: f64,
    /// The most blocks that a move splits a pile into, and the highest limit that it sets on its tiers.
    pub most_parts: usize,
    pub most_tiers: usize,
    /// Where blockers are allowed, how often a layer is let block rather than skipped.
    pub chance_of_forcing: f64,

    // Counts, where a product gives none.
    /// How often a greedy loading takes the fullest layers rather than even ones.
    pub chance_of_fullest: f64,
    /// The same while boxes stay on the dock. Smaller layers waste floor, so they are then the exception.
    pub chance_of_fullest_until_loaded: f64,
    /// The layers queued beyond those of the fullest count: one to take the remainder, and one to pair it for balance.
    pub extra_layers: usize,
    /// How often a layer's move changes its count. Counts mostly follow from the bays, so this is rare.
    pub chance_of_count_move: f64,
    /// How often that move lets the count follow the remaining boxes, rather than fixing it.
    pub chance_of_even_count: f64,
    /// How often it changes the product's count in every bay, rather than in one.
    pub chance_of_every_bay: f64,
    /// Once a plan is proven best for its own counts, no round longer than this looks for better counts. The bound for
    /// all counts gives each product every bay, so it is often out of reach.
    pub longest_round_for_counts: u64,

    // The search's costs.
    /// A layer of this many boxes left loose costs 1. Others cost by the root of their count, so that the search can
    /// pass through a loading that lacks a layer of very small boxes.
    pub boxes_in_unit_layer: f64,
    /// For a bay's volume left on the dock, and for each product with a box there. Loading all comes first.
    pub cost_of_waiting_bay: f64,
    pub cost_of_waiting_product: f64,
    /// For any excess at all, and for an excess of the whole load's weight.
    pub cost_of_any_excess: f64,
    pub cost_of_whole_excess: f64,
    /// A little more than a loose box of such a layer.
    pub cost_of_blocker: f64,
    /// A round that ends with boxes on the dock, or else with excess, multiplies that cost by this.
    pub waiting_growth: f64,
    pub excess_growth: f64,
    /// Blockers are a last resort: a plan with any must save one box in this many from handling.
    pub boxes_per_saving: usize,

    // Tidying.
    /// Tidying needs the work of this many offers to be left, and takes this share, so that its plan is still checked.
    pub offers_left_to_tidy: u64,
    pub tidying_share: f64,
    /// It only parts equal plans, so it is brief: this many times the square of the choices, up to a limit.
    pub tidying_per_squared_choice: u64,
    pub most_tidying: u64,
    pub tidying_temperatures: [f64; 2],
    pub cost_of_opening: f64,
    /// For a block that passes the layer below by the width of one of its boxes.
    pub cost_of_overhang: f64,
    /// For a pile as high as its bay.
    pub cost_of_height: f64,
    /// A pile up to this many times as tall as its base is narrow counts as steady. Each time more costs 1.
    pub steady_slenderness: f64,
    /// Weights stand at their bays' centres while tidying, so it aims this share of the load under each axle's limit.
    pub axle_margin: f64,
    /// For each such margin by which an axle is over, which soon outweighs all else.
    pub cost_of_axle_margin: f64,
}

pub const SETTINGS: Settings = Settings {
    search_share: [0.3, 0.92],
    offers_reserved: 2.0,
    left_over_work_per_box: 2_000,
    work_for_left_over: [300_000, 3_000_000],
    offer_work_per_box: 5,
    offer_spacing: 10,
    large_offer: 50_000,
    work_before_blockers_show: 1_000_000,
    steps_per_work: 100,
    steps_between_checks: 10_000,

    first_headrooms: [0.0, 0.1, 0.2, 0.3, 0.5, 0.7, 1.0],
    strong_first: 1.0,
    spread: -0.1,
    most_strong_first: 4.0,
    least_spread: -0.6,
    chance_of_no_headroom: 0.7,
    most_headroom: 0.2,
    strength_over_stops: 100.0,
    spreads_by_strength: [-0.1, 0.5],
    full_strength: 2.0,
    packing_density: 0.9,
    pull_of_lighter_side: 0.3,

    first_round: 20_000,
    work_per_cubed_choice: 1_000,
    least_longest_round: 640_000,
    greedy_divisor: 4,
    restart_period: 2,
    rounds_without_blockers: 3,
    blocker_free_period: 3,
    rounds_before_dense: 3,
    moves_per_layer: 100.0,
    layers_per_work: 8.0,
    search_temperatures: [0.2, 0.05],

    chance_of_pile_move: 0.3,
    pile_moves: [
        (PileMove::Shift, 3),
        (PileMove::PreferBay, 4),
        (PileMove::ForgetBays, 1),
        (PileMove::Turn, 1),
        (PileMove::Split, 1),
        (PileMove::SplitByStop, 1),
        (PileMove::Overhang, 2),
        (PileMove::LimitTiers, 1),
    ],
    layer_moves: [
        (LayerMove::ChangeBay, 4),
        (LayerMove::Shift, 2),
        (LayerMove::ChangeBayAndShift, 4),
        (LayerMove::SwapBays, 3),
        (LayerMove::SwapPlaces, 2),
        (LayerMove::SwapTops, 2),
        (LayerMove::SwapStacks, 1),
        (LayerMove::LimitStops, 1),
        (LayerMove::SkipOrForce, 1),
    ],
    chance_of_unlaid_layer: 0.25,
    chance_of_far_layer: 0.5,
    neighbourhood: 6,
    chance_of_new_limit: 0.5,
    most_parts: 5,
    most_tiers: 4,
    chance_of_forcing: 0.5,

    chance_of_fullest: 0.25,
    chance_of_fullest_until_loaded: 0.75,
    extra_layers: 2,
    chance_of_count_move: 0.1,
    chance_of_even_count: 0.5,
    chance_of_every_bay: 0.5,
    longest_round_for_counts: 320_000,

    boxes_in_unit_layer: 30.0,
    cost_of_waiting_bay: 30.0,
    cost_of_waiting_product: 0.1,
    cost_of_any_excess: 0.02,
    cost_of_whole_excess: 10.0,
    cost_of_blocker: 0.04,
    waiting_growth: 1.6,
    excess_growth: 2.0,
    boxes_per_saving: 10,

    offers_left_to_tidy: 3,
    tidying_share: 0.6,
    tidying_per_squared_choice: 200,
    most_tidying: 120_000,
    tidying_temperatures: [0.5, 0.05],
    cost_of_opening: 0.5,
    cost_of_overhang: 8.0,
    cost_of_height: 2.0,
    steady_slenderness: 1.5,
    axle_margin: 0.01,
    cost_of_axle_margin: 5.0,
};
