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
    /// From then on the way out and the remedies get this many times the verdict's work: first where the exact search
    /// may well end, and then with more pieces. There a plan for all is harder to find than any way out.
    pub open_verdict_factors: [f64; 2],
    /// A question's work is scaled by the share of the area left behind that it still leaves, to this power, as
    /// modest questions are the likeliest to succeed.
    pub modesty_power: f64,
    /// The first pass over the conflict gives each question a unit over this, so that a hard conflict does not hold
    /// up the other answers.
    pub first_question_divisor: u64,
    /// Each later pass gives this many times more, so that the failed tries cost little beside the last.
    pub question_growth: u64,
    /// Shares of what is left of the budget. Each leaves time for the parts after it.
    pub first_pass_share: f64,
    pub remedy_share: f64,
    pub way_out_share: f64,
    /// The longer floor gets the way out's work over this.
    pub longer_floor_divisor: u64,
    /// The way out is not proven best, so after a refusal its search is kept to this much work for so many pieces. What
    /// it needs grows steeply with them, by about this power.
    pub way_out_work: (f64, f64, f64),
    /// The way out's beam gets this many times the work of its questions.
    pub beam_factor: u64,
    /// The longer floor is bisected to one part in this many, with this share of the work left for each question.
    pub length_precision: i64,
    pub length_question_share: f64,
    /// A failure takes all of its work, so a question goes only this far from the length that is enough towards that
    /// which is not.
    pub length_step: f64,
    /// After this many removals in a row the conflict is far from minimal, and pieces leave in doubling batches.
    pub removals_before_batches: u32,
    /// The greedy packer's work on the first way out, which buys a few passes on a load of any size.
    pub greedy_work: u64,
    pub greedy_work_per_piece: u64,
    /// The work for a question about the way out starts here, and is multiplied by this for each pass.
    pub first_work_per_piece: u64,
    pub way_out_growth: u64,
    /// A pass tries leaving this many kinds of piece alone,
    pub most_singles: usize,
    /// then sets with these shares of the area that might still be saved, in which a piece is with this chance,
    pub parts_kept: [f64; 2],
    pub chance_of_leaving: f64,
    /// and then, unless more than this many are left behind,
    pub most_left_to_exchange: usize,
    /// loading this many kinds of those left behind, each also with this many smaller pieces in its place.
    pub most_exchanged: usize,
    pub most_substitutes: usize,
}

pub const SETTINGS: Settings = Settings {
    most_pieces_to_prove: 24,
    side_work_divisor: 100,
    side_work: 20_000..=1_000_000,
    units_before_early_way_out: 10,
    open_verdict_factors: [0.33, 1.5],
    modesty_power: 3.0,
    beam_factor: 2,
    first_question_divisor: 4,
    question_growth: 8,
    first_pass_share: 0.2,
    remedy_share: 0.25,
    way_out_share: 0.75,
    longer_floor_divisor: 3,
    way_out_work: (60_000.0, 20.0, 7.0),
    length_precision: 1000,
    length_question_share: 0.4,
    length_step: 0.4,
    removals_before_batches: 2,
    greedy_work: 300,
    greedy_work_per_piece: 20,
    first_work_per_piece: 30,
    way_out_growth: 3,
    most_singles: 10,
    parts_kept: [0.85, 0.6],
    chance_of_leaving: 0.5,
    most_left_to_exchange: 8,
    most_exchanged: 3,
    most_substitutes: 2,
};
