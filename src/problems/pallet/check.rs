//! The rules of a layer: `up`, `alternate`, `outside`, `overlap` and `gap`. They share no code with the searches.

use super::Pallet;
use super::plan::{Alternate, Figures, Placement, Plan, SideUp};
use crate::document::{Decimal, Violation};
use crate::problems::common::{Area, overlapping_pairs};
use crate::search::{Goal, Problem, Verdict};

impl Problem for Pallet {
    const NAME: &'static str = "pallet";

    type Plan = Plan;
    type Figures = Figures;
    type Restriction = SideUp;

    fn goal(&self) -> Goal {
        Goal::Most
    }

    fn check(&self, plan: &Plan) -> Verdict<Figures> {
        let (up, count) = (plan.side_up(), plan.placements.len());
        let layers = self.layers(up, count).allowed();
        let figures = Figures {
            layers,
            total: layers.map(|_| self.total(up, count)),
        };
        let objective = Some(Decimal::whole(count as i64));
        Verdict {
            penalty: -self.ranked_total(up, count).unwrap_or(0) as f64,
            tie_break: plan.groups(self).len() as f64,
            ..Verdict::new(violations(self, plan), objective, figures)
        }
    }

    fn covers(&self, restriction: &SideUp, plan: &Plan) -> bool {
        plan.side_up() == restriction.up
    }
}

fn violations(pallet: &Pallet, plan: &Plan) -> Vec<Violation> {
    let up = plan.side_up();
    let mut violations = Vec::new();
    let mut broken = |rule, placements: &[usize], message| {
        violations.push(Violation::new(rule, placements, message));
    };
    if !pallet.ups().contains(&up) {
        let message = text!(
            "the boxes are tipped on a side, but the instance does not set box.any_side_up",
            "as caixas estão tombadas, mas a instância não define box.any_side_up"
        );
        broken("up", &[], message);
    }
    if plan.alternate == Some(Alternate::QuarterTurn) && pallet.length != pallet.width {
        let message = text!(
            "every second layer takes a quarter turn, but the pallet is not square",
            "as camadas alternadas giram um quarto de volta, mas o palete não é quadrado"
        );
        broken("alternate", &[], message);
    }

    let stance = pallet.stance(up);
    let areas = |margin: Decimal| -> Vec<Area> {
        let area = |placement: &Placement| {
            let [along_x, along_y] = stance.extents(placement.rotated);
            Area::new(placement.x, placement.y, along_x + margin, along_y + margin)
        };
        plan.placements.iter().map(area).collect()
    };
    let boxes = areas(Decimal::ZERO);
    let overhang = pallet.overhang;
    for (index, area) in boxes.iter().enumerate() {
        let beyond = (-area.left)
            .max(-area.bottom)
            .max(area.right - pallet.length)
            .max(area.top - pallet.width);
        if beyond > overhang {
            let (number, excess) = (index + 1, beyond - overhang);
            broken(
                "outside",
                &[index],
                text!(
                    "box {number} sticks out by {excess} too much",
                    "a caixa {number} avança {excess} além do permitido"
                ),
            );
        }
    }
    for pair in overlapping_pairs(&boxes) {
        let [one, other] = pair.map(|index| index + 1);
        broken(
            "overlap",
            &pair,
            text!(
                "boxes {one} and {other} overlap",
                "as caixas {one} e {other} se sobrepõem"
            ),
        );
    }
    let gap = pallet.gap;
    if gap > Decimal::ZERO {
        for pair in overlapping_pairs(&areas(gap))
            .into_iter()
            .filter(|pair| !boxes[pair[0]].overlaps(&boxes[pair[1]]))
        {
            let [one, other] = pair.map(|index| index + 1);
            let message = text!(
                "boxes {one} and {other} are less than {gap} apart",
                "as caixas {one} e {other} estão a menos de {gap} uma da outra"
            );
            broken("gap", &pair, message);
        }
    }
    violations
}
