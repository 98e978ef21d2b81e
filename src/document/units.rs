//! Units of length and weight, under the names that people write.

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    /// As in an instance's `unit`.
    pub symbol: &'static str,
    pub measure: Measure,
    /// In millimetres or kilograms.
    pub size: f64,
    /// Its code in a DXF's `$INSUNITS`.
    pub dxf: Option<u8>,
    names: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Length,
    Weight,
    Count,
}

const fn length(symbol: &'static str, size: f64, dxf: Option<u8>, names: &'static str) -> Unit {
    Unit {
        symbol,
        measure: Measure::Length,
        size,
        dxf,
        names,
    }
}

const fn weight(symbol: &'static str, size: f64, names: &'static str) -> Unit {
    Unit {
        measure: Measure::Weight,
        ..length(symbol, size, None, names)
    }
}

pub const MILLIMETRE: Unit = length(
    "mm",
    1.0,
    Some(4),
    "millimetre millimeter milimetro milímetro",
);
pub const INCH: Unit = length("in", 25.4, Some(1), "inch inches pol polegada \" ″ ” '' ’’");
pub const PIXEL: Unit = length("px", 25.4 / 96.0, None, "pixel");

const UNITS: &[Unit] = &[
    MILLIMETRE,
    length(
        "cm",
        10.0,
        Some(5),
        "centimetre centimeter centimetro centímetro",
    ),
    length(
        "dm",
        100.0,
        Some(14),
        "decimetre decimeter decimetro decímetro",
    ),
    length("m", 1000.0, Some(6), "metre meter metro mt"),
    length("km", 1e6, Some(7), "kilometre kilometer"),
    length("µm", 0.001, Some(13), "micron"),
    INCH,
    length("mil", 0.0254, Some(9), "thou"),
    length("ft", 304.8, Some(2), "foot feet pé ' ′ ’"),
    length("yd", 914.4, Some(10), "yard"),
    length("pt", 25.4 / 72.0, None, "point"),
    PIXEL,
    weight("kg", 1.0, "kilo kilogram quilo quilograma"),
    weight("g", 0.001, "gr gram grama"),
    weight("t", 1000.0, "tonne tonelada"),
    weight("lb", 0.453_592_37, "pound libra"),
    weight("oz", 0.028_349_523_125, "ounce"),
    Unit {
        measure: Measure::Count,
        ..length(
            "pcs",
            1.0,
            None,
            "pc piece ctn carton ea each x × un und unid unit unidade pç peça cx caixa box boxes",
        )
    },
];

impl Unit {
    /// In any letter case, singular or plural.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim().trim_end_matches('.').to_lowercase();
        let find = |name: &str| {
            UNITS.iter().find(|unit| {
                unit.symbol == name || unit.names.split(' ').any(|known| known == name)
            })
        };
        find(&name)
            .or_else(|| find(name.strip_suffix('s')?))
            .copied()
    }

    pub fn of_length(name: &str) -> Option<Self> {
        Self::named(name).filter(|unit| unit.measure == Measure::Length)
    }

    pub fn of_dxf(code: u8) -> Option<Self> {
        UNITS.iter().find(|unit| unit.dxf == Some(code)).copied()
    }
}

/// What turns a length in one unit into another. Where either is unknown, numbers stay as they are.
pub fn factor(from: Option<Unit>, to: Option<Unit>) -> f64 {
    from.zip(to).map_or(1.0, |(from, to)| from.size / to.size)
}
