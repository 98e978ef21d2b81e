//! The steps of `auto`.

use super::{Line, StepPicture, id};
use crate::problems::strip::Strip;
use crate::problems::strip::methods::events::Auto;
use crate::problems::strip::piece::Spot;
use crate::show::Step;
use crate::show::scene::Ink;

pub fn step(strip: &Strip, event: Auto) -> Step<Line> {
    let picture = |spots: &[Spot], least| StepPicture::new(strip, spots, least);
    let under = |spots: &[Spot], ceiling| picture(spots, ceiling).horizontal(ceiling, Ink::Muted);
    let (line, sentence, picture) = match event {
        Auto::BoundBySizes { bound } => {
            let height = strip.upward.length(bound);
            let sentence = text!(
                "By their sizes alone, the items need a height of at least {height}.",
                "Só pelas dimensões, os itens precisam de uma altura de pelo menos {height}."
            );
            (
                Line::BoundBySizes,
                sentence,
                picture(&[], bound).bound(bound),
            )
        }
        Auto::GapFilled {
            spots,
            skyline,
            ceiling,
        } => {
            let last = &spots[spots.len() - 1..];
            let (id, height) = (id(strip, &last[0]), strip.upward.length(ceiling));
            let sentence = text!(
                "Under a ceiling of {height}, \"{id}\" suits the skyline's lowest gap best.",
                "Sob um teto de {height}, \"{id}\" é o que melhor ocupa o vão mais baixo do contorno."
            );
            let picture = under(spots, ceiling).mark(last, Ink::Good);
            (Line::FillSkyline, sentence, picture.path(skyline))
        }
        Auto::BeamLevel {
            spots,
            skyline,
            kept,
            bound,
        } => {
            let last = &spots[spots.len() - 1..];
            let id = id(strip, &last[0]);
            let sentence = match kept {
                1 => text!(
                    "\"{id}\" suits the skyline's lowest gap best.",
                    "\"{id}\" é o que melhor ocupa o vão mais baixo do contorno."
                ),
                _ => text!(
                    "The most promising of {kept} partial stacks has just put \"{id}\" in its lowest gap.",
                    "A mais promissora de {kept} pilhas parciais acaba de pôr \"{id}\" no seu vão mais baixo."
                ),
            };
            let picture = picture(&spots, bound).mark(last, Ink::Good);
            (Line::FillSkyline, sentence, picture.path(skyline))
        }
        Auto::TrialRefuted {
            best,
            height,
            bound,
        } => {
            let height = strip.upward.length(height);
            let sentence = text!(
                "Even if nothing could fall, the items would not fit in order under {height}, so the bound rises.",
                "Mesmo que nada pudesse cair, os itens não caberiam em ordem sob {height}, e o limitante sobe."
            );
            (Line::TryHeight, sentence, picture(best, bound).bound(bound))
        }
        Auto::TrialFalls { spots, height } => {
            let trial = strip.upward.length(height);
            let sentence = text!(
                "The items fit in order under {trial}, but this stack falls, when full or after a stop.",
                "Os itens cabem em ordem sob {trial}, mas esta pilha cai, completa ou após uma parada."
            );
            (Line::TryHeight, sentence, under(spots, height).forces())
        }
        Auto::Dropped {
            spots,
            ceiling,
            fits,
            stands,
        } => {
            let (last, picture) = (&spots[spots.len() - 1..], under(spots, ceiling));
            let (id, x) = (id(strip, &last[0]), strip.across.length(last[0].x));
            let height = strip.upward.length(ceiling);
            let (sentence, picture) = match (fits, stands) {
                (false, _) => (
                    text!(
                        "With \"{id}\" at x = {x}, the rest cannot fit and stand under {height}.",
                        "Com \"{id}\" em x = {x}, o resto não cabe de pé sob {height}."
                    ),
                    picture.mark(last, Ink::Danger),
                ),
                (true, false) => (
                    text!(
                        "With \"{id}\" at x = {x}, the stack falls.",
                        "Com \"{id}\" em x = {x}, a pilha cai."
                    ),
                    picture.forces(),
                ),
                (true, true) => (
                    text!(
                        "\"{id}\" lands at x = {x}, and the rest may still fit under {height}.",
                        "\"{id}\" pousa em x = {x}, e o resto ainda pode caber sob {height}."
                    ),
                    picture.mark(last, Ink::Good),
                ),
            };
            (Line::DropOnGrid, sentence, picture)
        }
        Auto::FinerGrid {
            fine,
            height,
            lower,
        } => {
            let (grid, shown) = (fine.across.step(), strip.upward.length(height));
            let picture = StepPicture::new(fine, lower.unwrap_or_default(), height);
            let sentence = match lower {
                Some(_) => text!(
                    "With every x a multiple of {grid}, a stack lower than {shown} stands. The proof on the first grid does not cover it.",
                    "Com todo x múltiplo de {grid}, uma pilha mais baixa que {shown} fica de pé. A prova na primeira malha não vale para ela."
                ),
                None => text!(
                    "With every x a multiple of {grid}, still no stack lower than {shown} stands.",
                    "Com todo x múltiplo de {grid}, ainda nenhuma pilha mais baixa que {shown} fica de pé."
                ),
            };
            (
                Line::RefineGrid,
                sentence,
                picture.horizontal(height, Ink::Muted).forces(),
            )
        }
        Auto::GridExhausted {
            best,
            ceiling,
            bound,
        } => {
            let height = strip.upward.length(ceiling);
            let sentence = text!(
                "No stack on the grid stands under {height}, so the bound rises.",
                "Nenhuma pilha na malha fica de pé sob {height}, e o limitante sobe."
            );
            (
                Line::ExhaustGrid,
                sentence,
                picture(best, bound).bound(bound),
            )
        }
    };
    Step::new(line, sentence, picture.scene)
}
