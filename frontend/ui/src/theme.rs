//! The one dark theme: its colours, type scale and spacing.

use egui::{
    Color32, Context, CornerRadius, FontId, Margin, RichText, Shadow, Stroke, TextStyle, vec2,
};

/// Behind everything.
pub const NIGHT: Color32 = Color32::from_rgb(8, 7, 13);
/// The face of a panel.
pub const PANEL: Color32 = Color32::from_rgb(21, 19, 30);
/// Set into a panel: text fields, slots and the track of a bar.
pub const WELL: Color32 = Color32::from_rgb(12, 11, 18);
/// Standing out of a panel: buttons and rows.
pub const RAISED: Color32 = Color32::from_rgb(38, 35, 53);
/// The border of a panel.
pub const EDGE: Color32 = Color32::from_rgb(62, 57, 82);
/// Most text.
pub const TEXT: Color32 = Color32::from_rgb(240, 235, 226);
/// Less important text.
pub const MUTED: Color32 = Color32::from_rgb(172, 166, 188);
/// What is disabled or of little note.
pub const FAINT: Color32 = Color32::from_rgb(112, 106, 132);
/// The one colour that draws the eye.
pub const ACCENT: Color32 = Color32::from_rgb(255, 184, 72);
/// Gains and success.
pub const GOOD: Color32 = Color32::from_rgb(134, 214, 112);
/// Harm and refusals.
pub const BAD: Color32 = Color32::from_rgb(255, 108, 96);
/// News that is neither good nor bad.
pub const COOL: Color32 = Color32::from_rgb(110, 180, 245);

/// The space between neighbours. Every other space is a multiple of it.
pub const GAP: f32 = 8.0;
/// The space inside a panel, and between a panel and the window's edge.
pub const PADDING: f32 = 12.0;
/// The height of a button or a text field.
pub const CONTROL_HEIGHT: f32 = 36.0;
/// The width of a card that explains something.
pub const CARD_WIDTH: f32 = 280.0;

/// The size of notes.
pub const SMALL_TEXT: f32 = 13.0;
/// The size of most text.
pub const BODY_TEXT: f32 = 15.0;
/// The size of text that leads.
pub const LARGE_TEXT: f32 = 18.0;

/// Dresses egui's own widgets in the theme.
pub fn install(context: &Context) {
    context.set_theme(egui::Theme::Dark);
    context.options_mut(|options| options.zoom_with_keyboard = false);
    context.all_styles_mut(|style| {
        style
            .text_styles
            .insert(TextStyle::Body, FontId::proportional(BODY_TEXT));
        style.spacing.item_spacing = vec2(GAP, GAP);
        style.spacing.menu_margin = Margin::same(PADDING as i8);
        style.spacing.tooltip_width = CARD_WIDTH;
        style.spacing.scroll = egui::style::ScrollStyle::solid();
        style.interaction.selectable_labels = false;
        style.interaction.tooltip_delay = 0.15;
        style.interaction.show_tooltips_only_when_still = false;
        dress(&mut style.visuals);
    });
}

fn dress(visuals: &mut egui::Visuals) {
    visuals.override_text_color = Some(TEXT);
    visuals.weak_text_color = Some(FAINT);
    visuals.extreme_bg_color = WELL;
    visuals.window_fill = PANEL;
    visuals.window_stroke = Stroke::new(1.0, FAINT);
    visuals.menu_corner_radius = CornerRadius::ZERO;
    visuals.popup_shadow = Shadow::NONE;
    visuals.selection.bg_fill = ACCENT.gamma_multiply(0.35);
    visuals.selection.stroke = Stroke::new(1.0, ACCENT);
    visuals.text_cursor.stroke = Stroke::new(2.0, ACCENT);
    // What lies under a dialog is disabled, and the dialog's backdrop already dims it.
    visuals.disabled_alpha = 1.0;

    let widgets = &mut visuals.widgets;
    for (state, color) in [
        (&mut widgets.noninteractive, EDGE),
        (&mut widgets.inactive, EDGE),
        (&mut widgets.hovered, FAINT),
        (&mut widgets.active, ACCENT),
    ] {
        state.corner_radius = CornerRadius::ZERO;
        state.bg_fill = color;
        state.bg_stroke = Stroke::new(1.0, color);
        state.expansion = 0.0;
    }
}

/// Small, quiet text.
pub fn note(text: impl Into<String>) -> RichText {
    RichText::new(text).size(SMALL_TEXT).color(MUTED)
}

/// A number with its thousands marked.
pub fn grouped(number: impl Into<u64>) -> String {
    let mut text = number.into().to_string();
    for place in (1..text.len()).rev().skip(2).step_by(3) {
        text.insert(place, ',');
    }
    text
}

/// Like [`grouped`], for a number that may be negative.
pub fn points(number: i64) -> String {
    format!(
        "{}{}",
        if number < 0 { "-" } else { "" },
        grouped(number.unsigned_abs())
    )
}

#[cfg(test)]
mod tests {
    #[test]
    fn thousands_are_marked() {
        let marked = [0_u32, 999, 1000, 123_456, 1_234_567].map(super::grouped);
        assert_eq!(marked, ["0", "999", "1,000", "123,456", "1,234,567"]);
    }
}
