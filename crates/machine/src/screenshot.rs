//! The raster as a PNG file.

use std::path::Path;

use glasstty_core::picture::Picture;

use crate::{Error, Machine, write_file};

/// Writes [`raster_png`] to a file.
pub fn screenshot(machine: &Machine, path: &Path) -> Result<(), Error> {
    write_file(path, &raster_png(machine).map_err(|cause| Error::contents(path, cause))?)
}

/// The last whole frame in grey, a pixel for each sample.
///
/// Scan lines are repeated the whole number of times that comes closest to the tube's shape.
pub fn raster_png(machine: &Machine) -> Result<Vec<u8>, png::EncodingError> {
    let mut picture = Picture::default();
    machine.board().draw(&mut picture);
    let [across, down] = machine.spec().terminal.aspect.map(|side| usize::from(side.get()));
    let true_height = picture.width() * down / across;
    let repeats = ((true_height + picture.height() / 2) / picture.height().max(1)).clamp(1, 8);
    encode(&picture, repeats)
}

fn encode(picture: &Picture, repeats: usize) -> Result<Vec<u8>, png::EncodingError> {
    let lines = picture.samples().chunks(picture.width().max(1));
    let pixels: Vec<u8> = lines.flat_map(|line| line.repeat(repeats)).collect();
    let mut file = Vec::new();
    let mut encoder =
        png::Encoder::new(&mut file, picture.width() as u32, (picture.height() * repeats) as u32);
    encoder.set_color(png::ColorType::Grayscale);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixels)?;
    writer.finish()?;
    Ok(file)
}
