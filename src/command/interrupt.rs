//! Ctrl-C. During a search it asks for the best plan so far. At any other time it ends the command, and leaves no
//! half-written file.

use crate::output;
use estiva::StopFlag;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::time::Duration;

/// Most files are written within this, so a Ctrl-C that just misses the search does not lose its answers.
const GRACE: Duration = Duration::from_millis(500);
/// As a shell reports a command that SIGINT has ended.
const EXIT_CODE: i32 = 130;

struct State {
    search: Option<StopFlag>,
    unfinished_file: Option<PathBuf>,
}

fn state() -> MutexGuard<'static, State> {
    static STATE: Mutex<State> = Mutex::new(State {
        search: None,
        unfinished_file: None,
    });
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn listen() {
    static LISTENING: Once = Once::new();
    LISTENING.call_once(|| {
        if let Err(cause) = ctrlc::set_handler(on_ctrl_c) {
            output::say(&format!("Ctrl-C will end the command at once: {cause}"));
        }
    });
}

fn on_ctrl_c() {
    if let Some(stop) = &state().search {
        return stop.stop();
    }
    std::thread::sleep(GRACE);
    let state = state();
    if let Some(path) = &state.unfinished_file {
        drop(std::fs::remove_file(path));
    }
    std::process::exit(EXIT_CODE);
}

/// While it lives, Ctrl-C raises its flag.
pub struct Search {
    pub stop: StopFlag,
}

impl Search {
    pub fn begin() -> Self {
        let stop = StopFlag::default();
        state().search = Some(stop.clone());
        listen();
        Self { stop }
    }
}

impl Drop for Search {
    fn drop(&mut self) {
        state().search = None;
    }
}

/// Names the file that Ctrl-C must remove.
#[cfg(feature = "files")]
pub fn set_unfinished_file(path: Option<PathBuf>) {
    listen();
    state().unfinished_file = path;
}
