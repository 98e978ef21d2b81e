//! Every tuning constant of `auto`. None of them bears on whether a plan or a bound is right.
//!
//! Fields named for work turn a loop's count into the budget's units, which are about a microsecond each.

pub const SETTINGS: Settings = Settings {
    rounds: Rounds {
        first_slice: 1000,
        growth_divisor: 2,
        slices_left: 4,
    },
    towers: Towers {
        precision: 1000,
        pieces_per_work: 10,
    },
    tiers: Tiers {
        least_pieces: 200,
        least_per_stop: 50,
        per_column: 0.5,
        spread: 0.5,
        least_per_column: 3,
        most_per_column: 24.0,
        tallest_factor: 3,
        window_factor: 2,
        window_extra: 12,
        tries_per_stop: 3,
        noise: 0.5,
        shuffles: 100,
        room_on_top: [1.0, 0.9, 0.7],
        behind_divisor: 8,
        tallest: 200_000,
        most_cells: 400_000_000,
        most_widths: 8192,
        cells_per_work: 2500,
        widths_per_work: 800,
    },
    annealing: Annealing {
        most_single_pieces: 200,
        most_candidates: 400,
        temperature: 0.1,
        priority_of_height: 0.5,
        priority_of_width: 0.3,
        first_scores: [2.0, 1.0, 1.0, 1.0],
        ceiling_divisor: 32,
        refusal_temperatures: 10.0,
        moves: Moves {
            rescale_score: 3,
            switch_side: 18,
            promote: 28,
            turn: 45,
            shift: 65,
        },
        promotion: 2.0,
        shift_range: 4.0,
        visits_per_gap: 12,
        segments_per_visit: 2,
        groups_per_visit: 16,
        sizes_per_visit: 2,
        visits_per_side: 2,
        visits_per_work: 150,
        visits_per_charge: 1000,
    },
    beam: Beam {
        most_abreast: 300.0,
        widest: 4000,
        window: 192,
        shortlist_per_stack: 3,
        shortlist_extra: 4,
        gaps_tried: 2,
        urgent_divisor: 4,
        urgent_corners: 7.0,
        beam_test_interval: 4,
        restart_before: 0.5,
        work_per_level: 4,
        waiting_per_work: 30,
        most_waiting: 200,
        shuffled_per_work: 5,
        visits_per_move: 30,
        move_visits_per_work: 150,
        visits_per_gap: 5,
        segments_per_visit: 4,
        gap_visits_per_work: 100,
        tested_per_work: 3,
    },
    prices: Prices {
        spread: 0.5,
        corner: 0.14,
        rise: 0.055,
        tall: 0.02,
        wide: 0.015,
        early: 0.62,
        late: 0.24,
        peak: 0.25,
        hollow: 0.25,
        narrowing: 0.27,
        crowding: 0.28,
        detour: 1.5,
        band_slack: 0.65,
    },
    trials: Trials {
        most_pieces: 200,
        most_for_proofs: 30,
        large_divisor: 8,
        last_slices: 4,
    },
    grid: Grid {
        most_pieces: 24,
        most_columns: 3000,
        most_words: 12_000_000,
        words_per_entry: 8,
        slice_factor: 2,
        work_per_test: 2,
        columns_per_work: 60,
        visits_per_piece: 20,
        visits_per_work: 150,
    },
    finer_grids: FinerGrids {
        parts: [2, 4],
        most_work: 200_000,
    },
};

pub struct Settings {
    pub rounds: Rounds,
    pub towers: Towers,
    pub tiers: Tiers,
    pub annealing: Annealing,
    pub beam: Beam,
    pub prices: Prices,
    pub trials: Trials,
    pub grid: Grid,
    pub finer_grids: FinerGrids,
}

/// In a round, each search gets a slice of work.
pub struct Rounds {
    /// Short, so that an easy instance ends at once whichever search settles it.
    pub first_slice: u64,
    /// A slice grows by itself over this, so that later beams are wider.
    pub growth_divisor: u64,
    /// A beam search that is cut short gives nothing, so at least this many slices must fit in the work left.
    pub slices_left: u64,
}

pub struct Towers {
    /// The first plan must be quick, so bisection ends when the height is known to one part in this many.
    pub precision: i64,
    pub pieces_per_work: u64,
}

pub struct Tiers {
    /// With fewer pieces, in all or for a stop, exact columns waste more than the skyline searches do.
    pub least_pieces: usize,
    pub least_per_stop: usize,
    /// A column holds this many times the square root of a stop's pieces, scaled at random by up to e to this power,
    pub per_column: f64,
    pub spread: f64,
    /// and within these limits.
    pub least_per_column: usize,
    pub most_per_column: f64,
    /// A tier is this many times as high as the tallest piece, so that the room above that piece can be filled exactly.
    pub tallest_factor: i64,
    /// A column chooses among this many times its pieces, and this many more, which nearly always gives an exact sum.
    pub window_factor: usize,
    pub window_extra: usize,
    /// A stop's columns are made this often, with each piece's waste scaled at random by up to this share.
    pub tries_per_stop: usize,
    pub noise: f64,
    /// Orders of a tier's columns that are tried until one stands.
    pub shuffles: usize,
    /// The shares of the width that the towers on top may take, in turn.
    pub room_on_top: [f64; 3],
    /// While another search has the best stack, this one gets its slice over this.
    pub behind_divisor: u64,
    /// The knapsack has a cell for each step of a tier's height. These bound its memory, and with the pieces, its time.
    pub tallest: i64,
    pub most_cells: i64,
    /// A wider strip is shared out among the columns in coarser steps.
    pub most_widths: i64,
    pub cells_per_work: u64,
    pub widths_per_work: u64,
}

pub struct Annealing {
    /// Up to this many pieces each has its own priority. Past it copies share one, which keeps a pass short.
    pub most_single_pieces: usize,
    /// Pieces that fit a gap and are scored for it, so that a long list does not make a pass quadratic.
    pub most_candidates: usize,
    /// In areas of a typical piece, so that it does not depend on the units.
    pub temperature: f64,
    /// Tall and wide pieces are the hardest to place late, so they start with priorities by these factors.
    pub priority_of_height: f64,
    pub priority_of_width: f64,
    /// Where the scores for a piece's fit start. The annealing changes them too.
    pub first_scores: [f32; 4],
    /// With fine steps, aiming one step lower each time would take too many rounds. So the ceiling also drops by
    /// the distance to the bound over this.
    pub ceiling_divisor: i64,
    /// A complete stack that fails the beam test counts as leaving out this many temperatures of area, so that
    /// the annealing does not settle on it.
    pub refusal_temperatures: f64,
    pub moves: Moves,
    /// The most that a piece left out gains in priority.
    pub promotion: f32,
    /// The width of the range, around 0, by which a priority shifts.
    pub shift_range: f32,
    /// A pass counts its work in visits to a piece: for each gap, for the skyline's segments and the waiting groups
    /// that the gap's turn goes through, for finding the least sizes, and for each side of a gap that is tried.
    pub visits_per_gap: u64,
    pub segments_per_visit: u64,
    pub groups_per_visit: u64,
    pub sizes_per_visit: u64,
    pub visits_per_side: u64,
    pub visits_per_work: u64,
    /// Visits are charged in batches, as most gaps cost less than a unit of work.
    pub visits_per_charge: u64,
}

/// The annealing draws a number under 100, and makes the first move whose limit is above it. A move that does not
/// apply becomes a shift, and above the last limit two priorities are swapped.
pub struct Moves {
    pub rescale_score: usize,
    pub switch_side: usize,
    pub promote: usize,
    pub turn: usize,
    pub shift: usize,
}

pub struct Beam {
    /// With more typical pieces than this side by side, skylines are too long for the beam search.
    pub most_abreast: f64,
    /// About 100 MB of stacks.
    pub widest: u64,
    /// The pieces that a stage sees, which bounds a level's cost. It is a multiple of 64, and at most 256.
    pub window: usize,
    /// The full evaluation is costly, so only this many moves get it for each stack that is kept, and a few
    /// more so that a narrow beam has a choice.
    pub shortlist_per_stack: usize,
    pub shortlist_extra: usize,
    /// The lowest gaps that take a piece and are tried, since giving the lowest up can be the better move.
    pub gaps_tried: usize,
    /// Every move but the widest piece of the last stop may be a dead end. So the best stacks, the beam's width
    /// over this, always try that piece, with a reward of so many corners to get it on the shortlist.
    pub urgent_divisor: usize,
    pub urgent_corners: f64,
    /// The beam test looks at the whole stack, so it runs only at this interval of levels.
    pub beam_test_interval: usize,
    /// Another search starts only while no more than this share of the slice is used, as it would not end in time.
    pub restart_before: f64,
    /// For choosing the width: a level costs each stack this much, and more for each piece waiting, up to a limit.
    pub work_per_level: u64,
    pub waiting_per_work: u64,
    pub most_waiting: u64,
    pub shuffled_per_work: u64,
    /// Evaluating a move costs this many visits beside those to the waiting pieces and the ledges.
    pub visits_per_move: usize,
    pub move_visits_per_work: u64,
    /// Listing a gap's moves costs this many visits beside those to the waiting pieces and the segments.
    pub visits_per_gap: usize,
    pub segments_per_visit: usize,
    pub gap_visits_per_work: u64,
    /// Pieces in the beam test.
    pub tested_per_work: u64,
}

/// What the beam search charges a partial stack, in sizes of a typical piece. The prices were fitted on generated
/// stacks of 40 to 140 pieces.
pub struct Prices {
    /// Each search scales each price at random by up to e to this power, so that searches differ.
    pub spread: f64,
    /// For each change of height along the skyline, and for each step of that change.
    pub corner: f64,
    pub rise: f64,
    /// Rewards for getting awkward pieces out of the way.
    pub tall: f64,
    pub wide: f64,
    /// For a centre below its stop's band, and above it.
    pub early: f64,
    pub late: f64,
    /// For a top that must rise above what the area needs.
    pub peak: f64,
    /// For each step of skyline that bears nothing, and for footing lost at the walls, which never comes back.
    pub hollow: f64,
    pub narrowing: f64,
    /// For a stop whose pieces no longer fit their band because earlier stops have covered it.
    pub crowding: f64,
    /// A ledge that is wide enough but gives no footing counts as this much higher, as something must go on it first.
    pub detour: f64,
    /// How far a stop's pieces may reach above its band, which only their centres need to keep to.
    pub band_slack: f64,
}

pub struct Trials {
    /// The exact engine is left out above this count.
    pub most_pieces: usize,
    /// Above this count it seldom refutes anything, so it gets a slice over `large_divisor`, and no core of its own.
    pub most_for_proofs: usize,
    pub large_divisor: u64,
    /// After a proof on the grid, one that holds off it too is worth this many more slices.
    pub last_slices: u64,
}

pub struct Grid {
    /// The search is exponential in the pieces, and keeps a bit for each in a `u32`.
    pub most_pieces: usize,
    /// It tries every x, and keeps one in 16 bits.
    pub most_columns: i64,
    /// About 100 MB of remembered outlines, each with the overhead of its entry.
    pub most_words: usize,
    pub words_per_entry: usize,
    /// While trials go on they are the likelier proof, so the slice is divided by this; after that, multiplied.
    pub slice_factor: u64,
    /// A test of stability.
    pub work_per_test: u64,
    /// Looking an outline up.
    pub columns_per_work: u64,
    /// Bounding an outline visits each column for each piece, and this many more.
    pub visits_per_piece: usize,
    pub visits_per_work: u64,
}

pub struct FinerGrids {
    /// What a step is cut into, in turn. On halves, any item's centre can lie over any other's edge or centre.
    /// Quarters help where a counterweight needs a place between those.
    pub parts: [i64; 2],
    /// For all the finer grids together, so that a run which has its proof still ends promptly.
    pub most_work: u64,
}
