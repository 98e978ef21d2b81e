//! The entry point of the worker that reads and writes files.

fn main() {
    estiva_www::serve_files();
}
