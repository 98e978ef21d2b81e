//! The parts that an import has read, as small pictures.

use estiva::internal::show::scene::{Extent, Point};
use serde_json::Value;
use yew::prelude::*;

const MOST_OUTLINES: usize = 24;

pub fn outlines(document: &Value) -> Html {
    let items = document["items"]
        .as_array()
        .into_iter()
        .flatten()
        .filter(|item| item["polygon"].is_array());
    let outline = |item: &Value| {
        let point = |point: &Value| {
            [
                point[0].as_f64().unwrap_or_default(),
                -point[1].as_f64().unwrap_or_default(),
            ]
        };
        let rings = [&item["polygon"]]
            .into_iter()
            .chain(item["holes"].as_array().into_iter().flatten());
        let rings: Vec<Vec<Point>> = rings
            .map(|ring| ring.as_array().into_iter().flatten().map(point).collect())
            .collect();
        let Extent {
            x,
            y,
            width,
            height,
        } = Extent::around(rings[0].iter().copied());
        let trace = |ring: &Vec<Point>| {
            format!(
                "M{}Z",
                ring.iter()
                    .map(|[x, y]| format!("{x} {y} "))
                    .collect::<String>()
            )
        };
        let (id, copies) = (
            item["id"].as_str().unwrap_or_default(),
            item["quantity"].as_u64().filter(|&copies| copies != 1),
        );
        html! {
            <li title={id.to_owned()}>
                <svg viewBox={format!("{x} {y} {width} {height}")} role="img" aria-label={id.to_owned()}><path d={rings.iter().map(trace).collect::<String>()} /></svg>
                {copies.map(|copies| format!("× {copies}"))}
            </li>
        }
    };
    let (shown, more): (Vec<Html>, _) = (
        items.clone().take(MOST_OUTLINES).map(outline).collect(),
        items.count().saturating_sub(MOST_OUTLINES),
    );
    html! {
        if !shown.is_empty() {
            <ul class="outlines">{for shown}{(more > 0).then(|| html! { <li>{format!("+ {more}")}</li> })}</ul>
        }
    }
}
