//! Solves on other threads, so that the command answers on time even when the LP stalls or panics.

use estiva::internal::problems::Observer;
use estiva::internal::search::{Scored, Start};
use estiva::{Error, Instance, Options, Solution, StopFlag};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{self, Sender};
use std::time::{Duration, Instant};

/// How long a search gets to wind up, after its time limit or Ctrl-C.
const GRACE: Duration = Duration::from_millis(50);
const TICK: Duration = Duration::from_millis(20);
/// Some searches recurse deeply; only the pages that they touch are allocated.
const STACK_BYTES: usize = 256 << 20;

enum News {
    Improved(Scored),
    Finished(Result<Scored, Error>),
    Crashed,
}

/// One run of one of the pool's lanes.
struct Search {
    lane: usize,
    number: usize,
    stop: StopFlag,
}

/// A search's way to the main thread.
struct Reporter {
    number: usize,
    sender: Sender<(usize, News)>,
}

impl Reporter {
    /// Sending fails only once this thread has been left behind.
    fn send(&self, news: News) {
        drop(self.sender.send((self.number, news)));
    }
}

impl Observer for Reporter {
    fn improved(&mut self, answer: Scored) {
        self.send(News::Improved(answer));
    }
}

/// `show` gets the best answer and the time used, many times a second.
pub fn solve(
    instance: &Instance,
    options: &Options,
    threads: usize,
    mut show: impl FnMut(&Solution, Duration),
) -> Result<Solution, Error> {
    let began = Instant::now();
    let (sender, receiver) = mpsc::channel();
    let mut pool = instance.pool::<Arc<Solution>>(options, threads);
    let (mut searches, mut started) = (Vec::<Search>::new(), 0);
    let mut deadline = options.time_limit.map_or(Duration::MAX, |seconds| {
        Duration::from_secs_f64(seconds) + GRACE
    });
    let mut trouble = None;
    loop {
        for start in pool.due(began.elapsed().as_secs_f64()) {
            let replaced = searches.extract_if(.., |search| search.lane == start.lane);
            replaced.for_each(|search| search.stop.stop());
            searches.push(spawn(instance, start, started, sender.clone()));
            started += 1;
        }
        if options.stop.is_stopped() {
            searches.iter().for_each(|search| search.stop.stop());
            deadline = deadline.min(began.elapsed() + GRACE);
        }
        if pool.is_over() {
            break;
        }
        if let Some(best) = pool.best() {
            show(best, began.elapsed());
        }
        let wait = deadline.saturating_sub(began.elapsed()).min(TICK);
        let Ok((number, news)) = receiver.recv_timeout(wait) else {
            if began.elapsed() >= deadline {
                trouble = Some("the search was cut off in the middle of a step");
                break;
            }
            continue;
        };
        let Some(&Search { lane, .. }) = searches.iter().find(|search| search.number == number)
        else {
            continue;
        };
        match news {
            News::Improved(Scored { solution, score }) => {
                pool.hear(lane, score, Arc::new(solution));
            }
            News::Finished(result) => {
                let Scored { solution, score } = result?;
                pool.hear_last(lane, score, Arc::new(solution));
            }
            News::Crashed => {
                trouble = Some("the search crashed; this is its last checked answer");
                pool.lose(lane);
            }
        }
    }
    searches.iter().for_each(|search| search.stop.stop());
    let best = pool.best().cloned();
    drop(pool);
    let mut best = best.map_or_else(
        || instance.unsolved(&options.algorithm),
        Arc::unwrap_or_clone,
    );
    best.reason = best.reason.or(trouble.map(str::to_owned));
    best.seconds = began.elapsed().as_micros() as f64 / 1e6;
    Ok(best)
}

fn spawn(
    instance: &Instance,
    start: Start<Arc<Solution>>,
    number: usize,
    sender: Sender<(usize, News)>,
) -> Search {
    let (instance, mut options, stop) = (instance.clone(), start.options, StopFlag::default());
    options.known = start.known.into_iter().map(Arc::unwrap_or_clone).collect();
    options.stop = stop.clone();
    let search = move || {
        let mut reporter = Reporter { number, sender };
        let solve = || instance.run(&options, Some(&mut reporter));
        let news = catch_unwind(AssertUnwindSafe(solve)).map_or(News::Crashed, News::Finished);
        reporter.send(news);
    };
    std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(search)
        .expect("the system refused a thread");
    Search {
        lane: start.lane,
        number,
        stop,
    }
}
