//! The answer as sentences.

use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

use crate::document::units::Unit;
use crate::document::{Decimal, Language, Status, Text, counted};
use crate::engines::lp::Size;
use crate::engines::rectangles::Proof;
use crate::problems::common::Weight;
use crate::problems::common::rectangles::{Item, Plan, top_of};
use crate::problems::common::words::{for_stop, some_stops};
use crate::problems::unloading::Unloading;
use crate::problems::unloading::methods::Reason;
use crate::problems::unloading::methods::decomposition::MOST_PIECES;
use crate::search::Answer;

const MOST_NAMES: usize = 8;

pub fn reason(problem: &Unloading, reason: Reason) -> Text {
    match reason {
        Reason::TooHeavy => {
            let (weight, limit) = (weight(problem), problem.max_weight.unwrap_or_default());
            text!(
                "the load weighs {weight}, and the limit is {limit}",
                "a carga pesa {weight}, e o limite é {limit}"
            )
        }
        Reason::Refuted(proof) => refutation(problem, proof),
        Reason::TooManyPieces => {
            let count = problem.load.pieces.len();
            text!(
                "the decomposition takes at most {MOST_PIECES} items, and there are {count}: use auto",
                "a decomposição aceita no máximo {MOST_PIECES} itens, e há {count}: use auto"
            )
        }
        Reason::TooManyPositions => text!(
            "the items have too many possible positions for the model: round the sizes, or use auto",
            "os itens têm posições possíveis demais para o modelo: arredonde as medidas ou use auto"
        ),
        Reason::ModelTooLarge(Size {
            variables,
            rows,
            nonzeros,
        }) => text!(
            "the model would have {variables} variables, {rows} rows and {nonzeros} coefficients, too many for the LP: round the sizes, or use auto",
            "o modelo teria {variables} variáveis, {rows} restrições e {nonzeros} coeficientes, demais para o PL: arredonde as medidas ou use auto"
        ),
        Reason::PlanMissed => text!(
            "the load has a plan, but the LP cannot tell such close sizes apart and missed it: use auto",
            "a carga tem um plano, mas o PL não distingue medidas tão próximas e não o achou: use auto"
        ),
        Reason::Unconfirmed => text!(
            "the LP found no plan, but the search reached its limit before it could prove that there is none: allow more time, or use auto",
            "o PL não achou um plano, mas a busca atingiu seu limite antes de provar que não há nenhum: dê mais tempo ou use auto"
        ),
        Reason::Stopped => text!(
            "the search reached its limit before it found a plan or a proof: allow more time, or use auto",
            "a busca atingiu seu limite antes de achar um plano ou uma prova: dê mais tempo ou use auto"
        ),
    }
}

fn refutation(problem: &Unloading, proof: Proof) -> Text {
    match (proof, problem.load.oversized()) {
        (_, Some(piece)) => {
            let Item {
                id, width, height, ..
            } = problem.item_of(piece);
            let (across, along) = (problem.width, problem.height);
            text!(
                "\"{id}\" is {width} × {height}, and the floor only {across} × {along}",
                "\"{id}\" mede {width} × {height}, e o piso só {across} × {along}"
            )
        }
        (Proof::Area, _) if problem.gap > Decimal::ZERO => text!(
            "the items and their gaps have more area than the floor",
            "os itens e suas folgas têm mais área que o piso"
        ),
        (Proof::Area, _) => text!(
            "the items have more area than the floor",
            "os itens têm mais área que o piso"
        ),
        (Proof::UsableArea, _) => text!(
            "the items have more area than the part of the floor that their sizes can fill",
            "os itens têm mais área que a parte do piso que suas medidas conseguem ocupar"
        ),
        (Proof::SingleFile, _) => text!(
            "some items cannot stand side by side, and in single file they outrun the floor",
            "alguns itens não cabem lado a lado, e em fila única passam do piso"
        ),
        (Proof::DualFeasible, _) => text!(
            "with the room that is bound to be lost beside them, the items need more than the floor",
            "com o espaço que fatalmente se perde ao lado deles, os itens precisam de mais que o piso"
        ),
        (Proof::StopOrder, _) => text!(
            "one item has too much cargo for later stops behind it, and for earlier stops in front",
            "um item tem carga demais de paradas posteriores atrás de si, e de paradas anteriores à frente"
        ),
        (Proof::Search | Proof::Oversized, _) => text!(
            "a complete search ruled out every arrangement",
            "uma busca completa descartou todos os arranjos"
        ),
    }
}

/// The share of the floor that the items cover, in whole per cent.
pub fn fill(problem: &Unloading) -> u64 {
    let area = |item: &Item| item.width.to_f64() * item.height.to_f64() * f64::from(item.quantity);
    (100.0 * problem.items.iter().map(area).sum::<f64>()
        / problem.width.to_f64()
        / problem.height.to_f64())
    .round() as u64
}

/// Of the items that give one.
fn weight(problem: &Unloading) -> Weight {
    let of_item = |item: &Item| Some(Weight::new(item.weight?) * item.quantity);
    problem.items.iter().filter_map(of_item).sum()
}

/// `None` if no copy has a weight.
fn weight_fact(problem: &Unloading) -> Option<Text> {
    let unweighed = problem.items.iter().filter(|item| item.weight.is_none());
    let missing: u32 = unweighed.map(|item| item.quantity).sum();
    if missing as usize == problem.load.pieces.len() {
        return None;
    }
    let weight = weight(problem);
    Some(match (problem.max_weight, missing) {
        (Some(limit), _) => text!(
            "The load weighs {weight}, and the limit is {limit}",
            "A carga pesa {weight}, e o limite é {limit}"
        ),
        (None, 0) => text!(
            "The load weighs {weight}; no weight limit was given, so none was checked",
            "A carga pesa {weight}; nenhum limite de peso foi informado nem conferido"
        ),
        (None, 1) => text!(
            "The load weighs {weight}, not counting 1 item that has no weight; no weight limit was checked",
            "A carga pesa {weight}, sem contar 1 item sem peso informado; nenhum limite de peso foi conferido"
        ),
        (None, _) => text!(
            "The load weighs {weight}, not counting {missing} items that have no weight; no weight limit was checked",
            "A carga pesa {weight}, sem contar {missing} itens sem peso informado; nenhum limite de peso foi conferido"
        ),
    })
}

/// A sentence that holds other texts, each in its own language.
fn phrase(sentence: impl Fn(Language) -> Text) -> Text {
    Text::build(|language| sentence(language).get(language).to_owned())
}

fn with_unit(problem: &Unloading, length: Decimal) -> Text {
    Text::size(&[length], problem.unit.as_deref())
}

/// The length of floor that a plan takes from the back wall, in metres, where the unit is a known one.
pub fn loading_metres(problem: &Unloading, plan: &Plan) -> Option<Decimal> {
    let unit = Unit::of_length(problem.unit.as_deref()?)?;
    let length = top_of(&plan.placed(&problem.items)).to_f64() * unit.size;
    // Up to the next centimetre, so that the figure never understates.
    Some(Decimal::nearest((length / 10.0 - 1e-9).ceil() / 100.0))
}

/// `None` for a plan that places nothing.
fn length_fact(problem: &Unloading, plan: &Plan, which: &Text) -> Option<Text> {
    let used = Some(top_of(&plan.placed(&problem.items))).filter(|&used| used > Decimal::ZERO)?;
    let [used, floor] = [used, problem.height].map(|length| with_unit(problem, length));
    let metres = loading_metres(problem, plan);
    Some(phrase(|language| {
        let (used, floor, which) = (used.get(language), floor.get(language), which.get(language));
        match metres {
            Some(metres) => text!(
                "Loading metres: {metres}. {which} takes {used} of the floor's {floor}",
                "Metros lineares: {metres}. {which} ocupa {used} dos {floor} do piso"
            ),
            None => text!(
                "{which} takes {used} of the floor's length of {floor}",
                "{which} ocupa {used} dos {floor} de comprimento do piso"
            ),
        }
    }))
}

/// Each id with its number of copies, in the order of first mention.
fn tally(ids: &[String]) -> Vec<(&str, usize)> {
    let (mut places, mut counts) = (FxHashMap::default(), Vec::new());
    for id in ids {
        let place = *places.entry(id).or_insert(counts.len());
        if place == counts.len() {
            counts.push((id.as_str(), 0));
        }
        counts[place].1 += 1;
    }
    counts
}

/// The items that the ids name, with their numbers of copies.
pub fn items_named<'a>(problem: &'a Unloading, ids: &[String]) -> Vec<(&'a Item, usize)> {
    let by_id: FxHashMap<&str, &Item> = problem
        .items
        .iter()
        .map(|item| (item.id.as_str(), item))
        .collect();
    tally(ids)
        .into_iter()
        .filter_map(|(id, copies)| Some((*by_id.get(id)?, copies)))
        .collect()
}

/// Such as `2 × "a", 1 × "c"`.
pub fn list(ids: &[String]) -> Text {
    let counts = tally(ids);
    let name = |&(id, copies): &(&str, usize)| format!("{copies} × \"{id}\"");
    let names = counts
        .iter()
        .take(MOST_NAMES)
        .map(name)
        .collect::<Vec<_>>()
        .join(", ");
    match counts
        .iter()
        .skip(MOST_NAMES)
        .map(|(_, copies)| copies)
        .sum::<usize>()
    {
        0 => Text::verbatim(names),
        more => text!("{names} and {more} more", "{names} e mais {more}"),
    }
}

/// The warning on a way out. The headline counts only the conflict, and many more items may stay behind.
pub fn partial(problem: &Unloading, answer: &Answer<Unloading>) -> Option<Text> {
    let way_out = (answer.notes.way_out.as_ref()).filter(|_| answer.plan.is_none())?;
    let (loaded, all) = (way_out.plan.placements.len(), problem.load.pieces.len());
    let mut stops = BTreeMap::new();
    for (item, copies) in items_named(problem, &way_out.left_behind) {
        *stops.entry(item.stop).or_insert(0) += copies;
    }
    let left: usize = stops.values().sum();
    let list = some_stops(stops.into_iter().map(|(stop, count)| for_stop(count, stop)));
    (loaded > 0 && left > 0).then(|| {
        phrase!(
            "The way out is a partial load, with {loaded} of the {all} items. It leaves {left} behind: {list}.",
            "A saída proposta é uma carga parcial, com {loaded} dos {all} itens. Ela deixa {left} para trás: {list}.";
            list
        )
    })
}

pub fn facts(problem: &Unloading, answer: &Answer<Unloading>) -> Vec<Text> {
    let notes = &answer.notes;
    let mut sentences = Vec::new();
    let naming = |opening: Text, ids: &[String]| Text::join(&[opening, list(ids)], " ");
    if answer.status.has_plan() && !problem.load.pieces.is_empty() {
        let fill = fill(problem);
        sentences.push(text!(
            "The cargo covers {fill}% of the floor",
            "A carga cobre {fill}% do piso"
        ));
    }
    sentences.extend(
        answer
            .plan
            .as_ref()
            .filter(|_| answer.status.has_plan())
            .and_then(|plan| length_fact(problem, plan, &text!("This plan", "Este plano"))),
    );
    sentences.extend(weight_fact(problem));
    if notes.conflict.len() > 1 {
        sentences.push(naming(
            text!("The conflict:", "O conflito:"),
            &notes.conflict,
        ));
        if notes.conflict_is_minimal == Some(true) {
            sentences.push(text!(
                "Without any one of those, the others in the conflict fit",
                "Sem qualquer um deles, os demais do conflito cabem"
            ));
        }
    }
    if let Some(way_out) = notes
        .way_out
        .as_ref()
        .filter(|way_out| !way_out.plan.placements.is_empty())
    {
        sentences.push(naming(
            text!(
                "A way out: everything else fits if you leave behind",
                "Uma saída: todo o resto cabe se você deixar para trás"
            ),
            &way_out.left_behind,
        ));
        sentences.push(text!(
            "The way out leaves behind the least floor area that was found, whatever the number of items or stops",
            "A saída deixa para trás a menor área de piso que se achou, seja qual for o número de itens ou de paradas"
        ));
        let which = text!("The way out", "A saída");
        sentences.extend(length_fact(problem, &way_out.plan, &which));
    }
    if notes.must_load_fits == Some(false) {
        sentences.push(text!(
            "There is no way out: the items that must be loaded do not fit even by themselves",
            "Não há saída: os itens obrigatórios não cabem nem sozinhos"
        ));
    }
    if let Some(longer) = &notes.longer_floor {
        let [needed, more] = [longer.height, longer.height - problem.height]
            .map(|length| with_unit(problem, length));
        sentences.push(phrase(|language| {
            let (needed, more) = (needed.get(language), more.get(language));
            text!(
                "The whole load fits a floor {needed} long, which is {more} more; that is the shortest found",
                "A carga toda cabe em um piso de {needed} de comprimento, ou {more} a mais; é o menor que se achou"
            )
        }));
    }
    let is_fixed = |item: &Item| item.quantity > 0 && !item.rotate && item.width != item.height;
    let is_about_space = answer.status == Status::Infeasible && !problem.fails_by_weight();
    match notes.fits_if_turned {
        Some(true) => sentences.push(text!(
            "Everything fits if every item may be turned",
            "Tudo cabe se todos os itens puderem ser girados"
        )),
        Some(false) => sentences.push(text!(
            "Letting every item turn would not help",
            "Deixar todos os itens girarem não resolveria"
        )),
        None if is_about_space && problem.items.iter().any(is_fixed) => sentences.push(text!(
            "The proof holds for the items as they lie: some may not be turned, and the answer may change if they can",
            "A prova vale para os itens como estão: alguns não podem ser girados, e a resposta pode mudar se puderem"
        )),
        None => {}
    }
    match notes.fits_in_any_order {
        Some(true) => sentences.push(text!(
            "Only the order is at fault: everything fits if items may be moved at a stop",
            "O problema é só a ordem: tudo cabe se for permitido remanejar itens nas paradas"
        )),
        Some(false)
            if notes.conflict.len() > 1
                && problem
                    .items
                    .iter()
                    .any(|item| item.stop != problem.items[0].stop) =>
        {
            sentences.push(text!(
                "No other order of stops would help",
                "Nenhuma outra ordem de paradas resolveria"
            ));
        }
        _ => {}
    }
    if let (Some(nodes), Some(checks), Some(cuts)) = (notes.nodes, notes.checks, notes.cuts) {
        sentences.push(text!(
            "Nodes: {nodes}; x-checks: {checks}; cuts: {cuts}",
            "Nós: {nodes}; x-checks: {checks}; cortes: {cuts}"
        ));
    }
    sentences
}

pub fn headline(problem: &Unloading, answer: &Answer<Unloading>) -> Text {
    let count = problem.load.pieces.len();
    match (answer.status, answer.notes.conflict.as_slice()) {
        (Status::Infeasible, [id]) if problem.fails_by_weight() => text!(
            "The load is too heavy: \"{id}\" alone is over the weight limit",
            "A carga é pesada demais: \"{id}\" sozinho já passa do limite de peso"
        ),
        (Status::Infeasible, _) if problem.fails_by_weight() => text!(
            "The load is too heavy: it is over the weight limit",
            "A carga é pesada demais: passa do limite de peso"
        ),
        (Status::Infeasible, []) => text!("The load does not fit", "A carga não cabe"),
        (Status::Infeasible, [id]) => text!(
            "The load does not fit: \"{id}\" is too large for the floor",
            "A carga não cabe: \"{id}\" é grande demais para o piso"
        ),
        (Status::Infeasible, conflict) => {
            let count = conflict.len();
            text!(
                "The load does not fit: {count} items cannot travel together",
                "A carga não cabe: {count} itens não podem viajar juntos"
            )
        }
        (Status::Unknown, _) => text!(
            "No plan was found, and no proof that there is none",
            "Nenhum plano foi achado, nem prova de que não exista um"
        ),
        _ if count == 0 => text!("There is nothing to load", "Não há nada para carregar"),
        _ => Text::joining(
            format!(
                "The load fits: {}, with nothing to move at any stop",
                counted(count, "item", "items")
            )
            .into(),
            format!(
                "A carga cabe: {}, sem remanejar nada nas paradas",
                counted(count, "item", "itens")
            )
            .into(),
        ),
    }
}
