use crate::common::*;
use encoding_rs::{Encoding, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};

fn name_read(encoding: &'static Encoding, header: &str, name: &str) -> String {
    let table = format!("{header}\r\n{name};4;5\r\n");
    let read = document(encoding.encode(&table).0, &container("10"));
    read["items"][0]["id"].as_str().unwrap().to_owned()
}

#[test]
fn one_word_of_portuguese_in_windows_1252_is_enough() {
    let names = "pão|Pá|pé|maçã|Açúcar|AÇÚCAR|ÁGUA|Água|água|café|CAFÉ|Guaraná|óleo|Óleo|caixão|peça|PEÇA|sofá|ímã|Ímã|baú|avô|você|à|é|É|ç|Ç|\
        limões|AÇAÍ|nº 5|Nº5|1ª linha|2º|90°|Ø20|ø 8|m²|m³|½ pol|40×30|R$ 5 – promoção|“fino”|d’água|Coca®|€ 5|µ|linguiça|lingüiça|\
        Müller|Größe|niño|crème brûlée|smörgås|Þór|œuf|Šárka|£5|±1|§2|caixa\u{a0}2|ÇÃO|çã|ÕES|SÃO JOÃO|Três Corações";
    let mut misread = Vec::new();
    for header in ["nome;largura;altura", "descrição;largura;altura"] {
        for name in names.split('|') {
            let read = name_read(WINDOWS_1252, header, name);
            if read != name.replace('\u{a0}', " ") {
                misread.push(format!("{name} as {read} under {header}"));
            }
        }
    }
    assert!(misread.is_empty(), "{misread:#?}");
}

#[test]
fn other_scripts_are_told_by_their_bytes() {
    for (encoding, name) in [
        (WINDOWS_1251, "Большая коробка для посуды"),
        (SHIFT_JIS, "おおきなダンボールばこ"),
    ] {
        assert_eq!(name_read(encoding, "name;width;height", name), name);
    }
}

#[test]
fn utf_16_reads_with_or_without_its_mark() {
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        for start in [
            "",
            "\u{feff}",
            "\u{feff}\u{feff}",
            "“Carga”\n",
            "货物清单\n",
        ] {
            let table = format!("{start}nome\tlargura\taltura\r\npão 📦\t4\t5");
            let bytes: Vec<u8> = table.encode_utf16().flat_map(order).collect();
            assert_eq!(
                document(bytes, &container("10"))["items"][0]["id"],
                "pão 📦"
            );
        }
    }
}
