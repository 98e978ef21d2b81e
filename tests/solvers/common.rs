//! Every solve in a test is checked, and bounded by work rather than by the clock.

use estiva::internal::show::Step;
use estiva::{Instance, Language, Listener, Options, Solution};
use serde_json::{Value, json};

pub fn instance(document: &Value) -> Instance {
    Instance::from_json(&document.to_string()).unwrap_or_else(|error| panic!("{error}\n{document}"))
}

/// The errors of a document that must be refused.
pub fn refusal(document: &Value) -> String {
    Instance::from_json(&document.to_string())
        .unwrap_err()
        .to_string()
}

pub fn options(algorithm: &str, work: u64) -> Options {
    let mut options = Options::default();
    options.algorithm = algorithm.to_owned();
    options.time_limit = None;
    options.work_limit = Some(work);
    options
}

pub fn solve(document: &Value, algorithm: &str, work: u64) -> Solution {
    solve_with(document, &options(algorithm, work))
}

pub fn solve_with(document: &Value, options: &Options) -> Solution {
    let instance = instance(document);
    let solution = Solution::from_json(&instance.solve(options).unwrap().to_json()).unwrap();
    assert_eq!(instance.check(&solution).unwrap(), [], "{document}");
    solution
}

/// The rules that a plan breaks, each named once. `plan` holds `placements` and any other fields.
pub fn broken_rules(document: &Value, mut plan: Value) -> Vec<&'static str> {
    plan["status"] = json!("feasible");
    let solution = Solution::from_json(&plan.to_string()).unwrap();
    let mut rules: Vec<_> = instance(document)
        .check(&solution)
        .unwrap()
        .iter()
        .map(|violation| violation.rule)
        .collect();
    rules.sort_unstable();
    rules.dedup();
    rules
}

/// A traced run's steps, after checking that they are well formed and did not change the plan.
pub fn trace(document: &Value, algorithm: &str, work: u64) -> Vec<Step> {
    struct Recorder(Vec<Step>);
    impl Listener for Recorder {
        fn improved(&mut self, _: Solution) {}
        fn stepped(&mut self, steps: Vec<Step>) {
            self.0.extend(steps);
        }
    }
    let instance = instance(document);
    let mut options = options(algorithm, work);
    options.trace = true;
    let mut recorder = Recorder(Vec::new());
    let traced = instance.solve_with(&options, &mut recorder).unwrap();
    assert_eq!(
        traced.placements(),
        solve(document, algorithm, work).placements(),
        "{algorithm}"
    );
    let algorithms = estiva::internal::problems::algorithms_of(instance.problem());
    let lines = algorithms
        .iter()
        .find(|known| known.name == algorithm)
        .unwrap()
        .pseudocode
        .len();
    for step in &recorder.0 {
        assert!(
            step.line < lines && !step.picture.shapes.is_empty(),
            "{algorithm}: {}",
            step.sentence
        );
        assert_ne!(
            step.sentence.get(Language::English),
            step.sentence.get(Language::Portuguese)
        );
    }
    recorder.0
}
