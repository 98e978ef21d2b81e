//! Every constant that tunes `auto`. The search's were chosen on the benchmark sets `tight` and `weighted`.
//!
//! The numbers left in the other files estimate the work that a step has done, or guard against rounding.

/// A part's girth is the square root of its area.
pub struct Settings {
    // The phases. A share is of the budget that is left when its phase starts.
    /// In a large load the raster gives the first good plan, and it gives nothing if it is cut short.
    pub raster_share: f64,
    /// Blocks help only where sides match, so most of the time stays with the local search.
    pub blocks_share: f64,
    /// A bin outranks any gain in balance, but the search for one cannot tell when it is hopeless.
    pub fewer_bins_share: f64,
    /// Up to this many parts are searched together. A larger load is worked on a few bins at a time.
    pub most_together: usize,
    /// Each rotation is a pose in memory, so they are thinned out evenly to about this many over all items.
    pub most_rotations: usize,
    /// The search keeps this many of a part's holes, the largest, as each adds convex pieces to every test.
    pub most_holes: usize,

    // The raster, in `bottom_left`.
    /// Every rotation of a part costs a scan of its own.
    pub raster_rotations: usize,
    /// The fewest and the most cells along a middling part's side. Finer cells nest more tightly, and take longer.
    pub raster_fineness: [f64; 2],
    /// Within that range, the fineness is what this much work affords, so that a long limit does not delay the plan.
    pub raster_work: u64,
    /// The work that each copy is expected to take, for each of those cells.
    pub raster_work_per_cell: f64,
    /// The scan starts where the last so many parts went, which keeps it from taking quadratic time.
    pub raster_memory: usize,
    /// A part this much smaller may fit room that others passed over, so the scan starts afresh.
    pub raster_rescan_ratio: f64,

    // The jigsaw.
    /// The search recurses once for each part.
    pub jigsaw_most_parts: usize,
    /// Every rotation of every item is prepared before the search starts.
    pub jigsaw_most_vertices: usize,
    /// Parts whose area is this near a whole number of bins are likely to be a jigsaw.
    pub jigsaw_whole_bins: f64,
    /// For such parts, whose exact fit the local search rarely finds.
    pub jigsaw_share: f64,
    /// For any other load, which is seldom laid this way.
    pub jigsaw_unlikely_share: f64,
    /// The work of the first run, which is all that a load with room to spare gets.
    pub jigsaw_first_run: u64,
    /// Each restart gets one part in so many more work, so that a puzzle that needs a long run gets one in the end.
    pub jigsaw_growth_divisor: u64,
    /// A restart adds up to this many edges to each tile's score, or it would repeat the run before.
    pub jigsaw_randomness: f64,

    // Blocks.
    /// Drawings are rounded, so two sides may differ by this share of the smaller block's girth.
    pub side_slack: f64,
    /// One false match spoils the joins that build on it, so blocks are taken apart and joined again this many times.
    pub rejoins: usize,
    /// Now and then a match is passed over, so that a false one is not made every time.
    pub pass_over_chance: f64,
    /// The chance that a block as large as a bin is not taken apart. A smaller one has less, in proportion.
    pub stay_whole_chance: f64,
    /// Where there are many copies, one is as good a partner as another, and joining must end within its budget.
    pub enough_matches: usize,
    /// Of the time for blocks. The rest is for nesting them.
    pub joining_share: f64,
    /// The most work on joining, so that a long limit does not delay the local search.
    pub joining_work: u64,
    /// Added to that, so that a large load can finish a pass.
    pub joining_work_per_copy: u64,

    // Fewer bins, in a load that is too large to search together.
    /// Bins are added to a group until it has this many parts, which keeps each search small.
    pub group_parts: usize,
    /// The most bins drawn for a group, for when each holds few parts.
    pub group_bins: usize,
    /// Each bin is the emptiest of up to this many, so roomy bins are favoured and none is ruled out.
    pub group_draws: usize,
    /// The work allowed for each part of a batch at first, by each vertex of an average pose.
    pub batch_effort: f64,
    /// The effort falls while batches succeed, so that a hopeless one costs little.
    pub effort_after_success: f64,
    /// It rises when a batch had the area and still failed.
    pub effort_after_failure: f64,
    /// Only a part this much smaller gives up its place, so that parts cannot displace each other for ever.
    pub eviction_ratio: f64,

    // Balance.
    /// An η that nobody could tell from 0.
    pub perfect_eta: f64,
    /// The least radius asked for, in `perfect_eta` times the diagonal: just inside the half at which the search ends.
    pub smallest_circle: f64,
    /// The first circle's radius, as a share of the worst bin's distance from the target.
    pub first_shrink: f64,
    /// Failures raise that share no further than this, so that a success is worth its work.
    pub gentlest_shrink: f64,
    /// Successes lower it no further than this, so that a few failures bring it back.
    pub boldest_shrink: f64,
    /// The work allowed for an attempt at first, by each vertex of an average pose.
    pub balance_effort: f64,
    /// An attempt that failed may only have needed longer.
    pub balance_effort_growth: f64,
    /// How often the worst bin of a large load trades with another. Alone it is quicker, but keeps its parts.
    pub partner_chance: f64,
    /// In checks of a plan, so that checking takes a small share of the time.
    pub work_between_offers: u64,

    // Faults and penalties, in `layout` and `obstacles`.
    /// Overlap this many times smaller than the checker's tolerance is rounding.
    pub noise_per_tolerance: f64,
    /// The share of an average part's area that is added to every overlap, so that even a slight one is worth removing.
    pub overlap_floor: f64,
    /// Turns a centre's distance beyond its circle into an area, in girths, so that it can be weighed against overlap.
    pub imbalance_cost: f64,
    /// What a round does to the penalty of the slightest overlap, and of the worst, so that the worst is left first.
    pub overlap_growth: [f64; 2],
    /// What it does to that of a pair that is now apart, so that the pair may meet again.
    pub overlap_fade: f64,
    /// The share by which it raises or lowers a bin's penalty, in the same way.
    pub lean_step: f64,
    /// Keeps penalties far from overflow.
    pub highest_penalty: f64,

    // The local search, in `separate`.
    /// The share of rounds that end in relaxing, which costs more than moving. A bar on the faults moves so as to keep
    /// to it.
    pub relaxed_share: f64,
    /// As a multiple of the usual faults: just above them, so that the first layout is relaxed.
    pub first_bar: f64,
    /// How fast the bar, and the mean that gives the usual faults, follow the search.
    pub adaptation: f64,
    /// Only an energy this much lower counts as progress, so that tiny gains do not put off a shake.
    pub progress_ratio: f64,
    /// Rounds without progress before the search falls back on its best layout.
    pub patience: u32,
    /// Such falls before the layout is shaken.
    pub strikes: u32,
    /// A shake starts from a layout up to this much worse than the best, so that the search can move on.
    pub accepted_ratio: f64,
    /// Each layout that is refused makes the next easier to accept.
    pub acceptance_growth: f64,
    /// No one part is to blame for a bin that leans, so a round moves this many at random.
    pub moves_per_leaning_bin: usize,
    /// Each part of a shake is the largest of this many, as single moves seldom shift large parts.
    pub swap_draws: usize,
    /// Swapping two copies of one item changes nothing, so a different item is looked for this many times.
    pub swap_tries: usize,

    // One move, in `mover` and `obstacles`.
    /// Some moves only slide, which is cheap and lets the neighbours settle.
    pub survey_chance: f64,
    /// Each pose is priced all over the bin, so a part with more gets a random few.
    pub poses_per_move: usize,
    /// The other bin surveyed is the emptiest of this many, as room is likelier there.
    pub other_bin_draws: usize,
    /// The survey is rough, so this many of its best spots are followed up.
    pub leads: usize,
    /// How far a part may slide from where it is, in its girths. A longer reach meets more obstacles.
    pub reach_here: f64,
    /// How far it may slide from a lead, in the survey's cells: a little more than the survey can resolve.
    pub reach_at_lead: f64,
    /// A slide turns at each side that it meets, and each line costs a pass over the obstacles.
    pub lines_per_slide: usize,

    // The survey.
    /// A finer map costs more time than its better leads save.
    pub cells_per_girth: f64,
    /// A long, thin part gets coarser cells, or it would have too many slats.
    pub most_cells_per_part: f64,
    /// About the fourth root of 2, so that the level chosen is the nearest to the cell size wanted.
    pub pitch_slack: f64,
    /// A larger bin is surveyed through a window of about this many positions, which bounds the work of a move.
    pub most_positions: f64,
    /// Darker paint would drown the lighter in `f32` sums.
    pub darkest: f64,
    /// The survey prices overlap otherwise than the exact search does, so the pull of balance is scaled to suit.
    pub pull_weight: f64,
    /// Cells round the part itself give no lead, as its own slide has covered them.
    pub cleared_round_part: usize,
    /// Nor do cells round an earlier lead, whose slide would end in the same place.
    pub cleared_round_lead: usize,

    // The springs, in `relax`.
    /// In girths. Contacts are found again once a part has moved this far, and a wider skin holds more of them.
    pub skin: f64,
    /// A little over √2, as the skin is kept along each axis and depth is measured in any direction.
    pub contact_reach: f64,
    /// In units of the noise. Springs are this much longer than needed, so that overlap ends in finitely many steps.
    pub spring_margin: f64,
    /// The share of the circle that the centre of gravity is drawn into, for the same reason.
    pub aim: f64,
    /// The past steps that L-BFGS remembers. Each costs two passes over the parts in every step.
    pub secants: usize,
    /// The multiple of the gradient that is tried before any curvature is known.
    pub first_step: f64,
    /// In skins, so that parts do not leap through each other.
    pub longest_step: f64,
    /// The usual constant of Armijo's rule, which accepts a step.
    pub sufficient_decrease: f64,
    /// A step that is refused is shortened to this share.
    pub backtrack_ratio: f64,
    /// After this many, the step is too short to matter.
    pub most_backtracks: usize,
    /// The energy is compared this often, as one step may gain little.
    pub steps_per_checkpoint: usize,
    /// If more than this share of it is left, the bin is jammed, and only moves can free it.
    pub stalled_ratio: f64,
    /// Ends a descent that keeps gaining and never clears the bin.
    pub most_steps: usize,
}

pub const SETTINGS: Settings = Settings {
    raster_share: 0.7,
    blocks_share: 0.2,
    fewer_bins_share: 0.85,
    most_together: 120,
    most_rotations: 20_000,
    most_holes: 12,

    raster_rotations: 8,
    raster_fineness: [8.0, 40.0],
    raster_work: 2_000_000,
    raster_work_per_cell: 25.0,
    raster_memory: 24,
    raster_rescan_ratio: 0.9,

    jigsaw_most_parts: 500,
    jigsaw_most_vertices: 200_000,
    jigsaw_whole_bins: 1e-5,
    jigsaw_share: 0.4,
    jigsaw_unlikely_share: 0.05,
    jigsaw_first_run: 20_000,
    jigsaw_growth_divisor: 8,
    jigsaw_randomness: 3.0,

    side_slack: 0.01,
    rejoins: 40,
    pass_over_chance: 0.05,
    stay_whole_chance: 0.7,
    enough_matches: 24,
    joining_share: 0.5,
    joining_work: 200_000,
    joining_work_per_copy: 100,

    group_parts: 30,
    group_bins: 8,
    group_draws: 6,
    batch_effort: 400.0,
    effort_after_success: 0.98,
    effort_after_failure: 1.03,
    eviction_ratio: 0.98,

    perfect_eta: 1e-6,
    smallest_circle: 0.45,
    first_shrink: 0.5,
    gentlest_shrink: 0.9,
    boldest_shrink: 1e-6,
    balance_effort: 1500.0,
    balance_effort_growth: 1.5,
    partner_chance: 0.5,
    work_between_offers: 10,

    noise_per_tolerance: 50.0,
    overlap_floor: 0.01,
    imbalance_cost: 10.0,
    overlap_growth: [1.03, 1.5],
    overlap_fade: 0.95,
    lean_step: 0.1,
    highest_penalty: 1e9,

    relaxed_share: 0.07,
    first_bar: 1.01,
    adaptation: 0.02,
    progress_ratio: 0.98,
    patience: 250,
    strikes: 2,
    accepted_ratio: 1.2,
    acceptance_growth: 1.02,
    moves_per_leaning_bin: 2,
    swap_draws: 3,
    swap_tries: 20,

    survey_chance: 0.75,
    poses_per_move: 4,
    other_bin_draws: 2,
    leads: 3,
    reach_here: 0.22,
    reach_at_lead: 1.2,
    lines_per_slide: 4,

    cells_per_girth: 4.3,
    most_cells_per_part: 32.0,
    pitch_slack: 1.19,
    most_positions: 4096.0,
    darkest: 1e4,
    pull_weight: 0.3,
    cleared_round_part: 1,
    cleared_round_lead: 2,

    skin: 0.08,
    contact_reach: 1.5,
    spring_margin: 500.0,
    aim: 0.97,
    secants: 6,
    first_step: 0.2,
    longest_step: 4.0,
    sufficient_decrease: 1e-4,
    backtrack_ratio: 0.35,
    most_backtracks: 8,
    steps_per_checkpoint: 5,
    stalled_ratio: 0.9,
    most_steps: 400,
};
