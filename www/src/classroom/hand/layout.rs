//! A plan on the bench, with all that is worked out from it.

use super::{Hand, hand_for, plan_of};
use crate::components::answer;
use crate::language::{capitalised, say};
use crate::picture::{Drag, Drawn};
use crate::state::Shown;
use estiva::internal::show::scene::View;
use estiva::{Instance, Solution};
use serde_json::Value;
use std::rc::Rc;

pub struct Layout {
    pub plan: Rc<Solution>,
    pub hand: Rc<dyn Hand>,
    pub shown: Shown,
    pub scene: Drawn,
    /// The copies that are still to be placed.
    left: usize,
    is_untouched: bool,
}

impl Layout {
    pub fn new(
        instance: &Instance,
        plan: Option<Rc<Solution>>,
        solved: Option<&Solution>,
        aspect: f64,
    ) -> Self {
        let hand: Rc<dyn Hand> = hand_for(instance, plan.as_deref().or(solved)).into();
        // A link may carry placements that are not even objects.
        let plan = plan.filter(|plan| plan.placements().iter().all(Value::is_object));
        let is_untouched = plan.is_none();
        let plan = plan.unwrap_or_else(|| {
            let opening = hand.opening(solved.map_or(&[], Solution::placements));
            Rc::new(plan_of(instance, solved, opening))
        });
        Self {
            is_untouched,
            ..Self::judged(instance, hand, plan, solved, aspect)
        }
    }

    /// As it would be if the piece in hand were let go there, and that piece.
    pub fn during(
        &self,
        drag: &Drag,
        solved: Option<&Solution>,
        aspect: f64,
    ) -> (Self, Option<usize>) {
        let (placements, piece) = (self.hand).dragged(self.plan.placements(), &self.scene.0, drag);
        let (hand, plan) = (self.hand.clone(), self.with(placements));
        let mut layout = Self::judged(&self.shown.instance, hand, plan, solved, aspect);
        layout.scene = layout.scene.within(self.scene.0.extent);
        (layout, piece)
    }

    fn judged(
        instance: &Instance,
        hand: Rc<dyn Hand>,
        plan: Rc<Solution>,
        solved: Option<&Solution>,
        aspect: f64,
    ) -> Self {
        let mut shown = Shown::checked(instance, &plan, solved);
        let left = hand.as_flat().map_or(0, |flat| {
            flat.left(plan.placements()).into_iter().flatten().sum()
        });
        // The tray says what is missing; that is no fault yet.
        (shown.violations).retain(|violation| left == 0 || violation.rule != "demand");
        let view = View {
            aspect,
            ..View::default()
        };
        Self {
            scene: hand.draw(&shown, &view).into(),
            plan,
            hand,
            shown,
            left,
            is_untouched: false,
        }
    }

    pub fn with(&self, placements: Vec<Value>) -> Rc<Solution> {
        Rc::new(plan_of(&self.shown.instance, Some(&self.plan), placements))
    }

    pub fn holds(&self, piece: usize) -> bool {
        piece < self.hand.pieces(self.plan.placements())
    }

    pub fn verdict(&self) -> String {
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
            _ => match &self.shown.violations[..] {
                [] => answer::headline(&self.shown, &Default::default()),
                [only] => capitalised(&say(&only.message)),
                [first, others @ ..] => {
                    let (first, more) = (capitalised(&say(&first.message)), others.len());
                    say!("{first} (and {more} more)", "{first} (e mais {more})")
                }
            },
        }
    }
}

impl PartialEq for Layout {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}
