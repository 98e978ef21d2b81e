//! A link as a QR code.

use qrcodegen::{QrCodeEcc, QrSegment, Version};

const QUIET_ZONE: i32 = 4;

pub struct QrCode {
    /// Modules along one side, with the quiet zone.
    pub side: i32,
    /// The dark modules, as an SVG path.
    pub path: String,
}

impl QrCode {
    /// `None` if the address needs a denser code than `densest_version`, which is from 1 to 40.
    pub fn new(address: &str, densest_version: u8) -> Option<Self> {
        let segment = QrSegment::make_bytes(address.as_bytes());
        let densest = Version::new(densest_version);
        let code = qrcodegen::QrCode::encode_segments_advanced(
            &[segment],
            QrCodeEcc::Low,
            Version::MIN,
            densest,
            None,
            true,
        )
        .ok()?;
        let modules = (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y)));
        let dark = modules.filter(|&(x, y)| code.get_module(x, y));
        let path = dark
            .map(|(x, y)| format!("M{} {}h1v1h-1z", x + QUIET_ZONE, y + QUIET_ZONE))
            .collect();
        Some(Self {
            side: code.size() + 2 * QUIET_ZONE,
            path,
        })
    }
}
