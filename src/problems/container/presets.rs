//! The usual containers, vehicles and pallets, with typical inner sizes and payloads.

use super::instance::Door;
use crate::document::Text;

pub struct Preset {
    /// As in `--container`.
    pub name: &'static str,
    pub title: Text,
    /// The length, width and height, in millimetres. A pallet's height is that of the load on it.
    pub size: [f64; 3],
    /// In kilograms.
    pub payload: u32,
    pub door: Door,
}

pub static PRESETS: [Preset; 7] = [
    Preset {
        name: "20ft",
        title: Text::fixed("20 ft container", "Contêiner de 20 pés"),
        size: [5898.0, 2352.0, 2393.0],
        payload: 28_200,
        door: Door::End,
    },
    Preset {
        name: "40ft",
        title: Text::fixed("40 ft container", "Contêiner de 40 pés"),
        size: [12032.0, 2352.0, 2393.0],
        payload: 26_700,
        door: Door::End,
    },
    Preset {
        name: "40hc",
        title: Text::fixed("40 ft high cube", "High cube de 40 pés"),
        size: [12032.0, 2352.0, 2698.0],
        payload: 26_500,
        door: Door::End,
    },
    Preset {
        name: "trailer",
        title: Text::fixed("Semi-trailer", "Carreta"),
        size: [13600.0, 2450.0, 2700.0],
        payload: 24_000,
        door: Door::End,
    },
    Preset {
        name: "van",
        title: Text::fixed("Box van", "Furgão"),
        size: [4200.0, 2100.0, 2100.0],
        payload: 1500,
        door: Door::End,
    },
    Preset {
        name: "eur",
        title: Text::fixed("EUR pallet", "Palete EUR"),
        size: [1200.0, 800.0, 1650.0],
        payload: 1500,
        door: Door::Top,
    },
    Preset {
        name: "gma",
        title: Text::fixed("GMA pallet", "Palete GMA"),
        size: [1219.2, 1016.0, 1524.0],
        payload: 1100,
        door: Door::Top,
    },
];

impl Preset {
    /// In any letter case, and with or without spaces, as in `20 ft`.
    pub fn named(name: &str) -> Option<&'static Self> {
        let name = name.replace(' ', "");
        (PRESETS.iter()).find(|preset| preset.name.eq_ignore_ascii_case(&name))
    }
}
