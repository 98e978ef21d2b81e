//! Every number that tunes `auto`. The engine has settings of its own.

use std::ops::RangeInclusive;

pub struct Settings {
    /// The exact search seldom ends on more pieces than this, so no further core is given to it.
    pub most_pieces_to_prove: usize,
    /// The unit of work for explaining a refusal is the budget over this, so that the verdict keeps nearly all,
    pub side_work_divisor: u64,
    /// within this range: enough for a small load under any limit, and about a second at most.
    pub side_work: RangeInclusive<u64>,
    /// A search still open after this many units may end with no answer, so the user gets a way out meanwhile.
    pub units_before_early_way_out: u64,
    /// The first pass over the conflict gives each question a unit over this, so that a hard conflict does not hold
    /// up the other answers.
    pub first_question_divisor: u64,
    /// Each later pass gives this many times more, so that the failed tries cost little beside the last.
    pub question_growth: u64,
    /// Shares of what is left of the budget. Each leaves time for the parts after it.
    pub first_pass_share: f64,
    pub any_order_share: f64,
    pub way_out_share: f64,
    /// The way out is not proven best, so its search is kept to this many units.
    pub way_out_units: u64,
    /// After this many removals in a row the conflict is far from minimal, and pieces leave in doubling batches.
    pub removals_before_batches: u32,
    /// The greedy packer's work on the first way out, which buys a few passes on a load of any size.
    pub greedy_work: u64,
    pub greedy_work_per_piece: u64,
    /// Leaving one piece of the conflict may fail for each of them, so that gets only this share of the search.
    pub single_piece_share: f64,
    /// How many smaller pieces are tried in place of one left behind, spread over the sizes.
    pub most_substitutes: usize,
}

pub const SETTINGS: Settings = Settings {
    most_pieces_to_prove: 24,
    side_work_divisor: 100,
    side_work: 20_000..=1_000_000,
    units_before_early_way_out: 10,
    first_question_divisor: 4,
    question_growth: 8,
    first_pass_share: 0.4,
    any_order_share: 0.4,
    way_out_share: 0.5,
    way_out_units: 2,
    removals_before_batches: 2,
    greedy_work: 300,
    greedy_work_per_piece: 20,
    single_piece_share: 0.5,
    most_substitutes: 3,
};
