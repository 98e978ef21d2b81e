//! The products in the form that the dense search's inner loops need.

use super::settings::SETTINGS;
use crate::problems::truck::Truck;
use crate::problems::truck::instance::Product;

#[derive(Clone, Copy)]
pub struct Kind {
    /// The shorter side of its base, then the longer.
    pub sides: [i64; 2],
    pub height: i64,
    pub weight: i64,
    pub max_load: i64,
    /// Times a height, this gives a volume in mean boxes.
    pub area: f64,
    pub volume: f64,
    /// The stops of a sample of its boxes, the earliest first.
    pub stops: [u16; SAMPLES],
    /// Their sum.
    pub lateness: u32,
}

pub const SAMPLES: usize = 8;

fn sample(mut stops: Vec<usize>) -> [u16; SAMPLES] {
    stops.sort_unstable();
    let stop = |sample: usize| stops.get((2 * sample + 1) * stops.len() / (2 * SAMPLES));
    std::array::from_fn(|sample| stop(sample).map_or(0, |&stop| stop as u16))
}

pub struct Cargo<'a> {
    pub truck: &'a Truck,
    /// By product.
    pub kinds: Vec<Kind>,
    pub boxes: f64,
    /// The stops of a sample of all boxes.
    pub stops: [u16; SAMPLES],
    pub mean_volume: f64,
    pub mean_weight: f64,
    pub mean_height: f64,
    /// Smaller spaces hold no box.
    pub least_side: i64,
    pub least_height: i64,
}

impl<'a> Cargo<'a> {
    pub fn new(truck: &'a Truck) -> Self {
        let boxes = truck.boxes() as f64;
        let (mut mean_volume, mut mean_height) = (0.0, 0.0);
        let (mut least_side, mut least_height) = (i64::MAX, i64::MAX);
        for product in truck.ordered() {
            let share = product.boxes() as f64 / boxes;
            mean_volume += share * product.volume();
            mean_height += share * product.height as f64;
            least_side = least_side.min(product.length.min(product.width));
            least_height = least_height.min(product.height);
        }
        let kinds = truck.products.iter().map(|product| Kind {
            sides: [
                product.length.min(product.width),
                product.length.max(product.width),
            ],
            height: product.height,
            weight: product.weight,
            max_load: product.bearing(1),
            area: product.area() as f64 / mean_volume,
            volume: product.volume() / mean_volume,
            stops: sample(product.stops().collect()),
            lateness: sample(product.stops().collect())
                .map(u32::from)
                .iter()
                .sum(),
        });
        Self {
            truck,
            kinds: kinds.collect(),
            boxes,
            stops: sample(truck.products.iter().flat_map(Product::stops).collect()),
            mean_volume,
            mean_weight: truck.weight as f64 / boxes,
            mean_height,
            least_side,
            least_height,
        }
    }

    /// What it costs that left and right differ by this weight at departure.
    pub fn cost_of_lean(&self, lean: f64) -> f64 {
        let allowed = SETTINGS.share_of_tolerance * self.truck.balance_tolerance.to_f64();
        SETTINGS.cost_of_lean * (lean.abs() / self.mean_weight - allowed * self.boxes).max(0.0)
    }
}
