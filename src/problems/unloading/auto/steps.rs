//! What `auto` shows in a trace.

use std::cell::Cell;
use std::cmp::Reverse;

use crate::document::Text;
use crate::engines::rectangles::{Decision, Engine, Layout, Method};
use crate::problems::common::rectangles::Plan;
use crate::problems::unloading::algorithms::AutoLine;
use crate::problems::unloading::{Unloading, draw, words};
use crate::search::Tracer;
use crate::show::Step;
use crate::show::scene::Scene;

pub struct Steps<'a> {
    problem: &'a Unloading,
    tracer: Tracer<crate::problems::unloading::Unloading>,
    has_replayed: Cell<bool>,
}

impl<'a> Steps<'a> {
    pub fn new(
        problem: &'a Unloading,
        tracer: Tracer<crate::problems::unloading::Unloading>,
    ) -> Self {
        Self {
            problem,
            tracer,
            has_replayed: Cell::new(false),
        }
    }

    /// The pieces with a spot on the floor, and the others waiting beside it.
    fn picture(&self, layout: &Layout) -> Scene {
        let waiting = (0..layout.len()).filter(|&piece| layout[piece].is_none());
        let mut scene = draw::marked_plan(self.problem, &self.problem.plan(layout.iter().copied()));
        draw::add_waiting(self.problem, &mut scene, waiting);
        scene
    }

    pub fn turn(&self, engine: &Engine, decision: &Decision) {
        if !self.tracer.is_on() {
            return;
        }
        let layout = || match decision {
            Decision::Fits(spots) => spots.iter().copied().map(Some).collect(),
            _ => engine.progress(),
        };
        if engine.method() == Method::Greedy && !self.has_replayed.replace(true) {
            self.replay(&layout());
        }
        let describe = || {
            let layout = layout();
            let (line, sentence) = self.describe_turn(engine, decision, &layout);
            Step::new(line as usize, sentence, self.picture(&layout))
        };
        if *decision == Decision::Undecided {
            self.tracer.step(describe)
        } else {
            self.tracer.milestone(describe)
        }
    }

    fn describe_turn(
        &self,
        engine: &Engine,
        decision: &Decision,
        layout: &Layout,
    ) -> (AutoLine, Text) {
        let (placed, count) = (layout.iter().flatten().count(), layout.len());
        let (width, conflicts) = (engine.beam_width(), engine.conflicts());
        let line = match engine.method() {
            Method::Bounds => AutoLine::Bounds,
            Method::Greedy => AutoLine::Greedy,
            Method::Beam => AutoLine::Beam,
            Method::Repair => AutoLine::Repair,
            Method::Exact => AutoLine::Exact,
        };
        let sentence = match (decision, engine.method()) {
            (Decision::Refuted(proof), _) => {
                let reason = words::reason(self.problem, *proof);
                Text::build(|language| {
                    format!(
                        "{}{}.",
                        text!("No plan exists: ", "Não existe plano: ").get(language),
                        reason.get(language)
                    )
                })
            }
            (Decision::Fits(_), Method::Repair) => text!(
                "The last overlap is gone, so this is a plan.",
                "A última sobreposição sumiu, então isto é um plano."
            ),
            (Decision::Fits(_), _) => text!(
                "Every item has a place, and no stop blocks an earlier one.",
                "Todo item tem lugar, e nenhuma parada bloqueia uma anterior."
            ),
            (_, Method::Bounds) => {
                let fill = words::fill(self.problem);
                text!(
                    "The items cover {fill}% of the floor, and no bound rules them out.",
                    "Os itens cobrem {fill}% do piso, e nenhum limitante os descarta."
                )
            }
            (_, Method::Greedy) => text!(
                "Sliding in gets {placed} of {count} items aboard.",
                "Empurrando, embarcam {placed} de {count} itens."
            ),
            (_, Method::Beam) => text!(
                "With {width} partial plans kept at a time, the fullest so far holds {placed} of {count} items.",
                "Mantendo {width} planos parciais por vez, o mais cheio até agora leva {placed} de {count} itens."
            ),
            (_, Method::Repair) => text!(
                "The marked items still overlap or block one another; each round makes those pairs dearer.",
                "Os itens marcados ainda se sobrepõem ou se bloqueiam; a cada rodada esses pares ficam mais caros."
            ),
            (_, Method::Exact) => text!(
                "The search has learnt from {conflicts} dead ends, and no plan yet is fuller than this one.",
                "A busca já aprendeu com {conflicts} becos sem saída, e ainda não há plano mais cheio que este."
            ),
        };
        (line, sentence)
    }

    /// Shows the greedy packer's best pass, piece by piece.
    fn replay(&self, layout: &Layout) {
        let mut order: Vec<usize> = (0..layout.len())
            .filter(|&piece| layout[piece].is_some())
            .collect();
        order.sort_by_key(|&piece| {
            (
                Reverse(self.problem.load.pieces[piece].stop),
                layout[piece].map(|spot| (spot.y, spot.x)),
            )
        });
        let mut so_far = vec![None; layout.len()];
        for piece in order {
            so_far[piece] = layout[piece];
            self.tracer.step(|| {
                let item = self.problem.item_of(piece);
                let (id, stop) = (&item.id, item.stop);
                let sentence = text!(
                    "\"{id}\", for stop {stop}, slides in where it goes deep and traps little room.",
                    "\"{id}\", da parada {stop}, entra onde vai fundo e prende pouco espaço."
                );
                Step::new(AutoLine::Greedy as usize, sentence, self.picture(&so_far))
            });
        }
    }

    /// The answer to whether `rest` fits, with `taken` set aside.
    pub fn conflict(&self, rest: &[usize], taken: &[usize], decision: &Decision) {
        self.tracer.step(|| {
            let names = words::list(&self.problem.ids_of(taken.iter().copied()));
            let (mut layout, mut waiting) = (vec![None; self.problem.load.pieces.len()], rest);
            let (before, after) = match decision {
                Decision::Fits(spots) => {
                    rest.iter()
                        .zip(spots)
                        .for_each(|(&piece, &spot)| layout[piece] = Some(spot));
                    waiting = taken;
                    (
                        text!("Without ", "Sem "),
                        text!(
                            " the rest fits, so the conflict stays as it is.",
                            " o resto cabe, então o conflito fica como está."
                        ),
                    )
                }
                Decision::Refuted(_) => (
                    text!("Even without ", "Mesmo sem "),
                    text!(
                        " these do not fit, so the conflict shrinks.",
                        " estes não cabem, então o conflito diminui."
                    ),
                ),
                Decision::Undecided => (
                    text!("Whether these fit without ", "Saber se estes cabem sem "),
                    text!(" is too hard for now.", " é difícil demais por ora."),
                ),
            };
            let mut scene = draw::marked_plan(self.problem, &self.problem.plan(layout));
            draw::add_waiting(self.problem, &mut scene, waiting.iter().copied());
            Step::new(
                AutoLine::Conflict as usize,
                Text::join(&[before, names, after], ""),
                scene,
            )
        });
    }

    pub fn any_order(&self, plan: &Plan) {
        self.tracer.milestone(|| {
            let sentence = text!(
                "With the stops ignored everything fits, but the marked items are in one another's way.",
                "Ignorando as paradas tudo cabe, mas os itens marcados ficam no caminho uns dos outros."
            );
            Step::new(AutoLine::AnyOrder as usize, sentence, draw::marked_plan(self.problem, plan))
        });
    }

    pub fn way_out(&self, layout: &Layout) {
        self.tracer.milestone(|| {
            let sentence = text!(
                "This plan keeps every rule, and leaves behind what is beside the floor.",
                "Este plano cumpre todas as regras e deixa para trás o que está ao lado do piso."
            );
            Step::new(AutoLine::WayOut as usize, sentence, self.picture(layout))
        });
    }
}
