//! An answer in sentences.

use crate::document::{Status, Text, counted};
use crate::problems::irregular::Irregular;
use crate::problems::irregular::geometry::rounded;
use crate::problems::irregular::plan::{Plan, loads, worst_eta};
use crate::search::Answer;

pub fn headline(instance: &Irregular, plan: &Plan, answer: &Answer<Irregular>) -> Text {
    let (parts, bins) = (
        plan.placements.len(),
        loads(instance, &plan.placed(instance)).len(),
    );
    if parts == 0 && instance.copies() == 0 {
        return text!("There are no parts to pack", "Não há peças a encaixar");
    }
    let packed = Text::join(
        &[parts_counted(parts), text!("in", "em"), bins_counted(bins)],
        " ",
    );
    let claim = match (answer.status, answer.bound()) {
        (Status::Optimal, _) => text!(", the fewest possible", ", o mínimo possível"),
        (Status::Feasible, Some(bound)) => text!(
            "; no plan has fewer than {bound}",
            "; nenhum plano usa menos de {bound}"
        ),
        _ => Text::default(),
    };
    Text::join(&[packed, claim], "")
}

pub fn facts(instance: &Irregular, plan: &Plan, answer: &Answer<Irregular>) -> Vec<Text> {
    let loads = loads(instance, &plan.placed(instance));
    let (bins, mut sentences) = (loads.len(), Vec::new());
    if bins > 0 {
        let eta = worst_eta(&loads);
        let distance = rounded(eta * instance.size.length() / 2.0);
        sentences.push(text!(
            "The worst η is {eta:.4}: every centre of gravity is within {distance} of its target.",
            "O pior η é {eta:.4}: todo centro de gravidade está a até {distance} do alvo."
        ));
        let fill = 100.0 * loads.values().map(|load| load.fill).sum::<f64>() / bins as f64;
        sentences.push(text!(
            "The parts cover {fill:.1}% of the space.",
            "As peças cobrem {fill:.1}% do espaço."
        ));
    }
    if let Some(grid) = answer.notes.raster_grid {
        sentences.push(text!(
            "The raster's cells are {grid} wide.",
            "As células da malha têm lado {grid}."
        ));
    }
    sentences
}

pub fn parts_counted(count: usize) -> Text {
    Text::joining(
        counted(count, "part", "parts").into(),
        counted(count, "peça", "peças").into(),
    )
}

pub fn bins_counted(count: usize) -> Text {
    Text::joining(
        counted(count, "bin", "bins").into(),
        counted(count, "recipiente", "recipientes").into(),
    )
}
