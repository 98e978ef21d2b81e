use super::*;
use serde_json::json;

fn opened_at(link: Result<Link, Error>) -> State {
    let first = json!({"format": 1, "problem": "pallet", "pallet": {"length": 40, "width": 30}, "box": {"length": 7, "width": 4}});
    State::new(Instance::from_document(first).unwrap(), link)
}

fn fresh() -> State {
    opened_at(Ok(Link::default()))
}

fn set(state: &mut State, place: &str, value: Value) {
    state.apply(Action::Set(place.to_owned(), value));
}

#[test]
fn keystrokes_in_one_field_undo_together() {
    let mut state = fresh();
    let first = state.work.clone();
    set(&mut state, "box.length", json!(1));
    set(&mut state, "box.length", json!(12));
    set(&mut state, "box.width", json!(5));
    state.apply(Action::Undo);
    assert_eq!(state.work.document["box"]["length"], 12);
    state.apply(Action::Undo);
    assert_eq!(state.work, first);
    assert!(!state.can_undo());
    state.apply(Action::Redo);
    assert_eq!(state.work.document["box"]["length"], 12);
}

#[test]
fn a_wrong_value_is_kept_and_travels_in_the_link() {
    let mut state = fresh();
    set(&mut state, "box.length", json!("12o"));
    let opened = opened_at(Link::parse(&state.link().to_fragment()));
    assert_eq!(opened.work.document, state.work.document);
    assert_eq!(opened.instance.unwrap_err().causes[0].place, "box.length");
}

#[test]
fn a_broken_link_leaves_the_work_alone() {
    let mut state = fresh();
    set(&mut state, "box.length", json!(9));
    let work = state.work.clone();
    state.apply(Action::Follow(Link::parse("i=1.abc")));
    assert!(state.broken_link.is_some());
    state.apply(Action::Follow(Ok(Link {
        instance: json!({"problem": "ship"}),
        ..Link::default()
    })));
    assert!(state.broken_link.is_some());
    assert_eq!(state.work, work);
}

#[test]
fn an_edit_drops_the_carried_plan_and_undo_brings_it_back() {
    let mut state = fresh();
    let plan = state.instance.as_ref().unwrap().unsolved("auto");
    state.apply(Action::SetPlan(Some(Rc::new(plan))));
    set(&mut state, "box.length", json!(9));
    assert_eq!(state.work.plan, None);
    state.apply(Action::Undo);
    assert!(state.work.plan.is_some());
}
