//! `combined` (section 4.2): `five-block` first, then `l-shape` only if the count is not yet proven.
//! The L search keeps every count that blocks found, and asks blocks first about each rectangle.

use super::progress::Stopped;
use super::search::{Cuts, Search};

pub fn run(search: &mut Search) -> Result<(), Stopped> {
    search.climb(Cuts::Blocks)?;
    search.climb(Cuts::BlocksThenLs)
}
