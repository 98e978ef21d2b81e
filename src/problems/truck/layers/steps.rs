//! The trace of `layers`, which is also the first part of `layers-respack`'s.

use super::assignment::{Assignment, Task};
use super::form::Layer;
use crate::document::Text;
use crate::engines::lp::{Event, Fate};
use crate::problems::truck::Truck;
use crate::problems::truck::draw::bay::from_above;
use crate::problems::truck::draw::sides::sketch;
use crate::problems::truck::words::{amount, boxes, number, stop_list};
use crate::show::Step;
use crate::show::scene::Scene;

fn alone(truck: &Truck, layer: &Layer) -> Scene {
    from_above(truck, &layer.stowed(truck, (layer.homes[0], 0, 0)))
}

fn stacked(task: Task, assignment: &Assignment) -> Scene {
    sketch(task.truck, &task.stowed(assignment), 0..0)
}

pub fn formed(truck: &Truck, layer: &Layer) -> Step {
    let items = layer.items();
    let (count, stops) = (
        boxes(items.len()),
        stop_list(truck, items.iter().map(|item| item.stop)),
    );
    let (item, height) = (&truck.products[items[0].product].id, number(layer.height));
    if layer.is_complete() {
        let sentence = phrase!(
            "A complete layer of {item} takes the next {count}, for {stops}.",
            "Uma camada completa de {item} leva mais {count}, para {stops}.";
            count, stops
        );
        Step::new(0, sentence, alone(truck, layer))
    } else {
        let sentence = phrase!(
            "Of the residual, {count} for {stops} make an incomplete layer {height} high, each at the first corner that bears it.",
            "Do resíduo, {count} para {stops} formam uma camada incompleta de altura {height}, cada uma no primeiro canto que a sustenta.";
            count, stops
        );
        Step::new(2, sentence, alone(truck, layer))
    }
}

pub fn first_guess(task: Task, assignment: &Assignment) -> Step {
    let sentence = text!(
        "A first guess puts each layer in the emptiest bay, latest stops first; stacks may be too high or too heavy.",
        "Um primeiro palpite põe cada camada na baia mais vazia, últimas paradas primeiro; as pilhas podem ficar altas ou pesadas demais."
    );
    Step::new(3, sentence, stacked(task, assignment))
}

pub fn annealed(task: Task, assignment: &Assignment, cost: f64) -> Step {
    let cost = amount(cost);
    let sentence = text!(
        "Moving layers gives an assignment that fits, at a cost of {cost}: the excess, plus each layer's stops that lie over an earlier one.",
        "Mover camadas dá uma atribuição que cabe, com custo {cost}: o excesso mais as paradas de cada camada que ficam sobre uma anterior."
    );
    Step::new(3, sentence, stacked(task, assignment))
}

pub fn taken_apart(truck: &Truck, layer: &Layer) -> Step {
    let item = &truck.products[layer.items()[0].product].id;
    let sentence = text!(
        "No assignment was found, so the weakest complete layer, of {item}, joins the residual boxes.",
        "Não se achou atribuição, e a camada completa mais fraca, de {item}, junta-se às caixas residuais."
    );
    Step::new(5, sentence, alone(truck, layer))
}

pub fn node(task: Task, assignment: &Assignment, event: &Event) -> Step {
    let (node, bound) = (event.node, amount(event.node_bound.max(0.0)));
    let fate: Text = match event.fate {
        Fate::Branched(_) => text!(
            "some layers are split among places, so it branches; those mostly in one place are shown",
            "há camadas repartidas entre lugares, e ele se ramifica; aparecem as que estão quase todas num só"
        ),
        Fate::Accepted => text!(
            "every layer is in one place, a better assignment",
            "cada camada está num só lugar, uma atribuição melhor"
        ),
        _ => text!(
            "it leads to nothing better and is dropped",
            "ele não leva a nada melhor e é descartado"
        ),
    };
    let sentence = phrase!("The LP of node {node} costs {bound}: {fate}.", "O PL do nó {node} custa {bound}: {fate}."; fate);
    Step::new(6, sentence, stacked(task, assignment))
}
