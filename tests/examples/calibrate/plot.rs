//! Line charts, as SVG files.

use std::error::Error;
use std::fs;

use plotters::prelude::*;

const COLORS: [RGBColor; 3] = [BLACK, RGBColor(30, 110, 220), RGBColor(240, 140, 20)];

/// Draws up to three labelled lines, each a value for 1, 2, 3 and so on.
pub fn draw(file: &str, [x, y]: [&str; 2], lines: &[(&str, &[f64])]) -> Result<(), Box<dyn Error>> {
    let values = lines.iter().flat_map(|(_, values)| *values);
    let top = 1.15 * values.copied().fold(0.0, f64::max);
    let count = lines.iter().map(|(_, values)| values.len()).max();

    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, (720, 340)).into_drawing_area();
        area.fill(&WHITE)?;
        let mut chart = ChartBuilder::on(&area)
            .margin(16)
            .x_label_area_size(40)
            .y_label_area_size(60)
            .build_cartesian_2d(1..count.unwrap_or(1), 0.0..top)?;
        let mut mesh = chart.configure_mesh();
        (mesh.disable_mesh().x_desc(x).y_desc(y))
            .label_style(("sans-serif", 15))
            .draw()?;

        for ((label, values), color) in lines.iter().zip(COLORS) {
            let style = color.stroke_width(2);
            let line =
                chart.draw_series(LineSeries::new((1..).zip(values.iter().copied()), style))?;
            (line.label(*label))
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
        }
        chart
            .configure_series_labels()
            .position(SeriesLabelPosition::UpperMiddle)
            .label_font(("sans-serif", 15))
            .background_style(WHITE)
            .border_style(BLACK)
            .draw()?;
        area.present()?;
    }
    Ok(fs::write(file, svg)?)
}
