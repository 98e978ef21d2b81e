//! Every number that tunes the dense search. Volumes are in mean boxes, and a box handled costs 1.

pub struct Settings {
    // Attempts.
    /// The search joins in once a round has this much work for each box, and one unit for this many pairs of boxes
    /// in a bay. A shorter round would not finish an attempt.
    pub least_work_per_box: u64,
    pub pairs_per_work: u64,
    /// The lists of which box lies over which take 8 bytes for each such pair at worst.
    pub most_pairs: u64,
    /// While it has the best loading, it gets this many times the work of a round of annealing.
    pub leading_factor: u64,
    /// The work, for each box, of choosing the layers, of piling the rest, of sparing blockers, and of giving the stops.
    pub layering_work: u64,
    pub piling_work: u64,
    pub sparing_work: u64,
    pub labelling_work: u64,
    /// A partial load is only a fallback, so its stops get that work over this.
    pub partial_divisor: u64,
    /// Room is worth 2 to a power in this range, in boxes handled. The first attempt takes the highest.
    pub levels: [f64; 2],
    /// Bisection ends at this width. It then reopens one level lower, with this many times the work.
    pub narrowest: f64,
    pub patience_growth: f64,

    // Layers.
    /// The share of a deck that towers cover, and the height lost over them, in mean boxes' heights.
    pub floor_use: f64,
    pub lost_height: f64,
    /// The share of a bay without layers that towers of one product fill.
    pub plain_use: f64,
    /// The blocking that a sample of the stops predicts counts by these factors: in layers, and for loose boxes on them.
    /// The stops are given later with more freedom than the prediction has.
    pub trust_in_layers: f64,
    pub trust_on_layers: f64,
    /// The share of boxes that block whatever is predicted: in a layer on another, as layers do not line up. Then the
    /// usual share of those that are loose on a layer, and loose on another product.
    pub blocking_in_layer: f64,
    pub blocking_on_layer: f64,
    pub blocking_in_tower: f64,
    /// The layers aim at this share of the tolerance, as the stops are yet to be balanced too.
    pub share_of_tolerance: f64,
    /// For each mean box's weight beyond that.
    pub cost_of_lean: f64,
    pub layering_temperatures: [f64; 2],
    /// How often a move first takes a layer out, and how often it empties the bay.
    pub chance_of_removal: f64,
    pub chance_of_emptying: f64,

    // Towers.
    /// A step takes towers out of up to this many bays, up to this many from each, and the tops off this many more.
    pub most_ruined_bays: usize,
    pub most_ruined_towers: usize,
    pub most_tops: usize,
    /// It puts boxes back in this many bays, and of this many products, so that its cost does not grow with the truck.
    pub most_bays: usize,
    pub most_products: usize,
    /// Products go back by falling area, each scaled at random by up to this share.
    pub order_noise: f64,
    /// Added to a place's appeal, so that the best is not always taken.
    pub place_noise: f64,
    /// A step draws from here up to 1 the share of a tower's top that a box must cover to prefer it to the deck.
    pub least_cover: f64,
    /// How often a run of boxes stops short, which leaves height for another product.
    pub chance_of_short_run: f64,
    /// The waste expected beside a tower where another still fits, as a share of its side.
    pub open_side_waste: f64,
    /// For empty volume over a tower's base. It leads towards fewer, fuller towers while no further box fits.
    pub cost_of_hollow: f64,
    /// While blockers are being spared, a box on the dock costs this many of them.
    pub cost_of_waiting: f64,
    pub piling_temperature: f64,
    pub sparing_temperature: f64,

    // Stops.
    pub labelling_temperatures: [f64; 2],
    /// For each mean box's weight of excess, which outranks the blockers.
    pub cost_of_excess: f64,
}

pub const SETTINGS: Settings = Settings {
    least_work_per_box: 40,
    pairs_per_work: 10,
    most_pairs: 10_000_000,
    leading_factor: 16,
    layering_work: 120,
    piling_work: 400,
    sparing_work: 60,
    labelling_work: 150,
    partial_divisor: 8,
    levels: [-3.0, 5.0],
    narrowest: 0.4,
    patience_growth: 1.5,

    floor_use: 0.93,
    lost_height: 0.35,
    plain_use: 0.7,
    trust_in_layers: 0.8,
    trust_on_layers: 0.5,
    blocking_in_layer: 0.05,
    blocking_on_layer: 0.6,
    blocking_in_tower: 0.3,
    share_of_tolerance: 0.6,
    cost_of_lean: 0.5,
    layering_temperatures: [1.5, 0.1],
    chance_of_removal: 0.2,
    chance_of_emptying: 0.01,

    most_ruined_bays: 2,
    most_ruined_towers: 4,
    most_tops: 4,
    most_bays: 12,
    most_products: 40,
    order_noise: 0.5,
    place_noise: 0.1,
    least_cover: 0.6,
    chance_of_short_run: 0.1,
    open_side_waste: 0.2,
    cost_of_hollow: 0.5,
    cost_of_waiting: 10.0,
    piling_temperature: 0.1,
    sparing_temperature: 0.1,

    labelling_temperatures: [0.4, 0.08],
    cost_of_excess: 3.0,
};
