//! A picture as SVG. It has attributes only and no styles, so it also stands inside a page whose policy
//! forbids those.

use super::escape;
use super::marks::{DASHES, Mark, Path, Picture, Words};

/// `tips` adds what each shape says on hover.
pub fn write(picture: &Picture, title: &str, tips: bool) -> String {
    let ([width, height], title) = (picture.size, escape(title));
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" role=\"img\" \
         font-family=\"Inter, Helvetica, Arial, sans-serif\" fill-rule=\"evenodd\" stroke-linejoin=\"round\">\n\
         <title>{title}</title>\n<rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n"
    );
    svg.extend(picture.marks.iter().map(|mark| match mark {
        Mark::Path(mark) => path(mark, tips),
        Mark::Words(mark) => words(mark),
    }));
    svg + "</svg>\n"
}

fn short(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}

fn path(path: &Path, tips: bool) -> String {
    let line = |points: &Vec<[f64; 2]>| {
        let points: Vec<String> = points
            .iter()
            .map(|&[x, y]| format!("{} {}", short(x), short(y)))
            .collect();
        format!(
            "M{}{}",
            points.join(" "),
            if path.closed { "Z" } else { "" }
        )
    };
    let data: String = path
        .lines
        .iter()
        .filter(|points| !points.is_empty())
        .map(line)
        .collect();
    let fill = path
        .fill
        .map_or_else(|| "none".to_owned(), |fill| fill.to_string());
    let mut element = format!("<path d=\"{data}\" fill=\"{fill}\"");
    element.extend(
        path.stroke
            .map(|(colour, width)| format!(" stroke=\"{colour}\" stroke-width=\"{width}\"")),
    );
    element.extend(
        path.dashed
            .then(|| format!(" stroke-dasharray=\"{} {}\"", DASHES[0], DASHES[1])),
    );
    element.extend((path.opacity < 1.0).then(|| format!(" opacity=\"{}\"", short(path.opacity))));
    match path.tip.as_deref().filter(|_| tips) {
        Some(tip) => format!("{element}><title>{}</title></path>\n", escape(tip)),
        None => element + "/>\n",
    }
}

fn words(words: &Words) -> String {
    let ([x, y], Words { size, colour, .. }) = (words.at.map(short), words);
    let anchor = ["start", "middle", "end"][(words.anchor * 2.0) as usize];
    let turn = if words.upright {
        format!(" transform=\"rotate(-90 {x} {y})\"")
    } else {
        String::new()
    };
    format!(
        "<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\" text-anchor=\"{anchor}\" fill=\"{colour}\"{turn}>{}</text>\n",
        escape(&words.text)
    )
}
