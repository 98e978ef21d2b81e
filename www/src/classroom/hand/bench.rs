//! The bench: the user's plan, the checker's answer to it, and the score beside the solver's.

use super::{Flat, Hand, Moved, Supply, hand_for, plan_of};
use crate::browser::happened_in;
use crate::components::{Icon, answer, icon_button, pager, rows_of_page};
use crate::language::{capitalised, say};
use crate::picture::{Drag, Drawn, Picture};
use crate::state::{Same, Shown};
use estiva::frame::Goal;
use estiva::scene::{Extent, Ink, Point, Theme, View};
use estiva::{Instance, Solution, Status};
use serde_json::Value;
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

/// A plan with all that is worked out from it.
struct Layout {
    instance: Instance,
    plan: Rc<Solution>,
    hand: Box<dyn Hand>,
    shown: Shown,
    scene: Drawn,
    /// The copies that are still to be placed.
    left: usize,
    is_untouched: bool,
}

impl Layout {
    fn new(
        instance: &Instance,
        plan: Option<Rc<Solution>>,
        solved: Option<&Solution>,
        aspect: f64,
    ) -> Self {
        let like = plan.as_deref().or(solved);
        let hand = hand_for(instance, like);
        // A link may carry placements that are not even objects.
        let plan = plan.filter(|plan| plan.placements().iter().all(Value::is_object));
        let is_untouched = plan.is_none();
        let plan = plan.unwrap_or_else(|| {
            Rc::new(plan_of(
                instance,
                solved,
                hand.opening(solved.map_or(&[], Solution::placements)),
            ))
        });
        let mut shown = Shown::checked(instance, &plan, solved);
        let left = hand.as_flat().map_or(0, |flat| {
            flat.left(plan.placements()).into_iter().flatten().sum()
        });
        // The tray says what is missing; that is no fault yet.
        shown
            .violations
            .retain(|violation| left == 0 || violation.rule != "demand");
        let scene = hand
            .draw(
                &shown,
                &View {
                    aspect,
                    ..View::default()
                },
            )
            .into();
        Self {
            instance: instance.clone(),
            plan,
            hand,
            shown,
            scene,
            left,
            is_untouched,
        }
    }

    fn with(&self, placements: Vec<Value>) -> Rc<Solution> {
        Rc::new(plan_of(&self.instance, Some(&self.plan), placements))
    }

    fn verdict(&self) -> String {
        let (left, pieces) = (self.left, self.hand.pieces(self.plan.placements()));
        match self.hand.as_flat() {
            Some(_) if pieces == 0 => say!(
                "Add a piece, then drag it into place",
                "Adicione uma peça e arraste-a para o lugar"
            ),
            None if pieces == 0 => say!(
                "Waiting for the solver to form the layers…",
                "Aguardando o resolvedor formar as camadas…"
            ),
            None if self.is_untouched && !self.shown.violations.is_empty() => say!(
                "The layers are shuffled: drag them until no rule is broken",
                "As camadas estão embaralhadas: arraste-as até nenhuma regra ser violada"
            ),
            _ if self.shown.violations.is_empty() && left > 0 => say!(
                "No rule broken so far; {left} to go",
                "Nenhuma regra violada até aqui; a colocar: {left}"
            ),
            _ if self.shown.violations.len() == 1 => {
                capitalised(&say(&self.shown.violations[0].message))
            }
            _ => answer::headline(&self.shown, &Default::default()),
        }
    }
}

#[derive(Clone, Copy)]
enum Command {
    Select(isize),
    Nudge(Point, bool),
    Turn,
    Remove,
    Add(usize),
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
            (Self::Add(supply), _) => hand
                .as_flat()
                .map(|flat| flat.added(placements, &flat.supplies[supply]))?,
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
    let holds =
        |layout: &Layout, piece: usize| piece < layout.hand.pieces(layout.plan.placements());
    // While a piece is in hand, the checker judges the plan as it would be if it were let go there.
    let (layout, piece) = match in_hand.filter(|drag| holds(&settled, drag.placement)) {
        Some(drag) => {
            let (placements, piece) =
                settled
                    .hand
                    .dragged(settled.plan.placements(), &settled.scene.0, &drag);
            let mut layout = Layout::new(
                instance,
                Some(settled.with(placements)),
                solved.as_deref(),
                *aspect,
            );
            layout.scene = layout.scene.within(settled.scene.0.extent);
            (Rc::new(layout), piece)
        }
        None => (
            settled.clone(),
            selected.filter(|&piece| holds(&settled, piece)),
        ),
    };

    let commit = {
        let (settled, selected, on_plan) = (settled.clone(), selected.setter(), on_plan.clone());
        Callback::from(move |(placements, piece): Moved| {
            selected.set(piece);
            if placements != settled.plan.placements() {
                on_plan.emit(settled.with(placements));
            }
        })
    };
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
            let has_moved = drag.to != drag.from && holds(&settled, drag.placement);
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
    let tray_page = use_state(|| 0);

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
            {hand.as_flat().map(|flat| tray(flat, placements, &tray_page, &command))}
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
            if layout.shown.violations.len() > 1 {
                {answer::violations(&layout.shown)}
            }
        </div>
    }
}

fn score(layout: &Layout, solved: Option<&Solution>) -> Html {
    let value = |solution: &Solution| match (layout.instance.goal(), solution.status) {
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

fn tray(
    flat: &Flat,
    placements: &[Value],
    page: &UseStateHandle<usize>,
    command: &Callback<Command>,
) -> Html {
    let left = flat.left(placements);
    let button = |index: usize| {
        let supply = &flat.supplies[index];
        let (name, left) = (
            supply
                .id
                .clone()
                .unwrap_or_else(|| say!("a box", "uma caixa")),
            left[index],
        );
        let onclick = (left != Some(0)).then(|| command.reform(move |_| Command::Add(index)));
        html! {
            <button type="button" aria-disabled={(left == Some(0)).then_some("true")} {onclick}>
                {thumbnail(supply)}
                {say!("Add {name}", "Pôr {name}")}
                if let Some(left) = left.filter(|&left| left > 1) {
                    <small>{format!("× {left}")}</small>
                }
            </button>
        }
    };
    html! { <div class="tray">{for rows_of_page(**page, flat.supplies.len()).map(button)}{pager(page, flat.supplies.len())}</div> }
}

fn thumbnail(supply: &Supply) -> Html {
    let Extent {
        x,
        y,
        width,
        height,
    } = Extent::around(supply.outline.iter().copied());
    let some = supply
        .outline
        .iter()
        .step_by(supply.outline.len().div_ceil(64).max(1));
    let points: String = some
        .map(|[u, v]| format!("{},{} ", u - x, y + height - v))
        .collect();
    let fill = Ink::Series(supply.series).colour(Theme::Light).to_string();
    html! { <svg viewBox={format!("0 0 {width} {height}")} aria-hidden="true"><polygon {points} {fill} /></svg> }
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
