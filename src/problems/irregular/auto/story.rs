//! The steps of `auto`'s trace. With tracing off, none of the closures here is called.

use super::layout::{Layout, Spot};
use super::seat::{Bins, Seat, placed};
use crate::document::Text;
use crate::problems::irregular::algorithms::auto as line;
use crate::problems::irregular::draw::Picture;
use crate::problems::irregular::instance::Irregular;
use crate::problems::irregular::plan::Placed;
use crate::search::Tracer;
use crate::show::Step;

pub struct Story<'a> {
    instance: &'a Irregular,
    tracer: Tracer<crate::problems::irregular::Irregular>,
}

impl<'a> Story<'a> {
    pub fn new(
        instance: &'a Irregular,
        tracer: Tracer<crate::problems::irregular::Irregular>,
    ) -> Self {
        Self { instance, tracer }
    }

    pub fn silent(&self) -> Self {
        Self::new(self.instance, Tracer::default())
    }

    /// A milestone that shows a valid plan.
    pub fn plan(&self, line: usize, bins: &[Vec<Seat>], sentence: impl FnOnce() -> Text) {
        self.tracer.milestone(|| {
            let placed = placed(bins);
            let mut picture = Picture::of_step(self.instance, &placed, bins.len());
            picture.parts();
            Step::new(line, sentence(), picture.finish())
        });
    }

    /// The jigsaw has laid a copy of `item`.
    pub fn tile(&self, bins: impl FnOnce() -> Bins, item: usize) {
        self.tracer.step(|| {
            let (placed, id) = (placed(&bins()), &self.instance.items[item].id);
            let mut picture = Picture::of_step(self.instance, &placed, 1);
            picture.parts();
            picture.accent(placed.len() - 1);
            let sentence = text!(
                "\"{id}\" fits the leftmost, lowest corner that is still free.",
                "\"{id}\" se encaixa no canto livre mais à esquerda e mais abaixo."
            );
            Step::new(line::JIGSAW, sentence, picture.finish())
        });
    }

    /// A search begins from this layout.
    pub fn start(&self, line: usize, layout: &Layout, sentence: impl FnOnce() -> Text) {
        self.tracer
            .milestone(|| self.of_layout(line, layout, sentence(), None));
    }

    pub fn search(&self, line: usize, layout: &Layout, sentence: impl FnOnce() -> Text) {
        self.tracer
            .step(|| self.of_layout(line, layout, sentence(), None));
    }

    pub fn moved(&self, layout: &Layout, part: usize, from: Spot) {
        self.tracer.step(|| {
            let id = &self.instance.items[layout.pose(part).item].id;
            let sentence = if layout.overlaps(part) {
                text!(
                    "\"{id}\" moves to where its faults cost least, though it overlaps there.",
                    "\"{id}\" vai para onde as suas falhas custam menos, embora haja sobreposição ali."
                )
            } else {
                text!("\"{id}\" moves to a spot where it overlaps nothing.", "\"{id}\" vai para um lugar onde não se sobrepõe a nada.")
            };
            self.of_layout(line::MOVE, layout, sentence, Some((part, from)))
        });
    }

    fn of_layout(
        &self,
        line: usize,
        layout: &Layout,
        sentence: Text,
        moved: Option<(usize, Spot)>,
    ) -> Step {
        let place = |spot: &Spot| {
            let pose = &layout.poses.all[spot.pose];
            Placed::new(pose.item, pose.rotation, spot.bin, spot.at)
        };
        let placed: Vec<Placed> = layout.spots.iter().map(place).collect();
        let mut picture = Picture::of_step(self.instance, &placed, layout.bins.len());
        picture.parts();
        (0..placed.len())
            .filter(|&part| layout.overlaps(part))
            .for_each(|part| picture.blame(part));
        if let Some((part, from)) = moved {
            picture.accent(part);
            picture.arrow(&place(&from), &placed[part]);
        }
        if layout.leeway.is_finite() {
            picture.leeway(layout.leeway);
        }
        Step::new(line, sentence, picture.finish())
    }
}
