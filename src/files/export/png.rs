//! A picture as PNG. The font is built in, so that a server with none still gets its numbers.

use super::marks::{DASHES, Mark, Path, Picture, Words};
use crate::show::scene::Rgb;
use tiny_skia::{
    Color, FillRule, LineJoin, Paint, PathBuilder, Pixmap, Stroke, StrokeDash, Transform,
};
use ttf_parser::{Face, OutlineBuilder};

/// Bitmap pixels for each of the picture's.
const DENSITY: f32 = 2.0;

pub fn write(picture: &Picture) -> Vec<u8> {
    let [width, height] = picture.size.map(|side| (side as f32 * DENSITY) as u32);
    let mut bitmap = Pixmap::new(width, height).expect("a picture has margins, and fits its room");
    bitmap.fill(Color::WHITE);
    let font = Face::parse(dejavu::sans::regular(), 0).expect("the font is built in");
    for mark in &picture.marks {
        match mark {
            Mark::Path(mark) => path(&mut bitmap, mark),
            Mark::Words(mark) => words(&mut bitmap, mark, &font),
        }
    }
    bitmap
        .encode_png()
        .expect("writing to memory does not fail")
}

fn paint(colour: Rgb, opacity: f64) -> Paint<'static> {
    let [_, red, green, blue] = colour.0.to_be_bytes();
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, (opacity * 255.0) as u8);
    paint
}

fn path(bitmap: &mut Pixmap, path: &Path) {
    let mut builder = PathBuilder::new();
    for line in &path.lines {
        for (index, [x, y]) in line
            .iter()
            .map(|point| point.map(|value| value as f32))
            .enumerate()
        {
            if index == 0 {
                builder.move_to(x, y)
            } else {
                builder.line_to(x, y)
            }
        }
        if path.closed {
            builder.close();
        }
    }
    let Some(outline) = builder.finish() else {
        return;
    };
    let scale = Transform::from_scale(DENSITY, DENSITY);
    if let Some(fill) = path.fill {
        bitmap.fill_path(
            &outline,
            &paint(fill, path.opacity),
            FillRule::EvenOdd,
            scale,
            None,
        );
    }
    if let Some((colour, width)) = path.stroke {
        let dash = StrokeDash::new(DASHES.to_vec(), 0.0).filter(|_| path.dashed);
        let stroke = Stroke {
            width: width as f32,
            line_join: LineJoin::Round,
            dash,
            ..Stroke::default()
        };
        bitmap.stroke_path(&outline, &paint(colour, path.opacity), &stroke, scale, None);
    }
}

fn words(bitmap: &mut Pixmap, words: &Words, font: &Face) {
    let mut pen = Pen {
        builder: PathBuilder::new(),
        x: 0.0,
    };
    for glyph in words
        .text
        .chars()
        .map(|letter| font.glyph_index(letter).unwrap_or_default())
    {
        font.outline_glyph(glyph, &mut pen);
        pen.x += f32::from(font.glyph_hor_advance(glyph).unwrap_or_default());
    }
    let scale = words.size as f32 / f32::from(font.units_per_em());
    let place = Transform::from_translate(-pen.x * words.anchor as f32, 0.0)
        .post_scale(scale, -scale)
        .post_rotate(if words.upright { -90.0 } else { 0.0 })
        .post_translate(words.at[0] as f32, words.at[1] as f32)
        .post_scale(DENSITY, DENSITY);
    if let Some(outline) = pen.builder.finish() {
        bitmap.fill_path(
            &outline,
            &paint(words.colour, 1.0),
            FillRule::Winding,
            place,
            None,
        );
    }
}

/// Writes glyphs side by side, in the font's units.
struct Pen {
    builder: PathBuilder,
    x: f32,
}

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.builder.move_to(self.x + x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.builder.line_to(self.x + x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.builder.quad_to(self.x + x1, y1, self.x + x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.builder
            .cubic_to(self.x + x1, y1, self.x + x2, y2, self.x + x, y);
    }

    fn close(&mut self) {
        self.builder.close();
    }
}
