//! What the account says of one drawing's outlines.

use super::Stroke;
use super::chain::{Leftover, Remains};
use super::cutter::Part;
use super::layers::{Layer, Layers};
use super::purpose::Purpose;
use super::stacking::Kind;
use crate::document::Text;
use crate::files::import::{Operation, Reading, Setting, excerpt, number};
use crate::show::scene::Point;
use std::collections::BTreeMap;

const MOST_NOTES: usize = 20;

pub struct Report<'a, 'b> {
    pub reading: &'a mut Reading<'b>,
    /// Begins each message when there are several drawings.
    prefix: String,
    /// The instance's unit after a space, or nothing.
    unit: &'a str,
    /// The layer that was read as the bin.
    sheet: Option<usize>,
}

fn place(point: Point) -> Text {
    let [x, y] = point.map(|value| number((value * 100.0).round() / 100.0));
    text!("({x}, {y})", "({x}; {y})")
}

/// An outline's name, or else where it starts.
fn label(outline: &Stroke) -> Text {
    match &outline.name {
        Some(name) => Text::verbatim(format!("\"{}\"", excerpt(name))),
        None => place(outline.ends()[0]),
    }
}

impl<'a, 'b> Report<'a, 'b> {
    pub fn new(reading: &'a mut Reading<'b>, prefix: String, unit: &'a str) -> Self {
        Self {
            reading,
            prefix,
            unit,
            sheet: None,
        }
    }

    fn prefixed(&self, text: Text) -> Text {
        Text::join(&[Text::verbatim(self.prefix.clone()), text], "")
    }

    fn warn(&mut self, warning: Text) {
        let warning = self.prefixed(warning);
        self.reading.account.warn(warning);
    }

    /// A warning that ends by naming some of the outlines that it speaks of.
    fn warn_of(&mut self, warning: Text, outlines: &[&Stroke]) {
        let mut labels: Vec<Text> = outlines
            .iter()
            .take(5)
            .map(|outline| label(outline))
            .collect();
        labels.extend(
            (outlines.len() > 5).then(|| text!("and {} more", "e mais {}", outlines.len() - 5)),
        );
        let words = [
            warning,
            text!(" See ", " Veja "),
            Text::join(&labels, ", "),
            Text::verbatim("."),
        ];
        self.warn(Text::join(&words, ""));
    }

    fn located(&self, point: Point, what: Text) -> Text {
        self.prefixed(Text::join(
            &[
                text!("at ", "em "),
                place(point),
                Text::verbatim(", "),
                what,
            ],
            "",
        ))
    }

    /// Lists what was left out, and may have been a part or a hole.
    pub fn lose(&mut self, point: Point, what: Text) {
        let what = self.located(point, what);
        self.reading.account.warn_skipped(what);
    }

    pub fn leftover(&mut self, leftover: &Leftover) {
        let count = leftover.strokes.len();
        match leftover.remains {
            Remains::Open => self.lose(
                leftover.at,
                text!(
                    "an open outline (strokes: {count})",
                    "um contorno aberto (traços: {count})"
                ),
            ),
            Remains::Twice => {
                let what = text!(
                    "a stroke that is drawn twice",
                    "um traço desenhado duas vezes"
                );
                let what = self.located(leftover.at, what);
                self.reading.account.skip(what);
            }
            Remains::Inner => {
                self.reading.account.offer(Setting::Nested);
                let flag = self.reading.choices.flag("--nested parts");
                let warning = text!(
                    "Where three or more lines meet, the outer outline was read as one, and the lines inside it ({count}) as marks; say so if they divide it into parts{flag}.",
                    "Onde três ou mais linhas se encontram, o contorno externo foi lido como um só, e as linhas dentro dele ({count}) como marcações; indique se elas o dividem em peças{flag}."
                );
                self.warn_of(warning, &[&leftover.strokes[0]]);
            }
        }
    }

    pub fn flattened(&mut self, tolerance: f64) {
        self.reading.account.offer(Setting::Tolerance);
        let (prefix, shown, unit) = (&self.prefix, number(tolerance), self.unit);
        self.reading.account.note(text!(
            "{prefix}Curves were flattened outwards, by at most {shown}{unit}.",
            "{prefix}As curvas viraram segmentos por fora, a no máximo {shown}{unit}."
        ));
    }

    pub fn sheet(&mut self, layer: usize) {
        self.sheet = Some(layer);
        self.reading.account.offer(Setting::Nested);
        let flag = self.reading.choices.flag("--nested holes");
        self.warn(text!(
            "The rectangle around everything was read as the bin; say so if it is a part with holes{flag}.",
            "O retângulo em volta de tudo foi lido como o recipiente; indique se é uma peça com furos{flag}."
        ));
    }

    pub fn possible_border(&mut self, layer: &Layer) {
        let (name, flag) = (
            layer.short_name(),
            layer.flag("ignore", self.reading.choices),
        );
        self.warn(text!(
            "The rectangle around everything has the size of a page, but was read as a part with holes; if it is the page's border, ignore \"{name}\"{flag}.",
            "O retângulo em volta de tudo tem o tamanho de uma página, mas foi lido como uma peça com furos; se for a moldura da página, ignore \"{name}\"{flag}."
        ));
    }

    pub fn repainted(&mut self, outline: &Stroke) {
        self.reading.account.offer(Setting::Nested);
        let flag = self.reading.choices.flag("--nested holes");
        let warning = text!(
            "A filled shape has outlines that cross or that its fill covers, and was read as it is painted; say so if the inner ones are holes{flag}.",
            "Uma forma cheia tem contornos que se cruzam ou que o preenchimento cobre, e foi lida como aparece pintada; indique se os internos são furos{flag}."
        );
        self.warn_of(warning, &[outline]);
    }

    /// Lists the layers that are ignored. The readers list what is hidden.
    pub fn ignored(&mut self, layers: &Layers) {
        for (number, layer) in layers.iter().enumerate() {
            let is_listed = layer.style.hidden || self.sheet == Some(number);
            if layer.operation != Operation::Ignore || is_listed {
                continue;
            }
            let (name, count) = (layer.short_name(), layer.entities);
            let flag = layer.flag("cut", self.reading.choices);
            let what = self.prefixed(match layer.purpose {
                _ if layer.is_chosen => text!(
                    "what is on \"{name}\" (entities: {count}), as you asked",
                    "o que está em \"{name}\" (entidades: {count}), como você pediu"
                ),
                Some(Purpose::Annotation) => text!(
                    "the annotations on \"{name}\" (entities: {count}); say so if they are cut{flag}",
                    "as anotações em \"{name}\" (entidades: {count}); indique se são cortadas{flag}"
                ),
                _ => text!(
                    "the border around the parts, on \"{name}\" (entities: {count}); say so if it is cut{flag}",
                    "a moldura em volta das peças, em \"{name}\" (entidades: {count}); indique se é cortada{flag}"
                ),
            });
            if layer.is_chosen {
                self.reading.account.skip(what);
            } else {
                self.reading.account.warn_skipped(what);
            }
        }
    }

    pub fn guessed_marks(&mut self, layer: &Layer, count: usize) {
        let (name, flag) = (layer.short_name(), layer.flag("cut", self.reading.choices));
        self.warn(text!(
            "Lines of \"{name}\" that lie on parts of another layer or colour ({count}) were read as marks; say so if they are cut{flag}.",
            "Linhas de \"{name}\" que ficam sobre peças de outra camada ou cor ({count}) foram lidas como marcações; indique se são cortadas{flag}."
        ));
    }

    /// Warns of each guess about outlines that lie on others.
    pub fn stacked(
        &mut self,
        outlines: &[Stroke],
        kinds: &[Kind],
        layers: &Layers,
        is_layout: bool,
    ) {
        let (mut marks, mut drilled) = (BTreeMap::new(), BTreeMap::new());
        let (mut counterbores, mut parts) = (Vec::new(), Vec::new());
        for (outline, kind) in outlines.iter().zip(kinds) {
            match kind {
                Kind::Mark => *marks.entry(outline.layer).or_insert(0) += 1,
                Kind::Drilled(_) => *drilled.entry(outline.layer).or_insert(0) += 1,
                Kind::Counterbore => counterbores.push(outline),
                Kind::PartOnPart if !is_layout => parts.push(outline),
                _ => {}
            }
        }
        for (layer, count) in marks {
            self.guessed_marks(&layers[layer], count);
        }
        for (layer, count) in drilled {
            let (name, flag) = (
                layers[layer].short_name(),
                layers[layer].flag("mark", self.reading.choices),
            );
            self.warn(text!(
                "Circles of \"{name}\" that lie on parts of another layer or colour ({count}) were read as holes; say so if they are marks{flag}.",
                "Círculos de \"{name}\" que ficam sobre peças de outra camada ou cor ({count}) foram lidos como furos; indique se são marcações{flag}."
            ));
        }
        let flag = self.reading.choices.flag("--nested holes");
        if !counterbores.is_empty() {
            self.reading.account.offer(Setting::Nested);
            let warning = text!(
                "Of two circles about one centre, the wider was read as a mark and the narrower as the hole; say so if both are cut{flag}.",
                "De dois círculos com o mesmo centro, o maior foi lido como marcação e o menor como o furo; indique se ambos são cortados{flag}."
            );
            self.warn_of(warning, &counterbores);
        }
        if !parts.is_empty() {
            self.reading.account.offer(Setting::Nested);
            let count = parts.len();
            let flag = if parts.iter().any(|part| part.shape.is_some()) {
                flag
            } else {
                String::new()
            };
            let warning = text!(
                "Shapes that lie inside or across others ({count}) were read as parts of their own, though they may be holes or marks{flag}.",
                "Formas que ficam dentro ou por cima de outras ({count}) foram lidas como peças à parte, mas podem ser furos ou marcações{flag}."
            );
            self.warn_of(warning, &parts);
        }
    }

    /// `astray` counts, by layer, the marks that lie on no part.
    pub fn marks(&mut self, parts: &[Part], astray: &BTreeMap<usize, usize>, layers: &Layers) {
        let mut placed: BTreeMap<usize, usize> = BTreeMap::new();
        for mark in parts.iter().flat_map(|part| &part.marks) {
            *placed.entry(mark.layer).or_default() += 1;
        }
        for (&layer, count) in placed.iter().take(MOST_NOTES) {
            let (prefix, name) = (&self.prefix, layers[layer].short_name());
            self.reading.account.note(text!(
                "{prefix}Marks on \"{name}\" ({count}) stay on their parts, and are neither holes nor parts.",
                "{prefix}As marcações em \"{name}\" ({count}) ficam nas suas peças, e não são furos nem peças."
            ));
        }
        for (&layer, count) in astray {
            let (name, flag) = (
                layers[layer].short_name(),
                layers[layer].flag("cut", self.reading.choices),
            );
            let what = self.prefixed(text!(
                "marks on \"{name}\" that lie on no part ({count}); say so if they are cut{flag}",
                "marcações em \"{name}\" que não ficam sobre nenhuma peça ({count}); indique se são cortadas{flag}"
            ));
            self.reading.account.warn_skipped(what);
        }
    }
}
