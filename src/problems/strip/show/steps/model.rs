//! The steps of the integer models.

use super::{Line, StepPicture, id};
use crate::problems::strip::Strip;
use crate::problems::strip::methods::Variant;
use crate::problems::strip::methods::events::Model;
use crate::problems::strip::piece::height;
use crate::show::Step;
use crate::show::scene::Ink;

pub fn step(strip: &Strip, event: Model) -> Step<Line> {
    let under = |height| StepPicture::new(strip, &[], height).horizontal(height, Ink::Muted);
    let (line, sentence, picture) = match event {
        Model::Ceiling { best } => {
            let picture = StepPicture::new(strip, best, 0).horizontal(height(best), Ink::Accent);
            let height = strip.upward.length(height(best));
            let sentence = text!(
                "The best of the six heuristics is {height} high, so the model looks only below that.",
                "A melhor das seis heurísticas tem altura {height}, e o modelo só procura abaixo disso."
            );
            (Line::TakeCeiling, sentence, picture)
        }
        Model::Built {
            variant,
            xs,
            ys,
            positions,
            height,
        } => {
            let line = match variant {
                Variant::Plain => Line::PlainModel,
                Variant::Gravity => Line::GravityModel,
                Variant::NearExact => Line::NearExactModel,
            };
            let sentence = text!(
                "On this grid the items have {positions} possible positions, each a variable that is 0 or 1.",
                "Nesta malha os itens têm {positions} posições possíveis, cada uma delas uma variável que vale 0 ou 1."
            );
            let picture = StepPicture::new(strip, &[], height);
            let picture = xs.iter().copied().fold(picture, StepPicture::vertical);
            let picture = ys
                .iter()
                .fold(picture, |picture, &y| picture.horizontal(y, Ink::Muted));
            (line, sentence, picture)
        }
        Model::Branched {
            node,
            shares,
            height,
        } => {
            let count = shares.len();
            let sentence = text!(
                "At node {node} the LP spreads the items over {count} positions, so the search splits in two.",
                "No nó {node} o PL espalha os itens por {count} posições, e a busca se divide em duas."
            );
            let picture = shares
                .into_iter()
                .fold(under(height), |picture, (spot, share)| {
                    picture.fraction(spot, share)
                });
            (Line::Branch, sentence, picture)
        }
        Model::Infeasible { node, height } => {
            let sentence = text!(
                "At node {node} not even fractions of items fit under the best height, so it is dropped.",
                "No nó {node} nem frações dos itens cabem sob a melhor altura, e ele é descartado."
            );
            (Line::DropNode, sentence, under(height))
        }
        Model::Cut { spots, fall } => {
            let id = id(strip, &spots[fall.ids[0]]);
            let sentence = match fall.delivered {
                0 => text!(
                    "The solution is whole, but \"{id}\" falls, so a cut forbids that.",
                    "A solução é inteira, mas \"{id}\" cai, e um corte proíbe isso."
                ),
                stop => text!(
                    "The solution is whole, but \"{id}\" falls after stop {stop}, so a cut forbids that.",
                    "A solução é inteira, mas \"{id}\" cai após a parada {stop}, e um corte proíbe isso."
                ),
            };
            let picture = fall
                .ids
                .iter()
                .fold(StepPicture::new(strip, spots, 0), |picture, &index| {
                    picture.mark(&[spots[index]], Ink::Danger)
                });
            (Line::Cut, sentence, picture)
        }
    };
    Step::new(line, sentence, picture.scene)
}
