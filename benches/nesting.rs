//! Irregular parts at scale: the bins that thousands take, the time to read a spiky outline, and the memory at the limit.
//!
//! `cargo bench --bench nesting` prints the figures of docs/benchmarks/irregular.md.

use estiva::internal::search::Random;
use estiva::{Instance, Options, Solution};
use std::f64::consts::TAU;
use std::time::Instant;

/// A part round the origin, with a vertex at each of these radii.
fn part(id: usize, radii: &[f64]) -> String {
    let vertex = |(radius, step): (&f64, u32)| {
        let (sin, cos) = (TAU * f64::from(step) / radii.len() as f64).sin_cos();
        format!("[{:.6},{:.6}]", radius * cos, radius * sin)
    };
    let polygon = Vec::from_iter(radii.iter().zip(0..).map(vertex)).join(",");
    format!(r#"{{"id":"p{id}","polygon":[{polygon}],"rotations":[0,90,180,270]}}"#)
}

/// As text, since JSON values would take more memory than the solver.
fn document(length: u32, width: u32, parts: impl Iterator<Item = String>) -> String {
    let items = Vec::from_iter(parts).join(",");
    format!(
        r#"{{"format":1,"problem":"irregular","bin":{{"length":{length},"width":{width}}},"items":[{items}]}}"#
    )
}

fn solve(document: &str, seconds: f64) -> Solution {
    let mut options = Options::default();
    options.time_limit = Some(seconds);
    let instance = Instance::from_json(document).expect("the instance is valid");
    instance.solve(&options).expect("the options are valid")
}

/// So far in this process. Only Linux tells.
fn peak_memory() -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    peak.map_or("unknown", str::trim).to_owned()
}

fn main() {
    let mut random = Random::new(1);
    for (length, width) in [(120, 80), (100, 100)] {
        let star = |id| {
            let size = f64::from(width) * (1.0 + 2.0 * random.unit()) / 12.0;
            let radii = (0..random.within(5..=16)).map(|_| size * (0.4 + 0.6 * random.unit()));
            part(id, &Vec::from_iter(radii))
        };
        let solution = solve(&document(length, width, (0..5_000).map(star)), 2.0);
        let [bins, bound] = [solution.objective, solution.bound]
            .map(|value| value.expect("there is a plan").to_f64());
        let (ratio, memory) = (bins / bound, peak_memory());
        println!(
            "5,000 stars in {length} × {width}: {bins} bins, bound {bound}, ratio {ratio:.3}, {memory}"
        );
    }

    let [few, many] = [2_000, 20_000].map(|vertices| {
        let radii = Vec::from_iter([40.0, 1.0].into_iter().cycle().take(vertices));
        let document = document(100, 100, [part(0, &radii)].into_iter());
        let read = |_| {
            let start = Instant::now();
            Instance::from_json(&document).expect("the instance is valid");
            start.elapsed().as_secs_f64()
        };
        (0..9).map(read).fold(f64::INFINITY, f64::min)
    });
    println!(
        "spikes: 2,000 vertices in {few:.4} s, 20,000 in {many:.4} s, ratio {:.1}",
        many / few
    );

    for (parts, vertices) in [(100, 20_000), (10_000, 200)] {
        let wavy = |id| {
            let radius =
                |step| 10.0 + (5.0 * TAU * f64::from(step) / f64::from(vertices) + id as f64).sin();
            part(id, &Vec::from_iter((0..vertices).map(radius)))
        };
        solve(&document(200, 100, (0..parts).map(wavy)), 10.0);
        println!("{parts} parts of {vertices} vertices: {}", peak_memory());
    }
}
