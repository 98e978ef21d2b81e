//! Spreads a batch over threads, and hands the answers on in the input's order.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;

/// `answer` gives `None` to end the batch early.
pub fn in_order<Job: Sync, Answer: Send>(
    jobs: &[Job],
    threads: u16,
    answer: impl Fn(&Job) -> Option<Answer> + Sync,
    mut deliver: impl FnMut(&Job, Answer),
) {
    let next = AtomicUsize::new(0);
    let (sender, receiver) = mpsc::channel();
    std::thread::scope(|scope| {
        for _ in 0..threads {
            let (sender, next, answer) = (sender.clone(), &next, &answer);
            scope.spawn(move || {
                loop {
                    let index = next.fetch_add(1, Ordering::Relaxed);
                    let Some(answer) = jobs.get(index).and_then(answer) else {
                        break;
                    };
                    drop(sender.send((index, answer)));
                }
            });
        }
        drop(sender);
        let mut waiting = BTreeMap::new();
        let mut due = 0;
        for (index, answer) in receiver {
            waiting.insert(index, answer);
            while let Some(answer) = waiting.remove(&due) {
                deliver(&jobs[due], answer);
                due += 1;
            }
        }
    });
}
