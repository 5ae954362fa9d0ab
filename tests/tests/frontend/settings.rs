//! The settings file.

use std::fs;

use egui::Vec2;
use sameseed_native::files::Disk;
use sameseed_screens::settings::{MIN_SCREEN, SCALE_PERCENT, Settings};
use sameseed_ui::keymap::Bindings;

#[test]
fn missing_unknown_and_absurd_keys_are_tolerated() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("settings.toml");
    fs::write(&path, "volume_percent = 900\nfrom_the_future = 1").unwrap();

    let settings = Settings::load(&Disk::at(folder.path())).unwrap();
    assert_eq!(
        (settings.volume_percent, settings.scale_percent),
        (100, 100)
    );

    settings
        .save(&Settings::default(), &Disk::at(folder.path()))
        .unwrap();
    assert_eq!(Settings::load(&Disk::at(folder.path())), Ok(settings));
    assert!(
        fs::read_to_string(&path)
            .unwrap()
            .contains("from_the_future")
    );
}

#[test]
fn saving_keeps_comments_and_what_was_edited_meanwhile_in_any_encoding() {
    let text = "# Mine\nvolume_percent = 40 # quiet\nscale_percent = 90\n\n[keys.theatre]\n# Easier\nplay = \"K\"\n";
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf16 = Vec::from_iter(marked.encode_utf16().flat_map(u16::to_le_bytes));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("settings.toml");

    let pasted = text.replace(' ', "\u{a0}");

    for bytes in [
        text.as_bytes(),
        marked.as_bytes(),
        pasted.as_bytes(),
        &utf16,
    ] {
        fs::write(&path, bytes).unwrap();
        let mut before = Settings::load(&Disk::at(folder.path())).unwrap();
        before.scale_percent = 120;
        let mut after = before.clone();
        after.volume_percent += 15;

        after.save(&before, &Disk::at(folder.path())).unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), text.replace("40", "55"));

        after.keys = toml::Table::new();
        after.save(&before, &Disk::at(folder.path())).unwrap();
        assert!(
            Settings::load(&Disk::at(folder.path()))
                .unwrap()
                .keys
                .is_empty()
        );
    }
}

#[test]
#[cfg(unix)]
fn saving_goes_through_a_link_even_to_a_file_that_is_not_there_yet() {
    let folder = tempfile::tempdir().unwrap();
    let [link, real] =
        ["settings.toml", "dotfiles/settings.toml"].map(|name| folder.path().join(name));
    std::os::unix::fs::symlink("dotfiles/settings.toml", &link).unwrap();

    for volume_percent in [10, 20] {
        let mut settings = Settings::default();
        settings.volume_percent = volume_percent;
        settings
            .save(&Settings::default(), &Disk::at(folder.path()))
            .unwrap();
        assert!(link.is_symlink());
        assert_eq!(
            Settings::load(&Disk::at(real.parent().unwrap())),
            Ok(settings)
        );
    }
}

#[test]
fn the_settings_of_the_first_release_open_whole() {
    let stored = include_str!("../../released/0.1.0/settings.toml");
    let settings: Settings = toml::from_str(stored).unwrap();

    assert_eq!(
        (settings.gain(), settings.animation_speed()),
        (0.4 * 0.4, 2.0)
    );
    assert!(!settings.keys.is_empty());
    let mut bindings = Bindings::new(sameseed_tests::games().catalogue(), &settings.keys);
    assert_eq!(
        (bindings.take_notice(), bindings.stored()),
        (None, settings.keys.clone())
    );
    assert_eq!(toml::to_string(&settings).unwrap(), stored);
}

#[test]
fn each_damaged_file_is_set_aside() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("settings.toml");

    for (number, damage) in [(1, &b"volume_percent = ["[..]), (2, b"\xff\xfe\0")] {
        let name = format!("settings.damaged-{number}.toml");
        fs::write(&path, damage).unwrap();

        assert!(
            Settings::load(&Disk::at(folder.path()))
                .unwrap_err()
                .contains(&name)
        );
        assert_eq!(fs::read(folder.path().join(name)).unwrap(), damage);
    }
    assert_eq!(
        Settings::load(&Disk::at(folder.path())),
        Ok(Settings::default())
    );
}

#[test]
fn no_scale_leaves_less_room_than_the_screens_need() {
    for scale_percent in SCALE_PERCENT {
        let mut settings = Settings::default();
        settings.scale_percent = scale_percent;
        for pixels in [
            [1024.0, 640.0],
            [1280.0, 720.0],
            [1100.0, 2000.0],
            [2560.0, 1440.0],
        ] {
            let pixels = Vec2::from(pixels);
            let points = pixels / settings.pixels_per_point(pixels, 2.0);
            assert!((points - MIN_SCREEN).min_elem() > -0.01, "{points:?}");
        }
    }
}
