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
    use crate::batch::Wanted;
    use estiva::internal::show::BatchRow;
    use estiva::{Error, Instance, Solution};

    pub struct Targets;

    impl Targets {
        pub fn new(_: &Source, _: Option<&Instance>) -> Result<Self, Error> {
            Ok(Self)
        }

        pub fn wanted(&self) -> Wanted {
            Wanted::default()
        }

        pub fn write_plan(&self, _: &Instance, _: &Solution) -> Result<(), Error> {
            Ok(())
        }

        pub fn write_batch(&self, _: &[String], _: &[BatchRow]) -> Result<(), Error> {
            Ok(())
        }
    }
}
