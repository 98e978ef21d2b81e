//! Stands in for this folder in a build without the `files` feature, which has no `--output`.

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
