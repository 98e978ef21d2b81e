//! Share links, for programs.

use super::Instance;
use crate::document::link::Link;
use crate::document::{Error, Solution};

impl Instance {
    /// A share link that opens this instance, and the plan if one is given, on the Estiva page at the
    /// address `page`. It fails only when the documents pass a link's limit of 16 MB.
    pub fn to_link(&self, page: &str, plan: Option<&Solution>) -> Result<String, Error> {
        let link = Link {
            instance: self.document().clone(),
            plan: plan.map(|plan| serde_json::json!(plan)),
            ..Link::default()
        };
        link.to_address(page)
    }

    /// The instance in a share link, and its plan, which [`check`](Self::check) has yet to judge.
    pub fn from_link(link: &str) -> Result<(Self, Option<Solution>), Error> {
        let link = Link::with_instance(link)?;
        let plan = link.plan.as_ref().map(Solution::from_document);
        Ok((Self::from_document(link.instance)?, plan.transpose()?))
    }
}
