//! `estiva link`.

use crate::input::{self, Entry};
use crate::{Outcome, arguments, files, output};
use estiva::internal::document::link::Link;
use estiva::{Error, Solution};

pub fn run(arguments: &arguments::Link) -> Result<Outcome, Error> {
    let mut outcome = Outcome::Done;
    for entry in files::read::load(&arguments.file, &arguments.reading)? {
        match address(&entry, arguments) {
            Ok(address) => output::print(&address),
            Err(error) => {
                output::complain(&output::line_prefix(entry.line), &error);
                outcome = Outcome::BadInput;
            }
        }
    }
    Ok(outcome)
}

fn address(entry: &Entry, arguments: &arguments::Link) -> Result<String, Error> {
    let instance = input::instance(entry)?;
    let options = arguments.method.options(entry);
    instance.accept(&options)?;
    // A plan that breaks a rule may be shared, as the page names the rule; one of another problem may not.
    if let Some(plan) = &entry.given.plan {
        instance.check(&Solution::from_document(plan)?)?;
    }
    let link = Link {
        instance: instance.document().clone(),
        plan: entry.given.plan.clone(),
        ..arguments.method.over(&entry.given)
    };
    link.to_address(&arguments.page)
}
