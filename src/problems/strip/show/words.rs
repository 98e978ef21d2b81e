//! An answer in words.

use crate::document::{Decimal, Status, Text, Violation};
use crate::engines::lp::Size;
use crate::problems::common::rectangles::Placed;
use crate::problems::strip::Strip;
use crate::problems::strip::check::top_of;
use crate::problems::strip::methods::events::Reason;
use crate::problems::strip::stability::tilt::{self, Tilt};
use crate::problems::strip::stability::{Stability, rigid};
use crate::problems::strip::statics::{Statics, budget};
use crate::search::{Answer, Budget};

/// A plan that comes without its tilt, such as one made by hand, gets it here if that takes no more than this.
const TILT_WORK: u64 = 30_000;

pub fn headline(strip: &Strip, answer: &Answer<Strip>) -> Text {
    let Some(plan) = &answer.plan else {
        return text!("No plan found", "Nenhum plano encontrado");
    };
    let height = top_of(&plan.placed(&strip.items));
    match answer.status {
        Status::Optimal => text!(
            "Height {height}, proven the lowest",
            "Altura {height}, comprovadamente a menor"
        ),
        Status::Feasible => text!("Height {height}", "Altura {height}"),
        _ => text!(
            "Height {height}, but the plan breaks a rule",
            "Altura {height}, mas o plano viola uma regra"
        ),
    }
}

pub fn facts(strip: &Strip, answer: &Answer<Strip>) -> Vec<Text> {
    let mut sentences = Vec::new();
    let placed = match &answer.plan {
        Some(_) if !answer.status.has_plan() => return sentences,
        Some(plan) => plan.placed(&strip.items),
        None => Vec::new(),
    };
    let height = top_of(&placed);
    sentences.extend(bound(answer));
    if height > Decimal::ZERO {
        let area: f64 = placed
            .iter()
            .map(|copy| copy.item.width.to_f64() * copy.item.height.to_f64())
            .sum();
        let share =
            (1000.0 * area / (strip.width.to_f64() * height.to_f64()) + 1e-6).floor() / 10.0;
        sentences.push(text!(
            "The items fill {share}% of the strip up to that height.",
            "Os itens ocupam {share}% da faixa até essa altura."
        ));
        sentences.extend(steadiness(strip, &placed, answer.notes.tilt));
    }
    sentences
}

fn bound(answer: &Answer<Strip>) -> Option<Text> {
    let bound = answer.bound().filter(|&bound| bound > Decimal::ZERO)?;
    let claim = match answer.restriction().map(|only| only.grid) {
        None => text!(
            "No stack is lower than {bound}",
            "Nenhuma pilha fica abaixo de {bound}"
        ),
        Some(grid) => text!(
            "No stack with every x a multiple of {grid} is lower than {bound}",
            "Nenhuma pilha com todo x múltiplo de {grid} fica abaixo de {bound}"
        ),
    };
    let cause = match answer.proof() {
        Some("area") => text!(
            "the items' area needs that much.",
            "a área dos itens exige essa altura."
        ),
        Some("tallest-item") => text!("one item is that tall.", "há um item dessa altura."),
        Some("wide-items") => text!(
            "some items are too wide to stand side by side.",
            "alguns itens são largos demais para ficar lado a lado."
        ),
        Some("dual-feasible") => text!(
            "the widths cannot fill the rows any better.",
            "as larguras não preenchem melhor as fileiras."
        ),
        Some("trial-height") => text!(
            "below that, the items do not fit in stop order.",
            "abaixo disso, os itens não cabem na ordem das paradas."
        ),
        Some("grid-search") => text!(
            "below that, no arrangement both fits and stands.",
            "abaixo disso, nenhum arranjo cabe e fica de pé."
        ),
        Some("branch-and-cut") => text!(
            "the integer model has no lower solution.",
            "o modelo inteiro não tem solução mais baixa."
        ),
        _ => return Some(Text::join(&[claim, Text::verbatim(".")], "")),
    };
    Some(Text::join(&[claim, cause], ": "))
}

fn steadiness(strip: &Strip, placed: &[Placed], known_tilt: Option<Tilt>) -> Vec<Text> {
    if strip.stability == Stability::None {
        return vec![text!(
            "No stability rule applies: items may float or topple.",
            "Não há regra de estabilidade: itens podem flutuar ou tombar."
        )];
    }
    let Some(statics) = Statics::of(strip, placed) else {
        return Vec::new();
    };
    let mut sentences = Vec::new();
    let pulls = statics.pulls();
    if pulls > 0 {
        sentences.push(text!(
            "Reactions in the beam test that pull, as no real box can: {pulls}.",
            "Reações do teste da viga que puxam, o que nenhuma caixa real faz: {pulls}."
        ));
    }
    match rigid::first_fall(&statics.stack, &budget()) {
        Ok(None) => {
            sentences.push(text!(
                "It stands when full and after every stop.",
                "A pilha fica de pé completa e após cada parada."
            ));
            let is_quick = tilt::work(placed.iter().map(|copy| copy.item.stop))
                .is_some_and(|work| work <= TILT_WORK);
            let work_out = || {
                is_quick
                    .then(|| tilt::tilt(&statics.stack, &Budget::of_work(4 * TILT_WORK)).ok())?
            };
            sentences.extend(known_tilt.or_else(work_out).map(|Tilt { left, right }| {
                text!(
                    "It can tilt {left}° to the left and {right}° to the right before something topples.",
                    "Ela pode inclinar {left}° para a esquerda e {right}° para a direita antes que algo tombe."
                )
            }));
        }
        Ok(Some(fall)) => {
            let id = &placed[fall.ids[0]].item.id;
            sentences.push(match fall.delivered {
                0 => text!(
                    "It passes the beam test, but by the rigid rule \"{id}\" falls.",
                    "A pilha passa no teste da viga, mas pela regra rígida \"{id}\" cai."
                ),
                stop => text!(
                    "It passes the beam test, but \"{id}\" falls once stop {stop} is unloaded.",
                    "A pilha passa no teste da viga, mas \"{id}\" cai quando a parada {stop} é descarregada."
                ),
            });
        }
        Err(_) => {}
    }
    sentences
}

pub fn reason(reason: &Reason) -> Text {
    match reason {
        Reason::BrokenRule(Violation { rule, message, .. }) => {
            let verdict = text!(
                "this algorithm's plan breaks the {rule} rule",
                "o plano deste algoritmo viola a regra {rule}"
            );
            Text::join(&[verdict, message.clone()], ": ")
        }
        Reason::NoCorner => text!(
            "in each of the three orders, some item has no corner that keeps the order and stability rules",
            "nas três ordens, algum item fica sem um canto que respeite as regras de ordem e de estabilidade"
        ),
        Reason::ModelTooLarge {
            size:
                Size {
                    variables,
                    rows,
                    nonzeros,
                },
            limit,
        } => text!(
            "the model has at least {variables} variables, {rows} rows and {nonzeros} coefficients, and the limits are {}, {} and {}, so this is the heuristics' plan: use auto, or round the sizes",
            "o modelo tem pelo menos {variables} variáveis, {rows} restrições e {nonzeros} coeficientes, e os limites são {}, {} e {}, por isso este é o plano das heurísticas: use auto ou arredonde as medidas",
            limit.variables,
            limit.rows,
            limit.nonzeros
        ),
        Reason::LpFailed => text!(
            "the LP failed on part of the search tree, so a lower stack may exist: try auto",
            "o PL falhou em parte da árvore de busca, e pode existir uma pilha mais baixa: tente auto"
        ),
    }
}
