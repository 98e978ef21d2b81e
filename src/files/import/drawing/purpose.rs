//! What a layer's name says that it is for, in the words of CAD programs and workshops.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// The outsides of parts, or all that is cut.
    Outlines,
    Holes,
    Marks,
    Annotation,
    /// A page's border, if it lies around other outlines. A part may be called "frame" too.
    Border,
    /// The material, if it lies around other outlines.
    Sheet,
}

/// The first of these that a name holds decides, so `POCKET_CUT` is a mark and `INNER_CUT` a hole.
const WORDS: [(Purpose, &str); 6] = [
    (
        Purpose::Annotation,
        "defpoints dim dimension annotation anno note title titleblock viewport vport construction \
         guide hatch cota legenda carimbo hachura bemassung schriftfeld",
    ),
    (
        Purpose::Marks,
        "mark marking etch etching engrave engraving engraved score scoring scribe raster kiss crease \
         bend bending bendline fold tangent roll pocket counterbore cbore countersink csink groove \
         dado rebate rabbet chamfer center centre centerline centreline centermark hidden text label \
         gravação gravacao gravar marcação marcacao dobra vinco rebaixo eixo texto gravur biegelinie",
    ),
    (
        Purpose::Border,
        "border frame page paper margin borda moldura margem quadro folha rahmen cadre marco",
    ),
    (Purpose::Sheet, "sheet stock material chapa"),
    (
        Purpose::Holes,
        "hole inner interior inside internal through thru drill cutout slot furo furação furacao \
         interno recorte innen bohrung",
    ),
    (
        Purpose::Outlines,
        "cut cutting outer outside exterior external outline contour profile part corte contorno \
         externo perfil peça peca aussen kontur",
    ),
];

/// Words that add nothing to the others.
const FILLERS: &str = "line layer iv am up down top bottom front back extent arc tool block drawing \
    depth deep mm in a iso ansi din laser vector and de da do linha camada";

/// A name with any other word, such as `CENTER_PANEL`, may be that of a part, and tells nothing.
pub fn of(name: &str) -> Option<Purpose> {
    let is_among = |list: &str, word: &str| {
        (list.split_whitespace())
            .any(|known| known == word || Some(known) == word.strip_suffix('s'))
    };
    let rank = |word: &str| WORDS.iter().position(|(_, list)| is_among(list, word));
    let words = words(name);
    let ranks: Option<Vec<usize>> = words
        .iter()
        .filter(|word| !is_among(FILLERS, word))
        .map(|word| rank(word))
        .collect();
    Some(WORDS[ranks?.into_iter().min()?].0)
}

/// In lower case. `BendLines2` has two.
fn words(name: &str) -> Vec<String> {
    let (mut spaced, mut previous) = (String::new(), ' ');
    for letter in name.chars() {
        if !letter.is_alphabetic() || (previous.is_lowercase() && letter.is_uppercase()) {
            spaced.push(' ');
        }
        spaced.extend(letter.to_lowercase().filter(|_| letter.is_alphabetic()));
        previous = letter;
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}
