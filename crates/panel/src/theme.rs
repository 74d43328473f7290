//! The colours and the type of everything around the terminal.

use std::sync::Arc;

use eframe::egui::{
    Button, Color32, Context, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Frame,
    Margin, RichText, Shadow, Stroke, TextStyle, Theme, vec2,
};

/// Behind the terminal.
pub(crate) const ROOM: Color32 = Color32::from_rgb(31, 30, 32);
/// The bars and the drawers.
pub(crate) const PANEL: Color32 = Color32::from_rgb(22, 22, 24);
pub(crate) const CARD: Color32 = Color32::from_rgb(36, 36, 39);
pub(crate) const RULE: Color32 = Color32::from_rgb(54, 53, 57);
pub(crate) const TEXT: Color32 = Color32::from_rgb(214, 211, 205);
pub(crate) const FAINT: Color32 = Color32::from_rgb(143, 140, 136);
pub(crate) const ACCENT: Color32 = Color32::from_rgb(236, 178, 84);
pub(crate) const GOOD: Color32 = Color32::from_rgb(92, 220, 116);
pub(crate) const INFO: Color32 = Color32::from_rgb(120, 184, 250);
pub(crate) const BAD: Color32 = Color32::from_rgb(255, 112, 96);

pub(crate) fn install(context: &Context) {
    let mut fonts = FontDefinitions::default();
    fonts.font_data.insert("Inter".into(), Arc::new(FontData::from_static(ttf_inter::REGULAR)));
    let proportional = fonts.families.entry(FontFamily::Proportional).or_default();
    proportional.splice(0..0, ["Inter".into(), "Hack".into()]);
    context.set_fonts(fonts);

    context.set_theme(Theme::Dark);
    context.options_mut(|options| options.zoom_with_keyboard = false);
    context.global_style_mut(|style| {
        for (text, size) in [
            (TextStyle::Small, 11.0),
            (TextStyle::Body, 13.0),
            (TextStyle::Button, 13.0),
            (TextStyle::Heading, 17.0),
        ] {
            style.text_styles.insert(text, FontId::proportional(size));
        }
        style.spacing.button_padding = vec2(9.0, 3.0);
        style.spacing.item_spacing = vec2(8.0, 5.0);
        style.interaction.selectable_labels = false;

        let visuals = &mut style.visuals;
        (visuals.panel_fill, visuals.window_fill) = (PANEL, CARD);
        visuals.window_stroke = Stroke::new(1.0, RULE);
        visuals.weak_text_color = Some(FAINT);
        (visuals.warn_fg_color, visuals.error_fg_color) = (ACCENT, BAD);
        visuals.selection.bg_fill = Color32::from_rgb(84, 64, 32);
        visuals.selection.stroke = Stroke::new(1.0, Color32::from_rgb(255, 214, 140));
        visuals.menu_corner_radius = CornerRadius::same(7);
        let widgets = &mut visuals.widgets;
        widgets.noninteractive.bg_stroke.color = RULE;
        widgets.noninteractive.fg_stroke.color = TEXT;
        widgets.inactive.fg_stroke.color = TEXT;
        for state in
            [&mut widgets.inactive, &mut widgets.hovered, &mut widgets.active, &mut widgets.open]
        {
            state.corner_radius = CornerRadius::same(5);
        }
    });
}

/// A box on a panel.
pub(crate) fn card() -> Frame {
    Frame::new().fill(CARD).stroke(Stroke::new(1.0, RULE)).corner_radius(8).inner_margin(12)
}

/// A box that floats over the terminal.
pub(crate) fn floating() -> Frame {
    let shadow =
        Shadow { offset: [0, 4], blur: 18, spread: 0, color: Color32::from_black_alpha(140) };
    card().inner_margin(Margin::symmetric(14, 9)).shadow(shadow)
}

/// The title of a group of controls.
pub(crate) fn caption(text: &str) -> RichText {
    RichText::new(text.to_uppercase()).small().extra_letter_spacing(1.0).color(FAINT)
}

/// The button that does what the user most likely came for.
pub(crate) fn main_button(text: &str) -> Button<'static> {
    Button::selectable(true, text.to_owned())
}

/// The box of a dialogue.
pub(crate) fn dialogue() -> Frame {
    floating().fill(Color32::from_rgb(28, 28, 31)).corner_radius(12).inner_margin(20)
}
