//! Random work in two tabs, against a model of what the storage must hold.

use super::*;
use estiva::internal::search::Random;

/// Whether the step changes the work in hand, where the others open something or leave it as it is.
fn step(storage: &Rc<Memory>, state: &mut State, random: &mut Random) -> bool {
    // Few values, so that drafts often pass through each other's content.
    let value = 1 + random.below(3) as u64;
    let drafts = state.drafts.all();
    let some_draft = drafts
        .get(random.below(drafts.len()))
        .map(|draft| draft.id.clone());
    let before = state.work.clone();
    match (random.below(14), some_draft) {
        (0..=2, _) => set(
            state,
            ["box.length", "box.width"][random.below(2)],
            json!(value),
        ),
        (3, _) => state.apply(Action::SetPlan(plan_at(state, value as u32))),
        (4, _) => state.apply(Action::Configure(Settings {
            seed: value,
            ..Settings::default()
        })),
        (5 | 6, _) => state.apply(Action::Undo),
        (7, _) => state.apply(Action::Redo),
        (8, _) => state.apply(Action::Import(pallet(value), None)),
        (9, _) => state.apply(Action::Visit(link_to(pallet(value)))),
        (10, Some(id)) => {
            state.apply(Action::OpenDraft(id.clone()));
            assert_eq!(
                state.work.link(),
                state.drafts.get(&id).unwrap().link().unwrap()
            );
            return false;
        }
        (11, Some(id)) => {
            state.apply(Action::DeleteDraft(id.clone()));
            assert_eq!(state.drafts.all().len(), drafts.len() - 1);
            state.apply(Action::RestoreDraft(id));
            assert_eq!(state.drafts.all(), drafts);
        }
        _ => {
            let draft = state.draft_id().and_then(|id| state.drafts.get(id));
            let expected = draft.map_or_else(|| state.work.link(), |draft| draft.link().unwrap());
            *state = reloaded(storage, state);
            assert_eq!(state.work.link(), expected);
            return false;
        }
    }
    state.work.opening == before.opening && state.work.link() != before.link()
}

#[test]
fn a_draft_changes_only_under_the_hand_of_someone_who_sees_it() {
    let (mut overwrites, mut forks) = (0, 0);
    for seed in 0..12 {
        let (storage, mut random) = (Rc::default(), Random::new(seed));
        let mut tabs = [0, 1].map(|_| tab(&storage, typed(Ok(Link::default()))));
        let mut model: BTreeMap<String, Link> = BTreeMap::new();
        for turn in 0..60 {
            let state = &mut tabs[random.below(2)];
            let (on_screen, own) = (state.work.link(), state.draft_id().map(str::to_owned));
            let is_edit = step(&storage, state, &mut random);

            // An edit is saved at once: in the tab's own draft if that held what the tab showed, or else in a new one.
            let is_own = state.work.edited || state.draft_id().is_some();
            if is_edit && is_own {
                let id = state.draft_id().unwrap().to_owned();
                match own.filter(|own| model[own] == on_screen) {
                    Some(own) => {
                        assert_eq!(id, own, "seed {seed}, turn {turn}");
                        overwrites += 1;
                    }
                    None => {
                        assert!(!model.contains_key(&id), "seed {seed}, turn {turn}");
                        forks += 1;
                    }
                }
                model.insert(id, state.work.link());
            } else if is_own {
                model
                    .entry(state.draft_id().unwrap().to_owned())
                    .or_insert_with(|| state.work.link());
            }
            let entry = |draft: Draft| (draft.id.clone(), draft.link().unwrap());
            let stored: BTreeMap<String, Link> =
                state.drafts.all().into_iter().map(entry).collect();
            assert_eq!(stored, model, "seed {seed}, turn {turn}");
        }
    }
    assert!(overwrites > 100 && forks > 20, "{overwrites} and {forks}");
}
