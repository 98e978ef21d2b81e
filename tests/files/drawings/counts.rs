//! How many times each drawing is wanted.

use super::*;
use estiva::internal::api::import;
use estiva::internal::files::Import;

fn named(names: &[&str], choices: &Choices) -> Import {
    let drawing =
        |(name, side): (&&str, i32)| file(name, dxf(4, "", &rectangle("", [0, 0, side, side])));
    import(
        &names.iter().zip(10..).map(drawing).collect::<Vec<_>>(),
        choices,
    )
}

#[test]
fn a_count_in_a_name_is_offered_and_not_taken() {
    for (name, offered) in [
        ("bracket_QTY-4.dxf", Some(4)),
        ("suporte 3mm qtd12.dxf", Some(12)),
        ("lid (6 pcs).dxf", Some(6)),
        ("lid_x2.dxf", Some(2)),
        ("3x lid.dxf", Some(3)),
        ("plate 100x50.dxf", None),
        ("plate 100 x50.dxf", None),
        ("M4x.dxf", None),
        ("part-7.dxf", None),
    ] {
        let import = named(&[name], &sheet());
        assert_eq!(import.account.drawings[0].offered, offered, "{name}");
        assert_eq!(
            import.account.warnings.len(),
            usize::from(offered.is_some())
        );
        assert_eq!(copies(&only(import)), 1);
    }
}

#[test]
fn a_files_own_count_goes_before_its_name_and_that_before_the_general_one() {
    let counts = |counts: [(&str, u32); 2]| Choices {
        counts: counts.map(|(name, count)| (name.to_owned(), count)).into(),
        counts_from_names: true,
        ..sheet()
    };
    let names = ["a_x9.dxf", "b_x4.dxf", "c.dxf"];
    assert_eq!(
        summary(&only(named(&names, &counts([("A_x9", 2), ("*", 3)])))),
        "2 of 10x10, 4 of 11x11, 3 of 12x12"
    );
    let refusal = named(&names, &counts([("d.dxf", 2), ("*", 3)]))
        .documents
        .unwrap_err();
    assert_has(&refusal.to_string(), "a count for \"d.dxf\"");
}
