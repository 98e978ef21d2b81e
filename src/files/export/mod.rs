//! From a plan to files. Pictures come from the problem's scene and sheets from its tables, so only
//! the DXF knows a problem's fields.

mod csv;
pub(super) mod dxf;
mod marks;
#[cfg(feature = "png")]
mod png;
mod report;

mod svg;
mod xlsx;

use crate::Instance;
use crate::document::{Error, Language, Solution};
use crate::show::Table;
use crate::show::scene::View;
use marks::Picture;
use serde::{Deserialize, Serialize};

/// The room for an exported picture, in pixels.
const PICTURE_ROOM: [f64; 2] = [1200.0, 1200.0];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Format {
    /// The solution document.
    Json,
    Csv,
    Xlsx,
    Svg,
    #[cfg(feature = "png")]
    Png,
    Dxf,
    /// The report, as a page of its own.
    Html,
}

impl Format {
    pub const ALL: &[Self] = &[
        Self::Json,
        Self::Csv,
        Self::Xlsx,
        Self::Svg,
        #[cfg(feature = "png")]
        Self::Png,
        Self::Dxf,
        Self::Html,
    ];

    pub fn extension(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::Csv => "csv",
            Self::Xlsx => "xlsx",
            Self::Svg => "svg",
            #[cfg(feature = "png")]
            Self::Png => "png",
            Self::Dxf => "dxf",
            Self::Html => "html",
        }
    }

    /// Refuses a format that the problem does not have, which is known before any solving.
    pub fn suits(self, problem: &str) -> Result<(), Error> {
        if self == Self::Dxf && problem != "irregular" {
            return Err(Error::whole(text!(
                "DXF is for irregular layouts: draw a {problem} plan as SVG",
                "o DXF é para peças irregulares: desenhe um plano de {problem} em SVG"
            )));
        }
        Ok(())
    }
}

/// A solution with all that its files show.
pub struct Plan<'a> {
    pub instance: &'a Instance,
    pub solution: &'a Solution,
    pub view: View,
    pub language: Language,
    /// The address of an Estiva page, which the report's QR code opens.
    pub page: Option<&'a str>,
}

impl Plan<'_> {
    pub fn export(&self, format: Format) -> Result<Vec<u8>, Error> {
        format.suits(self.instance.problem())?;
        let presentation = self.instance.present(self.solution);
        let picture = || {
            Picture::new(
                &presentation.draw(&self.view),
                PICTURE_ROOM,
                16.0,
                self.language,
            )
        };
        let headline = || presentation.headline().get(self.language).to_owned();
        Ok(match format {
            Format::Json => (self.solution.to_json() + "\n").into_bytes(),
            Format::Csv | Format::Xlsx | Format::Dxf
                if !self.solution.status.has_plan() && self.solution.placements().is_empty() =>
            {
                return Err(Error::whole(text!(
                    "there is no plan to write: the solution, a picture or the report says why",
                    "não há plano para gravar: a solução, a figura ou o relatório explica o motivo"
                )));
            }
            Format::Csv | Format::Xlsx => {
                export_table(&presentation.tables(), format, self.language)?
            }
            Format::Svg => svg::write(&picture(), &headline(), true).into_bytes(),
            #[cfg(feature = "png")]
            Format::Png => png::write(&picture()),
            Format::Dxf => {
                dxf::write(self.instance.document(), self.solution.placements()).into_bytes()
            }
            Format::Html => report::page(self).into_bytes(),
        })
    }

    /// The report as one element, for a page that has `report.css`.
    pub fn report(&self) -> String {
        report::article(self)
    }
}

/// All the tables as a workbook's sheets, or the first as CSV.
pub fn export_table(
    tables: &[Table],
    format: Format,
    language: Language,
) -> Result<Vec<u8>, Error> {
    match (format, tables.first()) {
        (Format::Csv, Some(table)) => Ok(csv::write(table, language)),
        (Format::Xlsx, Some(_)) => xlsx::write(tables, language),
        (Format::Csv | Format::Xlsx, None) => Err(Error::whole(text!(
            "the plan places nothing, so it has no rows",
            "o plano não coloca nada, então não tem linhas"
        ))),
        _ => Err(Error::whole(text!(
            "a table is written as CSV or XLSX",
            "uma tabela é gravada como CSV ou XLSX"
        ))),
    }
}

/// A user's text as the content of an element or an attribute. XML has no way to hold control characters.
fn escape(text: &str) -> String {
    let is_illegal = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    quick_xml::escape::escape(text.replace(is_illegal, " ")).into_owned()
}
