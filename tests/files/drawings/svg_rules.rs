//! What the SVG specification says is painted, and the pixels of each program.

use super::*;

const INKSCAPE: &str = r#"xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape""#;

fn painted(body: &str) -> (String, String) {
    reading(svg(MILLIMETRES, body), &sheet())
}

#[test]
fn a_pixel_has_the_size_that_its_program_gives_it() {
    let plate = |per_inch: f64| {
        format!(
            r#"<rect width="{}" height="{}"/>"#,
            per_inch / 0.254,
            per_inch / 0.508
        )
    };
    let inkscape = |version: &str| format!(r#"{INKSCAPE} inkscape:version="{version}""#);
    for drawing in [
        svg(&inkscape("0.48.1 r9760"), &plate(90.0)),
        svg(
            &(inkscape("0.91 r13725") + r#" width="210mm" height="297mm""#),
            &plate(90.0),
        ),
        svg(&format!("{} {MILLIMETRES}", inkscape("0.91")), &plate(25.4)),
        svg(&inkscape("0.92.4"), &plate(96.0)),
        svg(&inkscape("1.3"), &plate(96.0)),
        "<!-- Generator: Adobe Illustrator 24.0.0 -->".to_owned()
            + &svg(r#"viewBox="0 0 595 842""#, &plate(72.0)),
        svg(r#"data-name="Layer 1" viewBox="0 0 595 842""#, &plate(72.0)),
    ] {
        assert_eq!(reading(&*drawing, &sheet()).0, "100x50", "{drawing}");
    }
}

#[test]
fn what_paints_nothing_is_left_out_by_name() {
    for hiding in [
        "display='none'",
        "visibility='hidden'",
        "opacity='0'",
        "fill='none'",
        "fill-opacity='0'",
        "fill='transparent'",
    ] {
        let (found, warnings) = painted(&format!(
            "<rect width='9' height='9'/><rect id='lid' x='20' width='5' height='5' {hiding}/><g {hiding}><circle cx='50' r='4'/></g>"
        ));
        assert_eq!(found, "9x9", "{hiding}");
        assert_has(&warnings, "\"lid\"");
    }
    let unpainted = svg(MILLIMETRES, "<rect width='9' height='9' fill='none'/>");
    assert_eq!(
        reading(unpainted, &setting("hidden", Operation::Cut)).0,
        "9x9"
    );
}

#[test]
fn a_filled_path_is_what_its_fill_rule_paints() {
    for (path, right) in [
        ("d='M0 0H80V80H0Z M20 20H60V60H20Z'", "80x80"),
        ("d='M0 0H80V80H0Z M20 20V60H60V20Z'", "80x80 with 1"),
        (
            "d='M0 0H80V80H0Z M20 20H60V60H20Z' fill-rule='evenodd'",
            "80x80 with 1",
        ),
        ("d='M0 30H90V50H0Z M35 0H55V80H35Z'", "90x80"),
        ("d='M50 0L79 90L2 35H98L21 90Z'", "96x90"),
        ("d='M0 0H80V40H0'", "80x40"),
        ("d='M0 0H80V40H0' stroke='red'", "80x40"),
    ] {
        assert_eq!(painted(&format!("<path {path}/>")).0, right, "{path}");
    }
    let cross = part(
        svg(MILLIMETRES, "<path d='M0 30H90V50H0Z M35 0H55V80H35Z'/>"),
        &sheet(),
    );
    assert_eq!(area(&cross["polygon"]), 3000.0);
}

#[test]
fn lines_with_a_transparent_or_forgotten_fill_are_cutting_lines() {
    let washer = "<g fill='transparent' stroke='black'><circle r='20'/><circle r='8'/></g>";
    assert_eq!(painted(washer).0, "40x40 with 1");
    let halves = "<g stroke='red'><path d='M0 0H80V40'/><path d='M0 0V40H80'/></g>";
    assert_eq!(painted(halves).0, "80x40");
}

#[test]
fn a_speck_is_listed_and_is_no_part() {
    let body = "<rect width='50' height='50'/><polygon points='60,0 60.06,0 60.06,0.003'/>";
    let (found, warnings) = reading(svg(MILLIMETRES, body), &container("15000x3000"));
    assert_eq!(found, "50x50");
    assert_has(&warnings, "a speck");
}

#[test]
fn a_white_background_and_an_engraving_layer_are_no_parts() {
    assert_eq!(
        painted("<rect width='200' height='200' fill='white'/><circle cx='50' cy='50' r='20'/>").0,
        "40x40"
    );
    let layered = "<g id='a' inkscape:groupmode='layer' inkscape:label='Engrave'><circle cx='20' cy='20' r='5'/></g><rect width='80' height='80'/>";
    let attributes = format!("{INKSCAPE} {MILLIMETRES} fill='none' stroke='red'");
    assert_eq!(
        reading(svg(&attributes, layered), &sheet()),
        ("80x80".into(), String::new())
    );
}
