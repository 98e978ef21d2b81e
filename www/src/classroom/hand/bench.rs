//! The bench: the user's plan, the checker's answer to it, and the score beside the solver's.

use super::layout::Layout;
use super::tray::Tray;
use super::{Moved, plan_of};
use crate::browser::happened_in;
use crate::components::{Icon, answer, icon_button};
use crate::picture::{Drag, Picture};
use crate::state::Same;
use estiva::internal::search::Goal;
use estiva::internal::show::scene::{Point, View};
use estiva::{Instance, Solution, Status};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub instance: Instance,
    /// `None` before the first move.
    pub plan: Option<Rc<Solution>>,
    pub on_plan: Callback<Rc<Solution>>,
    /// The solver's answer, unless it is hidden.
    pub solved: Option<Rc<Solution>>,
}

#[derive(Clone, Copy)]
enum Command {
    Select(isize),
    Nudge(Point, bool),
    Turn,
    Remove,
}

impl Command {
    fn of(event: &KeyboardEvent) -> Option<Self> {
        let nudge = |x: f64, y: f64| Self::Nudge([x, y], event.shift_key());
        Some(match event.key().to_lowercase().as_str() {
            _ if event.ctrl_key()
                || event.meta_key()
                || event.alt_key()
                || happened_in(event, "input, select") =>
            {
                return None;
            }
            "arrowleft" => nudge(-1.0, 0.0),
            "arrowright" => nudge(1.0, 0.0),
            "arrowup" => nudge(0.0, 1.0),
            "arrowdown" => nudge(0.0, -1.0),
            "n" => Self::Select(1),
            "p" => Self::Select(-1),
            "r" => Self::Turn,
            "delete" | "backspace" => Self::Remove,
            _ => return None,
        })
    }

    fn apply(self, layout: &Layout, selected: Option<usize>) -> Option<Moved> {
        let (hand, placements) = (&layout.hand, layout.plan.placements());
        Some(match (self, selected) {
            (Self::Select(by), Some(piece)) => {
                let next = (piece as isize + by).rem_euclid(hand.pieces(placements) as isize);
                (placements.to_vec(), Some(next as usize))
            }
            (_, None) => (placements.to_vec(), Some(0)),
            (Self::Nudge(direction, is_fine), Some(piece)) => {
                hand.nudged(placements, piece, direction, is_fine)
            }
            (Self::Turn, Some(piece)) => hand.as_flat()?.turned(placements, piece),
            (Self::Remove, Some(piece)) => hand.as_flat()?.removed(placements, piece),
        })
    }
}

#[component]
pub fn Bench(
    Props {
        instance,
        plan,
        on_plan,
        solved,
    }: &Props,
) -> Html {
    let aspect = use_state_eq(|| View::default().aspect);
    let selected = use_state_eq(|| None::<usize>);
    let in_hand = use_state_eq(|| None::<Drag>);
    let settled = use_memo(
        (
            instance.clone(),
            [plan, solved].map(|one| one.clone().map(Same)),
            *aspect,
        ),
        |_| Layout::new(instance, plan.clone(), solved.as_deref(), *aspect),
    );
    let (layout, piece) = match in_hand.filter(|drag| settled.holds(drag.placement)) {
        Some(drag) => {
            let (layout, piece) = settled.during(&drag, solved.as_deref(), *aspect);
            (Rc::new(layout), piece)
        }
        None => (
            settled.clone(),
            selected.filter(|&piece| settled.holds(piece)),
        ),
    };

    let commit = use_callback(
        (settled.clone(), selected.setter(), on_plan.clone()),
        |(placements, piece): Moved, (settled, selected, on_plan)| {
            selected.set(piece);
            if placements != settled.plan.placements() {
                on_plan.emit(settled.with(placements));
            }
        },
    );
    // It stays the same through a drag, so the tray is not drawn again.
    let on_add = use_callback(
        (settled.clone(), commit.clone()),
        |supply: usize, (settled, commit)| {
            if let Some(flat) = settled.hand.as_flat() {
                commit.emit(flat.added(settled.plan.placements(), &flat.supplies[supply]));
            }
        },
    );
    let command = {
        let (settled, commit) = (settled.clone(), commit.clone());
        Callback::from(move |command: Command| {
            command
                .apply(&settled, piece)
                .into_iter()
                .for_each(|moved| commit.emit(moved))
        })
    };
    let on_drag = {
        let (settled, commit, in_hand, selected) = (
            settled.clone(),
            commit.clone(),
            in_hand.setter(),
            selected.setter(),
        );
        Callback::from(move |drag: Drag| {
            let has_moved = drag.to != drag.from && settled.holds(drag.placement);
            in_hand.set((has_moved && !drag.is_dropped).then_some(drag));
            selected.set(Some(drag.placement));
            if has_moved && drag.is_dropped {
                commit.emit(settled.hand.dragged(
                    settled.plan.placements(),
                    &settled.scene.0,
                    &drag,
                ));
            }
        })
    };
    let onkeydown = {
        let command = command.clone();
        move |event: KeyboardEvent| {
            if let Some(wanted) = Command::of(&event) {
                event.prevent_default();
                command.emit(wanted);
            }
        }
    };
    let on_aspect = use_callback(aspect.setter(), |ratio, aspect| aspect.set(ratio));

    let (hand, placements) = (&layout.hand, layout.plan.placements());
    let verdict = layout.verdict();
    let source = solved.clone().filter(|solved| solved.status.has_plan());
    let copy_solver = source.clone().map(|solved| {
        let instance = instance.clone();
        on_plan.reform(move |_: MouseEvent| {
            Rc::new(plan_of(
                &instance,
                Some(&solved),
                solved.placements().to_vec(),
            ))
        })
    });
    let start_over = {
        let settled = settled.clone();
        commit.reform(move |_| (settled.hand.opening(settled.plan.placements()), None))
    };
    html! {
        <div class="bench" {onkeydown}>
            <div class="bench-head">
                <p class="sentence" aria-live="polite">{&verdict}</p>
                {score(&layout, solved.as_deref())}
            </div>
            <Picture scene={layout.scene.clone()} label={verdict.clone()} marked={Vec::from_iter(piece)}
                broken={hand.pieces_of(placements, layout.shown.broken())} without_keys=true {on_drag} {on_aspect} />
            <Tray layout={settled.clone()} {on_add} />
            {piece_tools(&layout, piece, &command)}
            <div class="controls">
                <button type="button" class="small" onclick={start_over}>{say!("Start over", "Recomeçar")}</button>
                if let Some(onclick) = copy_solver {
                    <button type="button" class="small" {onclick}>{say!("Start from the solver's plan", "Partir do plano do resolvedor")}</button>
                }
                <span class="hint keys">{match hand.as_flat() {
                    Some(_) => say!(
                        "Arrows move (finely with Shift), R turns, Delete removes, N and P select.",
                        "As setas movem (pouco, com Shift), R gira, Delete remove, N e P selecionam."
                    ),
                    None => say!("Arrows move a layer, and N and P select one.", "As setas movem uma camada; N e P selecionam."),
                }}</span>
            </div>
            // The list waits for the drop, or the page would change its height under the pointer.
            if settled.shown.violations.len() > 1 {
                {answer::violations(&settled.shown)}
            }
        </div>
    }
}

fn score(layout: &Layout, solved: Option<&Solution>) -> Html {
    let value = |solution: &Solution| match (layout.shown.instance.goal(), solution.status) {
        (_, Status::Infeasible) => Some(say!("impossible", "impossível")),
        (Goal::Fit, status) => status.has_plan().then(|| say!("fits", "cabe")),
        _ => solution.objective.map(|objective| objective.to_string()),
    };
    let mut figures = vec![(say!("Yours", "Você"), value(&layout.shown.solution))];
    figures.extend(solved.map(|solved| (say!("Solver", "Resolvedor"), value(solved))));
    figures.extend(
        solved
            .and_then(|solved| solved.bound)
            .map(|bound| (say!("Bound", "Limitante"), Some(bound.to_string()))),
    );
    html! {
        <dl class="score">
            for (label, value) in figures {
                <div><dt>{label}</dt><dd>{value.unwrap_or_else(|| "–".to_owned())}</dd></div>
            }
        </dl>
    }
}

fn piece_tools(layout: &Layout, piece: Option<usize>, command: &Callback<Command>) -> Html {
    let (hand, placements) = (&layout.hand, layout.plan.placements());
    let press = |wanted: Command| command.reform(move |()| wanted);
    let words = piece.map_or_else(
        || say!("Nothing selected", "Nada selecionado"),
        |piece| hand.describe(placements, piece),
    );
    let has_pieces = hand.pieces(placements) > 0;
    html! {
        <div class="piece">
            {icon_button(Icon::Back, say!("Select the previous one", "Selecionar a anterior"), has_pieces, press(Command::Select(-1)))}
            {icon_button(Icon::Forward, say!("Select the next one", "Selecionar a próxima"), has_pieces, press(Command::Select(1)))}
            <span class="figures" aria-live="polite">{words}</span>
            if let Some(flat) = hand.as_flat() {
                <button type="button" disabled={!piece.is_some_and(|piece| flat.can_turn(&placements[piece]))} onclick={command.reform(|_| Command::Turn)}>
                    {Icon::Redo.html()}{say!("Turn", "Girar")}
                </button>
                {icon_button(Icon::Bin, say!("Remove", "Remover"), piece.is_some(), press(Command::Remove))}
            }
        </div>
    }
}
