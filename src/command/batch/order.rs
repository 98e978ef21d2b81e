//! Spreads jobs over threads, and hands the answers on in the jobs' order.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

/// Each thread has a `State` of its own. `answer` gives `None` to end early.
pub fn in_order<Job: Sync, State: Default, Answer: Send>(
    jobs: &[Job],
    threads: usize,
    answer: impl Fn(&mut State, &Job) -> Option<Answer> + Sync,
    mut deliver: impl FnMut(Answer),
) {
    let next = AtomicUsize::new(0);
    let take_jobs = |hand_over: &mut dyn FnMut(usize, Answer)| {
        let mut state = State::default();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            match jobs.get(index).and_then(|job| answer(&mut state, job)) {
                Some(answer) => hand_over(index, answer),
                None => break,
            }
        }
    };
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        let start = |_: &usize| {
            let (sender, take_jobs) = (sender.clone(), &take_jobs);
            let work = move || take_jobs(&mut |index, answer| drop(sender.send((index, answer))));
            thread::Builder::new().spawn_scoped(scope, work).is_ok()
        };
        // The work goes on with as many threads as the system grants, or on this one.
        if threads == 1 || (0..threads.min(jobs.len())).take_while(start).count() == 0 {
            return take_jobs(&mut |_, answer| deliver(answer));
        }
        drop(sender);
        let mut waiting = BTreeMap::new();
        let mut due = 0;
        for (index, answer) in receiver {
            waiting.insert(index, answer);
            while let Some(answer) = waiting.remove(&due) {
                deliver(answer);
                due += 1;
            }
        }
    });
}
