//! The trace of `auto`.

use super::cost::Standing;
use super::loader::Loader;
use super::recipe::Recipe;
use crate::document::Text;
use crate::problems::truck::draw::sides::sketch;
use crate::problems::truck::words::{amount, boxes, stop_list};
use crate::search::Tracer;
use crate::show::Step;

/// Replays the loading that is in the loader, one layer or block at a time.
pub fn first_loading(
    tracer: &Tracer<crate::problems::truck::Truck>,
    loader: &Loader,
    recipe: &Recipe,
) {
    if !tracer.is_on() {
        return;
    }
    let (truck, load) = (loader.truck, loader.boxes());
    tracer.milestone(|| {
        let (total, layers) = (truck.boxes(), recipe.layers.len());
        let sentence = text!(
            "Boxes to load: {total}. Complete layers that they can fill: {layers}, queued with the latest stops first.",
            "Caixas a carregar: {total}. Camadas completas que elas enchem: {layers}, em fila com as últimas paradas primeiro."
        );
        Step::new(0, sentence, sketch(truck, &[], 0..0))
    });
    let mut end = 0;
    for (index, part) in loader.parts().enumerate() {
        let start = end;
        end += loader.stops(part.product, part.takes.clone()).count();
        tracer.step(|| {
            let (item, bay) = (&truck.products[part.product].id, &truck.bays[part.bay].id);
            let (stops, count) = (stop_list(truck, loader.stops(part.product, part.takes)), boxes(end - start));
            let (line, sentence) = if index < loader.layers.len() {
                (2, phrase!(
                    "A layer of {item} goes into {bay}, with the latest boxes that cover no earlier stop: {stops}.",
                    "Uma camada de {item} entra em {bay}, com as caixas mais tardias que não cobrem parada anterior: {stops}.";
                    stops
                ))
            } else {
                (3, phrase!(
                    "A block of {count} of {item}, for {stops}, goes on top of {bay}.",
                    "Um bloco de {count} de {item}, para {stops}, vai no topo de {bay}.";
                    count, stops
                ))
            };
            Step::new(line, sentence, sketch(truck, &load[..end], start..end))
        });
    }
}

pub fn improvement(
    tracer: &Tracer<crate::problems::truck::Truck>,
    loader: &Loader,
    standing: Standing,
    bound: usize,
) {
    tracer.step(|| {
        Step::new(
            6,
            verdict(loader, standing, bound),
            sketch(loader.truck, &loader.boxes(), 0..0),
        )
    });
}

fn verdict(loader: &Loader, standing: Standing, bound: usize) -> Text {
    if !standing.is_loaded() {
        let waiting = boxes(loader.waiting.iter().flatten().sum::<usize>());
        phrase!(
            "The best loading so far still leaves {waiting} on the dock.",
            "O melhor carregamento até aqui ainda deixa {waiting} na doca.";
            waiting
        )
    } else if !standing.is_balanced() {
        let excess = amount(standing.excess);
        text!(
            "Everything is on board, but the sides differ by {excess} more than they may.",
            "Tudo está a bordo, mas os lados diferem {excess} além do permitido."
        )
    } else {
        let handled = boxes(standing.loose + standing.blockers);
        phrase!(
            "The best balanced loading so far has {handled} to handle one by one; the bound is {bound}.",
            "O melhor carregamento equilibrado até aqui tem {handled} para manusear uma a uma; o limitante é {bound}.";
            handled
        )
    }
}

pub fn tidied(tracer: &Tracer<crate::problems::truck::Truck>, loader: &Loader) {
    tracer.milestone(|| {
        let sentence = text!(
            "Of the equally good loadings tried, this one is best for low, steady piles and few bays opened.",
            "Dos carregamentos equivalentes testados, este é o melhor em pilhas baixas e firmes e poucas baias abertas."
        );
        Step::new(7, sentence, sketch(loader.truck, &loader.boxes(), 0..0))
    });
}
