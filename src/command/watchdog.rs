//! Solves on another thread, so that the command answers on time even when the LP stalls or panics.

use estiva::{Error, Instance, Options, Solution};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

/// How long a search gets to wind up, after its time limit or Ctrl-C.
const GRACE: Duration = Duration::from_millis(50);
const TICK: Duration = Duration::from_millis(20);
/// Some searches recurse deeply; only the pages that they touch are allocated.
const STACK_BYTES: usize = 256 << 20;

enum Message {
    Improved(Solution),
    Finished(Result<Solution, Error>),
}

/// `show` gets the best answer and the time used, many times a second.
pub fn solve(
    instance: &Instance,
    options: &Options,
    mut show: impl FnMut(&Solution, Duration),
) -> Result<Solution, Error> {
    let start = Instant::now();
    let (sender, receiver) = mpsc::channel();
    let search = {
        let (instance, options) = (instance.clone(), options.clone());
        move || {
            // Sending fails only once this thread has been left behind.
            let mut listener = |solution| drop(sender.send(Message::Improved(solution)));
            let result = instance.solve_with(&options, &mut listener);
            drop(sender.send(Message::Finished(result)));
        }
    };
    std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(search)
        .expect("the system refused a thread");

    let mut best = instance.unsolved(&options.algorithm);
    let mut deadline = options.time_limit.map_or(Duration::MAX, |seconds| {
        Duration::from_secs_f64(seconds) + GRACE
    });
    let reason = loop {
        if options.stop.is_stopped() {
            deadline = deadline.min(start.elapsed() + GRACE);
        }
        match receiver.recv_timeout(deadline.saturating_sub(start.elapsed()).min(TICK)) {
            Ok(Message::Finished(result)) => return result,
            Ok(Message::Improved(solution)) => best = solution,
            Err(RecvTimeoutError::Timeout) if start.elapsed() >= deadline => {
                break "the search was cut off in the middle of a step";
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                break "the search crashed; this is its last checked answer";
            }
        }
        show(&best, start.elapsed());
    };
    best.reason.get_or_insert_with(|| reason.to_owned());
    best.seconds = start.elapsed().as_secs_f64();
    Ok(best)
}
