//! Several searches on one instance, which share the best plan and bound. The pool only decides who runs with
//! what; the command gives each lane a thread, and the page a worker.
//!
//! A worker hears nothing while it solves, so a lane learns from the others by starting again from their best.
//! Lane 0 is never interrupted, so a pool does no worse than one search.

use super::{Decimal, Goal, Options, Solution, Status};
use serde::{Deserialize, Serialize};
use std::cmp::Ordering;

/// Most runs end sooner than this, and need no more lanes.
const SECONDS_ALONE: f64 = 0.15;
/// A lane keeps its state for at least this share of the time so far.
const SHARE_UNDISTURBED: f64 = 0.25;

/// What a lane spends its time on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Strategy {
    /// All of `auto`. Such lanes differ by their seeds, and never start again.
    #[default]
    Whole,
    Find,
    Prove,
}

/// What ranks a solution, small enough to read for every one that a lane sends.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Standing {
    pub seconds: f64,
    pub objective: Option<f64>,
    pub bound: Option<f64>,
    status: Status,
    excess: f64,
    worst_eta: f64,
}

impl Standing {
    pub fn of(solution: &Solution) -> Self {
        let figure = |name| solution.details.get(name)?.as_f64();
        Self {
            seconds: solution.seconds,
            objective: solution.objective.map(Decimal::to_f64),
            bound: solution.bound.map(Decimal::to_f64),
            status: solution.status,
            excess: figure("excess").unwrap_or(0.0),
            worst_eta: figure("worst_eta").unwrap_or(0.0),
        }
    }

    /// `Less` when this plan is the better.
    fn compare_plans(&self, other: &Self, goal: Goal) -> Ordering {
        let key = |standing: &Self| {
            let cost = standing.objective.map(|value| cost(goal, value));
            let is_unknown = standing.status == Status::Unknown;
            (is_unknown, standing.excess, cost, standing.worst_eta)
        };
        key(self)
            .partial_cmp(&key(other))
            .unwrap_or(Ordering::Equal)
    }

    /// `Less` when this bound is the tighter.
    fn compare_bounds(&self, other: &Self, goal: Goal) -> Ordering {
        let key = |standing: &Self| standing.bound.map_or(f64::MAX, |value| -cost(goal, value));
        key(self).total_cmp(&key(other))
    }

    fn is_settled(&self, goal: Goal) -> bool {
        self.status != Status::Unknown && (self.status != Status::Feasible || goal == Goal::Fit)
    }
}

fn cost(goal: Goal, value: f64) -> f64 {
    if goal == Goal::Most { -value } else { value }
}

/// An order to run a lane, in place of any earlier run of it.
pub struct Start<Answer> {
    pub lane: usize,
    pub options: Options,
    /// For [`Options::known`].
    pub known: Vec<Answer>,
}

struct Lane {
    strategy: Strategy,
    began: Option<f64>,
    standing: Option<Standing>,
    has_ended: bool,
}

struct Held<Answer> {
    lane: usize,
    standing: Standing,
    answer: Answer,
}

/// `Answer` is a solution in any form, and should be cheap to clone.
pub struct Pool<Answer> {
    options: Options,
    goal: Goal,
    lanes: Vec<Lane>,
    starts: u64,
    best_plan: Option<Held<Answer>>,
    best_bound: Option<Held<Answer>>,
    is_settled: bool,
}

impl<Answer: Clone> Pool<Answer> {
    /// The lanes after the first take the strategies in turn. The papers' methods run alone, and so do runs that
    /// are traced or must repeat exactly.
    pub fn new(options: &Options, goal: Goal, strategies: &[Strategy], cores: usize) -> Self {
        let is_alone = options.algorithm != "auto" || options.trace || options.work_limit.is_some();
        let lane = |&strategy| Lane {
            strategy,
            began: None,
            standing: None,
            has_ended: false,
        };
        let strategies = [Strategy::Whole].iter().chain(strategies.iter().cycle());
        Self {
            options: options.clone(),
            goal,
            lanes: (strategies.take(if is_alone { 1 } else { cores.max(1) }))
                .map(lane)
                .collect(),
            starts: 0,
            best_plan: None,
            best_bound: None,
            is_settled: false,
        }
    }

    /// The lanes to start now, this long after the run began. To be asked many times a second.
    pub fn due(&mut self, seconds: f64) -> Vec<Start<Answer>> {
        let due: Vec<usize> = (0..self.lanes.len())
            .filter(|&lane| self.is_due(lane, seconds))
            .collect();
        (due.into_iter())
            .map(|lane| self.start(lane, seconds))
            .collect()
    }

    /// Takes a lane's answer so far, and says whether it is now the pool's.
    pub fn hear(&mut self, lane: usize, standing: Standing, answer: Answer) -> bool {
        self.take(lane, standing, answer, false)
    }

    /// Like [`hear`](Self::hear), for the answer with which a lane ends.
    pub fn hear_last(&mut self, lane: usize, standing: Standing, answer: Answer) -> bool {
        let is_settled = standing.is_settled(self.goal);
        let leads = self.take(lane, standing, answer, is_settled);
        self.lanes[lane].has_ended = true;
        self.is_settled |= is_settled;
        leads
    }

    /// Gives up a lane that has crashed. What it found still counts.
    pub fn lose(&mut self, lane: usize) {
        (self.lanes[lane].has_ended, self.lanes[lane].standing) = (true, None);
    }

    pub fn best(&self) -> Option<&Answer> {
        self.best_plan.as_ref().map(|held| &held.answer)
    }

    pub fn is_over(&self) -> bool {
        let is_idle = |lane: &Lane| lane.has_ended || lane.began.is_none();
        self.is_settled || (self.lanes[0].has_ended && self.lanes.iter().all(is_idle))
    }

    fn take(&mut self, lane: usize, standing: Standing, answer: Answer, settles: bool) -> bool {
        self.lanes[lane].standing = Some(standing);
        let held = || Held {
            lane,
            standing,
            answer: answer.clone(),
        };
        let goal = self.goal;
        if (self.best_bound.as_ref())
            .is_none_or(|best| standing.compare_bounds(&best.standing, goal).is_lt())
        {
            self.best_bound = Some(held());
        }
        let leads = self.best_plan.as_ref().is_none_or(|best| {
            let order = (standing.compare_plans(&best.standing, goal))
                .then(standing.compare_bounds(&best.standing, goal));
            // A lane's later answer has the fuller notes.
            order.is_lt() || (order.is_eq() && (settles || best.lane == lane))
        });
        if leads {
            self.best_plan = Some(held());
        }
        leads
    }

    fn is_due(&self, index: usize, seconds: f64) -> bool {
        let lane = &self.lanes[index];
        let has_time = self.options.time_limit.is_none_or(|limit| seconds < limit);
        let Some(began) = lane.began else {
            return index == 0 || (has_time && seconds >= SECONDS_ALONE && !self.is_over());
        };
        let (Some(own), Some(plan), Some(bound)) =
            (lane.standing, &self.best_plan, &self.best_bound)
        else {
            return false;
        };
        let lags = own.objective != plan.standing.objective || own.bound != bound.standing.bound;
        // Only a gate that holds both may call the plan optimal.
        let would_prove = plan.standing.objective == bound.standing.bound;
        let has_had_its_turn = seconds - began >= SECONDS_ALONE.max(SHARE_UNDISTURBED * seconds);
        lane.strategy != Strategy::Whole
            && has_time
            && lags
            && !self.is_settled
            && (would_prove || has_had_its_turn)
    }

    fn start(&mut self, index: usize, seconds: f64) -> Start<Answer> {
        let lane = &mut self.lanes[index];
        (lane.began, lane.standing, lane.has_ended) = (Some(seconds), None, false);
        let mut options = self.options.clone();
        options.strategy = lane.strategy;
        options.seed = options.seed.wrapping_add(self.starts << 32);
        if index > 0 {
            options.time_limit = options.time_limit.map(|limit| limit - seconds);
        }
        self.starts += 1;
        let known = [&self.best_plan, &self.best_bound].into_iter().flatten();
        Start {
            lane: index,
            known: (known.filter(|_| lane.strategy != Strategy::Whole))
                .map(|held| held.answer.clone())
                .collect(),
            options,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn standing(objective: f64, bound: f64) -> Standing {
        let status = [Status::Feasible, Status::Optimal][usize::from(objective == bound)];
        Standing {
            seconds: 0.0,
            objective: Some(objective),
            bound: Some(bound),
            status,
            excess: 0.0,
            worst_eta: 0.0,
        }
    }

    fn started(options: &Options, strategy: Strategy) -> Pool<&'static str> {
        let mut pool = Pool::new(options, Goal::Least, &[strategy], 2);
        assert_eq!(pool.due(0.0)[0].options, *options);
        pool
    }

    #[test]
    fn a_plan_from_one_lane_meets_a_bound_from_another() {
        let mut pool = started(&Options::default(), Strategy::Prove);
        assert!(pool.hear(0, standing(12.0, 8.0), "first"));
        assert!(pool.due(0.1).is_empty());
        let second = pool.due(1.0).remove(0);
        assert_eq!((second.lane, second.known[0]), (1, "first"));
        assert_eq!(second.options.time_limit, Some(9.0));
        assert_ne!(second.options.seed, 0);

        assert!(pool.hear(1, standing(12.0, 10.0), "bound"));
        assert!(pool.hear(0, standing(11.0, 8.0), "better"));
        assert!(pool.due(1.1).is_empty());
        assert!(pool.hear(0, standing(10.0, 8.0), "plan"));
        assert_eq!(pool.due(1.1)[0].known, ["plan", "bound"]);
        assert!(!pool.is_over());
        assert!(pool.hear_last(1, standing(10.0, 10.0), "proven"));
        assert!(pool.is_over());
        assert_eq!(pool.best(), Some(&"proven"));
    }

    #[test]
    fn excess_outranks_the_objective_and_the_pool_waits_for_every_lane() {
        let mut pool = started(&Options::default(), Strategy::Whole);
        pool.due(1.0);
        let mut tilted = standing(9.0, 8.0);
        tilted.excess = 1.0;
        assert!(pool.hear(1, standing(12.0, 8.0), "level"));
        assert!(!pool.hear_last(0, tilted, "tilted"));
        assert!(!pool.is_over() && pool.due(5.0).is_empty());
        pool.lose(1);
        assert!(pool.is_over());
        assert_eq!(pool.best(), Some(&"level"));
    }

    #[test]
    fn a_run_that_must_repeat_has_one_lane() {
        let options = Options {
            work_limit: Some(1000),
            ..Options::default()
        };
        assert!(started(&options, Strategy::Find).due(1.0).is_empty());
    }
}
