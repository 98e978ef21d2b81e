//! Stands in for this folder in a build without the `files` feature, which reads only Estiva's own
//! documents and links, and has no `--output`.

#[derive(clap::Args)]
pub struct Reading {}

pub mod read {
    use crate::input::{self, Entry};

    pub fn load(file: &std::path::Path, _: &super::Reading) -> Result<Vec<Entry>, estiva::Error> {
        input::entries(file)
    }
}

pub mod write {
    use crate::arguments::Source;
    use estiva::{Error, Instance, Solution};

    pub struct Targets;

    impl Targets {
        pub fn new(_: &Source, _: Option<&Instance>) -> Result<Self, Error> {
            Ok(Self)
        }

        pub fn is_wanted(&self) -> bool {
            false
        }

        pub fn write(&self, _: &[(Instance, Solution)]) -> Result<(), Error> {
            Ok(())
        }
    }
}
