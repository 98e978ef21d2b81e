//! Hands the list of problems to the readers of files.

use super::Instance;
use crate::document::Fields;
use crate::files::{Choices, File, Import, Problems, Target};
use crate::problems::{Complete, Visitor, visit_all};

/// Reads files that belong together, such as a truck's three tables, or an instance and its solution.
pub fn import(files: &[File], choices: &Choices) -> Import {
    let mut problems = Problems {
        targets: Vec::new(),
        validate: |document| Fields::read(document, Instance::read).map(drop),
    };
    visit_all(&mut problems);
    Import::read(files, choices, &problems)
}

impl Visitor for Problems {
    fn visit<P: Complete>(&mut self) {
        self.targets.push(Target::of::<P>());
    }
}
