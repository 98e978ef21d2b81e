//! A child process that runs a batch's jobs one after another.
//!
//! The LP solver can be interrupted only every 1,000 pivots, which may take long, and a thread cannot be killed. So a
//! worker that has had to abandon a search is killed and replaced. Every other job reuses it, and costs only two
//! lines on a pipe.
//!
//! Each message is a line of JSON. The command sends a [`Job`], and the worker sends [`Message`]s.

use super::job::{Answer, Done, Job};
use estiva::Error;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::io::{self, BufRead, BufReader, Write};
use std::process::{self, Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

/// The only argument of a worker. It is no part of the command line's grammar.
pub const ARGUMENT: &str = "--batch-worker";
/// How often a worker asks whether to stop. It learns in the same way that the command is gone.
const BETWEEN_QUESTIONS: Duration = Duration::from_millis(40);

#[derive(Serialize, Deserialize)]
enum Message {
    /// The reply is `true` or `false`.
    ShouldStop,
    Done(Box<Done>),
}

/// Starts its process when it first needs one.
#[derive(Default)]
pub struct Worker(Option<Process>);

impl Worker {
    /// `None` when Ctrl-C came before the job had begun.
    pub fn run(&mut self, job: &Job) -> Option<Result<Answer, Error>> {
        let Some(mut process) = self.0.take().or_else(|| Process::start().ok()) else {
            // The system refuses a process, and an answer matters more than a stalled step.
            return Some(job.run(|| {}).answer);
        };
        match process.run(job) {
            Ok(done) => {
                self.0 = (!done.left_running).then_some(process);
                Some(done.answer)
            }
            Err(_) if job.options.stop.is_stopped() => None,
            Err(_) => Some(job.lost()),
        }
    }
}

struct Process {
    child: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
}

impl Process {
    fn start() -> io::Result<Self> {
        let mut child = Command::new(std::env::current_exe()?)
            .arg(ARGUMENT)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()?;
        Ok(Self {
            input: child.stdin.take().expect("it is piped"),
            output: BufReader::new(child.stdout.take().expect("it is piped")),
            child,
        })
    }

    fn run(&mut self, job: &Job) -> io::Result<Done> {
        send(&mut self.input, job)?;
        loop {
            match receive(&mut self.output)? {
                Message::ShouldStop => send(&mut self.input, &job.options.stop.is_stopped())?,
                Message::Done(done) => return Ok(*done),
            }
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        drop(self.child.kill());
        drop(self.child.wait());
    }
}

/// The worker's side, which lasts until the command closes the pipe.
pub fn serve() {
    // A terminal sends Ctrl-C to every process, and it is the command that acts on it.
    drop(ctrlc::set_handler(|| {}));
    let (mut input, mut output) = (io::stdin().lock(), io::stdout().lock());
    while let Ok(job) = receive::<Job>(&mut input) {
        let mut asked = Instant::now();
        let done = job.run(|| {
            if asked.elapsed() < BETWEEN_QUESTIONS {
                return;
            }
            match send(&mut output, &Message::ShouldStop).and_then(|()| receive(&mut input)) {
                Ok(true) => job.options.stop.stop(),
                Ok(false) => asked = Instant::now(),
                Err(_) => process::exit(0),
            }
        });
        if send(&mut output, &Message::Done(Box::new(done))).is_err() {
            break;
        }
    }
}

fn send(pipe: &mut impl Write, message: &impl Serialize) -> io::Result<()> {
    let mut line = serde_json::to_vec(message)?;
    line.push(b'\n');
    pipe.write_all(&line)?;
    pipe.flush()
}

fn receive<T: DeserializeOwned>(pipe: &mut impl BufRead) -> io::Result<T> {
    let mut line = String::new();
    pipe.read_line(&mut line)?;
    Ok(serde_json::from_str(&line)?)
}
