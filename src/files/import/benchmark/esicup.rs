//! ESICUP's nesting XML. Pieces name their polygons, which lie among no-fit polygons that we do not need.

use super::{one_size, real, ring, shaped_bin, upright_rectangle};
use crate::document::{Error, Text};
use crate::files::import::drawing::Allowance;
use crate::files::import::{Cargo, Draft, Reading, Source, excerpt, number};
use crate::show::scene::Point;
use roxmltree::{Document, Node};
use serde_json::{Value, json};
use std::collections::BTreeMap;

struct Polygons<'a> {
    by_id: BTreeMap<&'a str, Node<'a, 'a>>,
    /// -1 where the file's y points down.
    up: f64,
    allowance: Allowance,
}

pub fn esicup(tree: &Document, name: &str, reading: &mut Reading) -> Result<Draft, Error> {
    reading.account.format = Some(text!("ESICUP XML", "XML do ESICUP"));
    let target = reading.target_for(Source::Polygons)?;
    let root = tree.root_element();
    let words = |name| {
        children(root, name)
            .next()
            .and_then(|node| node.text())
            .map(str::trim)
    };
    let downwards = words("coordinatesOrigin").is_some_and(|origin| origin.starts_with("up"));
    let polygons = children(root, "polygons").flat_map(|list| children(list, "polygon"));
    let mut polygons = Polygons {
        by_id: polygons
            .filter_map(|node| Some((node.attribute("id")?, node)))
            .collect(),
        up: if downwards { -1.0 } else { 1.0 },
        allowance: Allowance::default(),
    };
    if downwards {
        reading.account.note(text!(
            "The file's y points down and ours up, so y and the angles changed sign: the pieces look as drawn.",
            "No arquivo o y aponta para baixo e aqui para cima; y e os ângulos trocaram de sinal, e as peças ficam como no desenho."
        ));
    }
    let pieces = |list| {
        children(root, "problem")
            .flat_map(move |problem| children(problem, list))
            .flat_map(|list| children(list, "piece"))
    };
    let items: Vec<Value> = pieces("lot")
        .map(|piece| polygons.item(piece))
        .collect::<Result<_, _>>()?;
    if items.is_empty() {
        return Err(Error::whole(text!(
            "the file has no <piece> in its <lot>: get the whole file",
            "o arquivo não tem nenhuma <piece> em <lot>: obtenha o arquivo inteiro"
        )));
    }
    let name = words("name").unwrap_or(name);
    let mut draft = Draft::of_benchmark(target, name, Cargo::Polygons(items), reading);
    let board = |piece: Node| {
        let plain = children(piece, "component").count() == 1;
        let size = if plain {
            upright_rectangle(&polygons.outline(piece)?)
        } else {
            None
        };
        size.ok_or_else(|| shaped_bin(id(piece)))
    };
    draft.sides = one_size(pieces("boards").map(board).collect(), reading)?;
    if ["nfps", "ifps", "solutions"]
        .iter()
        .any(|name| children(root, name).next().is_some())
    {
        reading.account.skip(text!(
            "no-fit polygons and stored solutions",
            "os polígonos de obstrução e as soluções guardadas"
        ));
    }
    Ok(draft)
}

/// By local name, as the sets use two namespaces.
fn children<'a>(node: Node<'a, 'a>, name: &'static str) -> impl Iterator<Item = Node<'a, 'a>> {
    node.children()
        .filter(move |child| child.tag_name().name() == name)
}

fn id<'a>(piece: Node<'a, 'a>) -> &'a str {
    piece.attribute("id").unwrap_or("?")
}

fn attribute(node: Node, name: &str, default: Option<f64>) -> Result<f64, Error> {
    match (node.attribute(name), default) {
        (None, Some(default)) => Ok(default),
        // Finding a line takes a pass over the text, so only an error pays for it.
        (word, _) => real(word.unwrap_or_default(), 0).or_else(|_| {
            real(
                word.unwrap_or_default(),
                node.document().text_pos_at(node.range().start).row as usize,
            )
        }),
    }
}

impl Polygons<'_> {
    fn item(&mut self, piece: Node) -> Result<Value, Error> {
        let mut item = json!({"id": id(piece), "polygon": ring(self.outline(piece)?), "quantity": number(attribute(piece, "quantity", Some(1.0))?)});
        let mut angles = Vec::new();
        for turn in children(piece, "orientation")
            .flat_map(|list| list.children())
            .filter(Node::is_element)
        {
            let ends = Vec::from_iter(
                turn.attributes()
                    .filter_map(|end| end.value().trim().parse::<f64>().ok()),
            );
            // A range that goes all the way round.
            if matches!(ends[..], [from, to] if (to - from).abs() >= 359.0)
                && turn.tag_name().name() != "enumeration"
            {
                item["rotations"] = json!("any");
                return Ok(item);
            } else if turn.tag_name().name() != "enumeration" {
                return Err(refuse(
                    piece,
                    text!(
                        "has a range of angles: list each as an <enumeration>",
                        "tem um intervalo de ângulos: liste cada um como <enumeration>"
                    ),
                ));
            }
            angles.push((attribute(turn, "angle", None)? * self.up).rem_euclid(360.0));
        }
        if !angles.is_empty() {
            angles.sort_by(f64::total_cmp);
            item["rotations"] = angles.into_iter().map(number).collect();
        }
        Ok(item)
    }

    fn outline(&mut self, piece: Node) -> Result<Vec<Point>, Error> {
        let [component] = children(piece, "component").collect::<Vec<_>>()[..] else {
            return Err(refuse(
                piece,
                text!(
                    "is not made of exactly one <component>: merge its polygons into one",
                    "não é feita de exatamente um <component>: junte os polígonos em um só"
                ),
            ));
        };
        let name = component.attribute("idPolygon").unwrap_or_default();
        let polygon = self.by_id.get(name).ok_or_else(|| {
            let name = excerpt(name);
            refuse(
                piece,
                text!(
                    "uses the polygon \"{name}\", which the file lacks: add it",
                    "usa o polígono \"{name}\", que falta no arquivo: acrescente-o"
                ),
            )
        })?;
        let (x, y) = (
            attribute(component, "xOffset", Some(0.0))?,
            attribute(component, "yOffset", Some(0.0))?,
        );
        let corner = |segment| {
            self.allowance.spend(1)?;
            Ok([
                attribute(segment, "x0", None)? + x,
                (attribute(segment, "y0", None)? + y) * self.up,
            ])
        };
        children(*polygon, "lines")
            .flat_map(|lines| children(lines, "segment"))
            .map(corner)
            .collect()
    }
}

fn refuse(piece: Node, rest: Text) -> Error {
    let id = excerpt(id(piece));
    Error::whole(Text::join(
        &[text!("piece \"{id}\"", "a peça \"{id}\""), rest],
        " ",
    ))
}
