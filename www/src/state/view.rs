//! The view of the picture, as a link's readable pairs.

use estiva::internal::show::scene::View;
use std::collections::BTreeMap;

const NAMES: [&str; 7] = [
    "view", "overlays", "stop", "loaded", "focus", "yaw", "pitch",
];

/// In the order of [`NAMES`]. Angles are in whole degrees.
fn values(view: &View) -> [String; 7] {
    let degrees = |radians: f64| (radians.to_degrees().round() as i64).rem_euclid(360);
    [
        view.mode.clone(),
        view.toggles.join(","),
        view.delivered.to_string(),
        (view.loaded.map(|loaded| loaded.to_string())).unwrap_or_default(),
        view.focus.clone().unwrap_or_default(),
        degrees(view.yaw).to_string(),
        degrees(view.pitch).to_string(),
    ]
}

/// Leaves out what is the default, to keep the link short.
pub fn view_parameters(view: &View) -> impl Iterator<Item = (String, String)> {
    let pairs = NAMES.into_iter().zip(values(view));
    (pairs.zip(values(&View::default())))
        .filter(|((_, value), default)| value != default)
        .map(|((name, value), _)| (name.to_owned(), value))
}

/// Removes the view's pairs. `None` if there are none.
pub(super) fn take(parameters: &mut BTreeMap<String, String>) -> Option<View> {
    let given = NAMES.map(|name| parameters.remove(name));
    given.iter().flatten().next()?;
    let [mode, overlays, stop, loaded, focus, yaw, pitch] = given;
    let whole = |text: Option<String>| text?.parse::<u32>().ok();
    let angle = |text, most: u32| Some(f64::from(whole(text)?.min(most)).to_radians());
    let toggles = overlays.iter().flat_map(|names| names.split(','));
    let default = View::default();
    Some(View {
        mode: mode.unwrap_or_default(),
        toggles: toggles.map(str::to_owned).collect(),
        delivered: whole(stop).unwrap_or_default(),
        loaded: whole(loaded),
        focus,
        yaw: angle(yaw, 360).unwrap_or(default.yaw),
        pitch: angle(pitch, 90).unwrap_or(default.pitch),
        ..default
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use estiva::internal::document::link::Link;

    #[test]
    fn a_view_comes_back_from_a_link_and_the_default_adds_nothing() {
        let view = View {
            mode: "stack".to_owned(),
            toggles: vec!["forces".to_owned(), "next-layer".to_owned()],
            delivered: 3,
            loaded: Some(0),
            focus: Some("L&1".to_owned()),
            yaw: 200_f64.to_radians(),
            pitch: 0.0,
            ..View::default()
        };
        let link = Link {
            parameters: view_parameters(&view).collect(),
            ..Link::default()
        };
        let mut parameters = Link::parse(&link.to_fragment()).unwrap().parameters;
        assert_eq!(take(&mut parameters), Some(view));
        assert_eq!(take(&mut parameters), None);
        assert_eq!(view_parameters(&View::default()).count(), 0);
    }
}
