//! What a shape says on hover.

use crate::document::Text;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::fmt;
use std::sync::Arc;

/// Worded only when it is read: a picture may have thousands, and is drawn anew on each move of a drag.
#[derive(Clone)]
pub struct Tip(Arc<dyn Fn() -> Text + Send + Sync>);

impl Tip {
    pub fn new(word: impl Fn() -> Text + Send + Sync + 'static) -> Self {
        Self(Arc::new(word))
    }

    pub fn text(&self) -> Text {
        self.0()
    }
}

impl From<Text> for Tip {
    fn from(text: Text) -> Self {
        Self::new(move || text.clone())
    }
}

impl PartialEq for Tip {
    fn eq(&self, other: &Self) -> bool {
        self.text() == other.text()
    }
}

impl fmt::Debug for Tip {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Debug::fmt(&self.text(), formatter)
    }
}

impl Serialize for Tip {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.text().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Tip {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Text::deserialize(deserializer).map(Self::from)
    }
}
