//! The trace: a sentence and a picture for each thing that a search does.
//!
//! Steps show the minimum size instance, since that is what the search sees.

use super::algorithms::{Line, Method};
use super::block::{self, Block, Count};
use super::bounds::Bound;
use super::bounds::set_packing::{SetPacking, Weights};
use super::draw::Sketch;
use super::search::piece::Part;
use super::search::raster::Raster;
use super::search::{Cuts, Known};
use super::sizes::{Footprint, Sizes};
use super::words::{boxes, proof_name};
use crate::document::Text;
use crate::search::Tracer;
use crate::show::Step;

/// What happened to a piece that was asked for a count.
pub enum Event {
    Opened(Known, Cuts),
    Dropped(Vec<(Part, Known)>),
    Entered(Vec<(Part, Known)>),
    Filled(Vec<(Part, Known)>, Vec<Block>),
    Failed,
}

pub struct Steps {
    tracer: Tracer<crate::problems::pallet::Pallet>,
    method: Method,
    sizes: Sizes,
}

impl Steps {
    pub fn new(tracer: Tracer<crate::problems::pallet::Pallet>, method: Method) -> Self {
        Self {
            tracer,
            method,
            sizes: Sizes {
                length: 1,
                width: 1,
                footprint: Footprint::new(1, 1),
            },
        }
    }

    pub fn off() -> Self {
        Self::new(Tracer::default(), Method::Auto)
    }

    pub fn are_on(&self) -> bool {
        self.tracer.is_on()
    }

    /// `minimum` is the minimum size instance, or the real one where the box fits one way at most.
    pub fn start(&mut self, minimum: Sizes, bound: Bound) {
        self.sizes = minimum;
        let grid = Block::grid(minimum);
        if minimum.box_turns() {
            self.milestone(Line::Reduce, |sketch| {
                let Sizes { length, width, footprint: Footprint { long, short } } = minimum;
                sketch.blocks(&[Block { boxes: [1, 1], ..grid }]);
                text!(
                    "The smallest whole sizes with the same layouts are {length} × {width} for the pallet and {long} × {short} for the box, so the search uses those.",
                    "As menores medidas inteiras com os mesmos arranjos são um palete de {length} × {width} e uma caixa de {long} × {short}, e a busca usa essas."
                )
            });
        }
        self.milestone(Line::Start, |sketch| {
            sketch.blocks(&[grid]);
            let limit = text!(
                "and no layout holds more than {}, by",
                "e nenhum arranjo comporta mais de {}, segundo",
                bound.count
            );
            sentence(&[
                text!(
                    "A plain grid holds {},",
                    "Uma grade simples comporta {},",
                    grid.count()
                ),
                limit,
                proof_name(bound.proof),
            ])
        });
    }

    pub fn raster(&self, raster: &Raster, margins: &[Block]) {
        self.milestone(Line::Raster, |sketch| {
            sketch.blocks(margins);
            sketch.raster_points(raster, Part::pallet(raster));
            let (along_x, along_y) = (raster.cuts(raster.pallet.0).len(), raster.cuts(raster.pallet.1).len());
            text!(
                "Any cut can slide back to the end of a row of boxes, which leaves {along_x} × {along_y} raster points to cut at.",
                "Todo corte pode recuar até o fim de uma fileira de caixas, e restam {along_x} × {along_y} raster points onde cortar."
            )
        });
    }

    /// A better layout of the whole pallet, found at `line`.
    pub fn layout(&self, line: Line, blocks: &[Block]) {
        self.milestone(line, |sketch| {
            sketch.blocks(blocks);
            let (count, parts) = (block::count(blocks), blocks.len());
            match line {
                Line::Simplify => text!(
                    "The same {count} boxes fit in only {parts} blocks, which is simpler to build.",
                    "As mesmas {count} caixas cabem em apenas {parts} blocos, o que é mais simples de montar."
                ),
                Line::Tabled => text!(
                    "A table of the best straight cuts of every rectangle gives {count} boxes in {parts} blocks.",
                    "Uma tabela dos melhores cortes retos de cada retângulo dá {count} caixas em {parts} blocos."
                ),
                _ => text!("The pallet holds {count} boxes: the best layout so far.", "O palete comporta {count} caixas: o melhor arranjo até agora."),
            }
        });
    }

    pub fn weights(&self, packing: &SetPacking, weights: &Weights) {
        self.milestone(Line::SetPacking, |sketch| {
            sketch.weights(packing, weights);
            // Rounding down keeps the figure on the same side of a whole number as the exact one.
            let hundredths = weights.total * 100 / weights.lightest;
            let (total, bound) = (hundredths as f64 / 100.0, weights.bound());
            text!(
                "These points weigh {total} in all, and a box anywhere covers a weight of at least 1, so at most {bound} boxes fit.",
                "Estes pontos pesam {total} ao todo, e uma caixa em qualquer lugar cobre peso de ao menos 1; logo, cabem no máximo {bound} caixas."
            )
        });
    }

    pub fn ruled_out(&self, packing: &SetPacking, weights: &Weights, count: Count) {
        self.milestone(Line::Exhaust, |sketch| {
            sketch.weights(packing, weights);
            text!(
                "A layout of {count} boxes would have to cover nearly all of this weight, and trying every way shows that none does.",
                "Um arranjo de {count} caixas teria de cobrir quase todo este peso, e testar todas as maneiras mostra que nenhum cobre."
            )
        });
    }

    /// `event` is worked out only if the step is kept.
    #[inline]
    pub fn piece(&self, raster: &Raster, part: Part, target: Count, event: impl FnOnce() -> Event) {
        self.tracer
            .step(|| self.piece_step(raster, part, target, &event()));
    }

    fn piece_step(&self, raster: &Raster, part: Part, target: Count, event: &Event) -> Step {
        let mut sketch = Sketch::new(self.sizes);
        let name = piece_name(raster, part);
        let (line, words) = match event {
            Event::Opened(Known { count, ceiling }, cuts) => {
                sketch.raster_points(raster, part);
                let question = text!(
                    "has {count} so far and a bound of {ceiling}, so its cuts are tried for {target}",
                    "tem {count} até agora e limitante {ceiling}; seus cortes são testados em busca de {target}"
                );
                (
                    if cuts.has_ls() {
                        Line::LCuts
                    } else {
                        Line::BlockCuts
                    },
                    sentence(&[name, question]),
                )
            }
            Event::Dropped(parts) => {
                sketch.parts(raster, parts, true);
                let sum = sum(parts, |known| known.ceiling);
                let words = text!(
                    "These parts can reach at most {sum}, short of {target}, so the cut is dropped.",
                    "Estas partes chegam no máximo a {sum}, menos que {target}, e o corte é descartado."
                );
                (Line::Drop, words)
            }
            Event::Entered(parts) => {
                sketch.parts(raster, parts, false);
                let sum = sum(parts, |known| known.ceiling);
                let words = text!(
                    "These parts might hold {sum}, enough for {target}, so each is searched in turn.",
                    "Estas partes talvez comportem {sum}, o bastante para {target}, e cada uma é examinada."
                );
                (Line::Recurse, words)
            }
            Event::Filled(parts, blocks) => {
                sketch.blocks(blocks);
                sketch.outlines(raster, parts);
                let sum = sum(parts, |known| known.count);
                (
                    Line::Yes,
                    sentence(&[
                        name,
                        text!("holds {sum} with this cut", "comporta {sum} com este corte"),
                    ]),
                )
            }
            Event::Failed => {
                sketch.failed(raster, part);
                (
                    Line::No,
                    sentence(&[
                        name,
                        text!("has no cut that gives", "não tem corte que dê"),
                        boxes(target),
                    ]),
                )
            }
        };
        sketch.highlight(raster, part);
        Step::new(self.index(line), words, sketch.scene)
    }

    fn milestone(&self, line: Line, describe: impl FnOnce(&mut Sketch) -> Text) {
        self.tracer.milestone(|| {
            let mut sketch = Sketch::new(self.sizes);
            let words = describe(&mut sketch);
            Step::new(self.index(line), words, sketch.scene)
        });
    }

    fn index(&self, line: Line) -> usize {
        self.method
            .lines()
            .iter()
            .position(|&own| own == line)
            .unwrap_or(0)
    }
}

fn sentence(phrases: &[Text]) -> Text {
    Text::join(&[Text::join(phrases, " "), Text::verbatim(".")], "")
}

fn piece_name(raster: &Raster, part: Part) -> Text {
    let [length, width, ..] = part.piece.measures(raster);
    if part.piece.is_rectangle() {
        text!(
            "This {length} × {width} rectangle",
            "Este retângulo de {length} × {width}"
        )
    } else {
        text!(
            "This L within {length} × {width}",
            "Este L dentro de {length} × {width}"
        )
    }
}

/// "12 + 30 = 42".
fn sum(parts: &[(Part, Known)], term: impl Fn(&Known) -> Count) -> String {
    let terms: Vec<Count> = parts.iter().map(|(_, known)| term(known)).collect();
    let written: Vec<String> = terms.iter().map(Count::to_string).collect();
    format!("{} = {}", written.join(" + "), terms.iter().sum::<Count>())
}
