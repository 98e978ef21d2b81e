//! Every constant that tunes `auto`. The search's were chosen on the benchmark sets `tight`, `weighted` and
//! `rolls`.
//!
//! The numbers left in the other files estimate the work that a step has done, or guard against rounding.

use crate::problems::irregular::geometry::simplify::Detail;

/// One phase of shortening. Its lengths are shares of the best length so far.
pub struct Shortening {
    /// How much is cut off for an attempt, at the start and at the end. A deep cut rearranges more, and succeeds less.
    pub cuts: [f64; 2],
    /// A smaller gain is not worth starting again for.
    pub least_gain: f64,
    /// How often an attempt goes on from the one that failed, and not from the best plan.
    pub walk_on_chance: f64,
}

/// A part's girth is the square root of its area.
pub struct Settings {
    // The phases. A share is of the budget that is left when its phase starts.
    /// In a large load the raster gives the first good plan, and it gives nothing if it is cut short.
    pub raster_share: f64,
    /// Where best fit runs too, the raster does so only if its coarsest cells take less than this.
    pub raster_beside_fit: f64,
    /// Best fit paces itself to this share, as in a load that suits it the search adds little.
    pub fit_share: f64,
    /// Lattices, and the raster that fills in around them. It is seldom used up.
    pub lattice_share: f64,
    /// Blocks help only where sides match, so most of the time stays with the local search.
    pub blocks_share: f64,
    /// Less where only the length is at stake, as the search soon overtakes them.
    pub blocks_length_share: f64,
    /// A bin outranks any gain in balance, but the search for one cannot tell when it is hopeless.
    pub fewer_bins_share: f64,
    /// Less for an offcut, as shortening the last bin may empty it too.
    pub fewer_bins_offcut_share: f64,
    /// Shortening by deep cuts, on coarse outlines.
    pub exploring_share: f64,
    /// The most for preparing fine outlines.
    pub refining_share: f64,
    /// Shortening by slight cuts. The rest is for settling the parts.
    pub closing_share: f64,
    /// The rasters' roll is this much longer than the shelves, as coarse cells waste some length.
    pub roll_to_spare: f64,
    /// Up to this many parts are searched together. A larger load is worked on a few bins at a time.
    pub most_together: usize,
    /// Each rotation is a pose in memory, so they are thinned out evenly to about this many over all items.
    pub most_rotations: usize,
    /// And to about this many vertices in all, which take about 80 MB.
    pub most_turned_vertices: usize,
    /// In the first plans, every rotation of a part costs a scan of its own.
    pub few_rotations: usize,
    /// With this many, neighbouring angles are near enough for a part to twist from one to the next.
    pub fine_rotations: usize,
    /// The search keeps this many of a part's holes, the largest, as each adds convex pieces to every test.
    pub most_holes: usize,
    /// The outlines that the search uses, where every vertex costs time.
    pub coarse: Detail,
    /// Those that close the last gaps. They are simplified by the same steps, but fewer, so they lie within the coarse.
    pub fine: Detail,

    // The raster, in `bottom_left`.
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

    // Best fit.
    /// With fewer different parts there is too little choice, and the search does better.
    pub fit_fewest_items: usize,
    /// It suits a load whose largest part has up to this many times the area of a middling one.
    pub fit_widest_spread: f64,
    /// And whose useful holes are no more than this share of its area.
    pub fit_most_holes: f64,
    /// Of a middling part. Finer rows judge a fit better, and leave time for fewer tries.
    pub fit_rows_per_girth: f64,
    /// The work of placing a copy.
    pub fit_work: f64,
    /// And of each shape that is tried for it.
    pub fit_work_per_try: f64,
    /// A pass that is behind its pace still tries this many.
    pub fit_fewest_tries: usize,
    /// A quick pass with so many comes first, so that a fair plan is shown early.
    pub fit_quick_tries: usize,
    /// But only if it takes less than this share of the time.
    pub fit_quick_share: f64,
    /// More gain next to nothing.
    pub fit_most_tries: usize,
    /// One in so many of the shapes tried is judged by the room around it.
    pub fit_shortlist_divisor: usize,
    /// The most that are then placed by their true outlines.
    pub fit_finalists: usize,
    /// How many bands a finalist may slide to either side.
    pub fit_play: usize,
    /// A shape is tried only if its worth is within this multiple of the free room.
    pub fit_room_ratio: f32,
    /// Each is the part at a share of the way from the smallest to the largest, and a diameter in its girths.
    pub fit_probes: [(f64, f64); 2],
    /// How much more pointed than a disc a probe is, as the tips of parts reach into notches.
    pub fit_probe_point: f64,
    /// The weight of the wider probe in the first round.
    pub fit_first_wide_share: f32,
    /// And in the second.
    pub fit_wide_share: f32,
    /// The charge for each cell that a part lies beyond the lowest point of the front.
    pub fit_level: f32,
    /// The waste that a part is forgiven, so that hard ones are not left to the end: by its girth times a middling one.
    pub fit_due: f64,
    /// By its area.
    pub fit_due_per_area: f64,
    /// By the area between it and its hull.
    pub fit_due_per_hollow: f64,

    // Lattices.
    /// Fewer copies than this are mostly edge, and the search does better.
    pub lattice_fewest: usize,
    /// A load of one part may fill its bin exactly, however few the copies.
    pub lattice_fewest_alone: usize,
    /// The bulkiest so many items get lattices.
    pub lattice_most_items: usize,
    /// Of the lattices' time. The rest is for the raster.
    pub lattice_search_share: f64,
    /// The most work on them, so that a long limit does not delay the search.
    pub lattice_work: u64,
    /// In a mixed load they get no more than this for each copy, as the search does better with few.
    pub lattice_work_per_copy: u64,
    /// Of an item's time. The rest is for laying them in bins.
    pub lattice_finding_share: f64,
    /// A part with more convex pieces gets its coarse outline, as the work grows with their square.
    pub lattice_most_pieces: usize,
    /// The most pairs of rotations.
    pub lattice_most_pairs: usize,
    /// The most periods tried for a row along a wall.
    pub lattice_stretches: usize,
    /// In tightest periods. A slanted lattice that ends flush with the walls has such a spread row.
    pub lattice_widest_stretch: f64,
    /// The directions sampled for a slanted row.
    pub lattice_directions: usize,
    /// The even samples of the shift between rows.
    pub lattice_shifts: usize,
    /// The local minima that are narrowed down.
    pub lattice_minima: usize,
    /// The corners of the no-fit polygon at which a pair is tried, the snuggest first.
    pub lattice_corners: usize,
    /// The densest few are laid even when time is up.
    pub lattice_fewest_tried: usize,
    /// A block must be shorter by this share to count.
    pub lattice_least_gain: f64,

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
    /// Scales those shares for a roll, which any load would fill exactly at some length.
    pub jigsaw_length_share: f64,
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

    // Shortening.
    /// The first phase, which finds the layout.
    pub exploring: Shortening,
    /// The second, which closes its gaps.
    pub closing: Shortening,
    /// The work allowed for an attempt, by each part and each vertex of an average pose.
    pub shorten_effort: f64,
    /// An attempt that succeeds within this share of it was easy.
    pub easy_share: f64,
    /// The next cut is then deeper by this factor, so that a loose first plan is soon left behind.
    pub boldness_growth: f64,
    /// Up to this multiple of the usual cut.
    pub boldest: f64,
    /// After a failure it is shallower.
    pub boldness_after_failure: f64,
    /// Down to this multiple.
    pub least_bold: f64,
    /// An attempt takes at most this share of its phase, so that a cut that is too deep does not use it all.
    pub attempt_share: f64,
    /// And this much work more, for a short phase.
    pub shortest_attempt: u64,
    /// A jammed layout is tried at the ceiling if it seems to lack less than this multiple of the way there.
    pub hopeful_shortfall: f64,
    /// The share of the length that the springs are first asked for.
    pub first_squeeze: f64,
    /// What a success does to that share.
    pub squeeze_growth: f64,
    /// And a failure.
    pub squeeze_decay: f64,
    /// The springs are given longer than in the search, as a whole roll must give way.
    pub squeeze_stalled_ratio: f64,
    /// Each part is slid left this many times at the end.
    pub settling_passes: usize,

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
    /// The most poses by which a twist turns a part at a time.
    pub widest_twist: usize,
    /// The most twists in a move.
    pub twists: usize,
    /// How far a part may slide after one, in its girths.
    pub reach_of_twist: f64,

    // The survey.
    /// A finer map costs more time than its better leads save.
    pub cells_per_girth: f64,
    /// A long, thin part gets coarser cells, or it would have too many slats.
    pub most_cells_per_part: f64,
    /// About the fourth root of 2, so that the level chosen is the nearest to the cell size wanted.
    pub pitch_slack: f64,
    /// In widths. A long roll's own length would leave no level fine enough.
    pub coarsest_on_roll: f64,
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
    raster_beside_fit: 0.15,
    fit_share: 0.9,
    lattice_share: 0.6,
    blocks_share: 0.2,
    blocks_length_share: 0.03,
    fewer_bins_share: 0.85,
    fewer_bins_offcut_share: 0.4,
    exploring_share: 0.88,
    refining_share: 0.4,
    closing_share: 0.97,
    roll_to_spare: 1.5,
    most_together: 120,
    most_rotations: 20_000,
    most_turned_vertices: 500_000,
    few_rotations: 8,
    fine_rotations: 16,
    most_holes: 12,
    coarse: Detail::PLAIN,
    fine: Detail {
        kept: 64,
        most: 200,
        growth: 0.0005,
    },

    raster_fineness: [8.0, 40.0],
    raster_work: 2_000_000,
    raster_work_per_cell: 25.0,
    raster_memory: 24,
    raster_rescan_ratio: 0.9,

    fit_fewest_items: 150,
    fit_widest_spread: 40.0,
    fit_most_holes: 0.1,
    fit_rows_per_girth: 11.0,
    fit_work: 25.0,
    fit_work_per_try: 0.3,
    fit_fewest_tries: 32,
    fit_quick_tries: 150,
    fit_quick_share: 0.15,
    fit_most_tries: 8_000,
    fit_shortlist_divisor: 10,
    fit_finalists: 6,
    fit_play: 18,
    fit_room_ratio: 1.0,
    fit_probes: [(0.1, 1.1), (0.5, 1.0)],
    fit_probe_point: 1.0,
    fit_first_wide_share: 0.3,
    fit_wide_share: 0.5,
    fit_level: 0.1,
    fit_due: 0.5,
    fit_due_per_area: 0.25,
    fit_due_per_hollow: 1.0,

    lattice_fewest: 20,
    lattice_fewest_alone: 4,
    lattice_most_items: 12,
    lattice_search_share: 0.6,
    lattice_work: 1_500_000,
    lattice_work_per_copy: 2_000,
    lattice_finding_share: 0.7,
    lattice_most_pieces: 16,
    lattice_most_pairs: 6,
    lattice_stretches: 200,
    lattice_widest_stretch: 3.0,
    lattice_directions: 60,
    lattice_shifts: 16,
    lattice_minima: 3,
    lattice_corners: 12,
    lattice_fewest_tried: 4,
    lattice_least_gain: 0.0001,

    jigsaw_most_parts: 500,
    jigsaw_most_vertices: 200_000,
    jigsaw_whole_bins: 1e-5,
    jigsaw_share: 0.4,
    jigsaw_unlikely_share: 0.05,
    jigsaw_length_share: 0.1,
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

    exploring: Shortening {
        cuts: [0.01, 0.005],
        least_gain: 0.001,
        walk_on_chance: 0.9,
    },
    closing: Shortening {
        cuts: [0.003, 0.001],
        least_gain: 0.0001,
        walk_on_chance: 0.0,
    },
    shorten_effort: 2000.0,
    easy_share: 0.002,
    boldness_growth: 1.5,
    boldest: 3.0,
    boldness_after_failure: 0.8,
    least_bold: 0.6,
    attempt_share: 0.1,
    shortest_attempt: 20_000,
    hopeful_shortfall: 1.0,
    first_squeeze: 0.004,
    squeeze_growth: 1.2,
    squeeze_decay: 0.4,
    squeeze_stalled_ratio: 0.95,
    settling_passes: 3,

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
    widest_twist: 4,
    twists: 4,
    reach_of_twist: 0.08,

    cells_per_girth: 4.3,
    most_cells_per_part: 32.0,
    pitch_slack: 1.19,
    coarsest_on_roll: 4.0,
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
