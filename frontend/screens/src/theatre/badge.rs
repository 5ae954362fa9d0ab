//! The theatre's verdict on a recording: whether it plays as recorded, whether it is audited, whose
//! rules it has and who played it. The [proof](super::proof) comes from the background.

use egui::{Color32, Id, Rect, RichText, Sense, Ui};
use sameseed_kernel::Fault;
use sameseed_kernel::replay::{Header, Replay};
use sameseed_session::storage::Problem;
use sameseed_session::{printable, provenance};
use sameseed_ui::panels;
use sameseed_ui::phrasing::sentence;
use sameseed_ui::theme::{self, GAP};

use super::proof::Proof;
use super::reel::Reel;
use super::transport::readout;

/// What is known of a recording.
pub struct Badge {
    /// The computer opponent, whose moves are audited too.
    pub opponent: Option<String>,
    pub proof: Proof,
}

/// The answer to one question about a recording.
struct Finding {
    question: &'static str,
    answer: String,
    color: Color32,
    detail: String,
    /// What the badge says, if this is the first finding that has anything to say.
    headline: Option<String>,
}

impl Badge {
    /// The worst finding, in a word or two.
    pub fn headline(&self, reel: &Reel) -> String {
        worst(&self.findings(reel)).0
    }

    fn findings(&self, reel: &Reel) -> [Finding; 4] {
        let replay = reel.footage.replay();
        let header = replay.header();
        [
            playing(reel),
            self.auditing(replay),
            rules(header),
            players(header),
        ]
    }

    /// Shows the worst finding over any caveat or else the name, and all of them to the pointer.
    pub fn show(&self, ui: &mut Ui, place: Rect, reel: &Reel) {
        let (header, findings) = (reel.footage.replay().header(), self.findings(reel));
        let (word, color) = worst(&findings);
        let caveats = [
            (!header.rules.is_standard(), "changed rules"),
            (!header.take_overs.is_empty(), "taken over"),
        ];
        let (caption, ink) = match caveats {
            [(true, _), (true, _)] => ("modded, taken over".into(), theme::ACCENT),
            [(true, caveat), _] | [_, (true, caveat)] => (caveat.into(), theme::ACCENT),
            _ if header.name.is_empty() => (format!("seed {}", header.seed), theme::MUTED),
            _ => (header.name.clone(), theme::MUTED),
        };
        let color = if color == theme::GOOD && ink == theme::ACCENT {
            ink
        } else {
            color
        };
        readout(ui, place, (&word, color), (&printable::text(caption), ink));

        let response = ui.interact(place, Id::unique("verdict"), Sense::hover());
        if response.hovered() {
            panels::card_above(ui, place, |ui| {
                let seed = format!("Seed {:.60}", printable::text(&header.seed));
                ui.label(RichText::new(seed).color(theme::ACCENT));
                findings.iter().for_each(|finding| finding.show(ui));
            });
        }
    }

    fn auditing(&self, replay: &Replay) -> Finding {
        let subject = match &self.opponent {
            Some(name) => format!("the world and every move of the opponent, {name}"),
            None => "the world".into(),
        };
        let (answer, color, headline, detail) = match &self.proof.verdict {
            None => {
                let percent = format!("{}%", self.proof.percent.min(99));
                let detail = format!("working out {subject} again");
                (
                    percent.clone(),
                    theme::MUTED,
                    format!("Audit {percent}"),
                    detail,
                )
            }
            Some(Ok(())) if replay.is_cut() => {
                let detail = "only what is left of it could be, and that passes".into();
                ("No".into(), theme::BAD, "Unaudited".into(), detail)
            }
            Some(Ok(())) => {
                let detail = format!("the seed gives {subject}");
                ("Yes".into(), theme::GOOD, "Audited".into(), detail)
            }
            Some(Err(flaw)) if flaw.is_too_costly => (
                "No".into(),
                theme::ACCENT,
                "Unaudited".into(),
                flaw.text.clone(),
            ),
            Some(Err(flaw)) => ("No".into(), theme::BAD, "Edited".into(), flaw.text.clone()),
        };
        Finding {
            question: "Audited",
            answer,
            color,
            detail,
            headline: Some(headline),
        }
    }
}

fn worst(findings: &[Finding]) -> (String, Color32) {
    let mut findings = findings.iter();
    let worst = findings.find_map(|finding| Some((finding.headline.clone()?, finding.color)));
    worst.unwrap_or_default()
}

fn playing(reel: &Reel) -> Finding {
    let (footage, question) = (&reel.footage, "Plays as recorded");
    let replay = footage.replay();
    let refuted = |headline: &str, detail: String| Finding {
        headline: Some(headline.into()),
        ..Finding::plain(question, false, theme::BAD, detail)
    };

    match (footage.fault(), replay.final_hash()) {
        (Some(fault @ Fault::TooCostly { .. }), _) => refuted("Refused", fault.to_string()),
        (Some(fault), _) => refuted("Fault", fault.to_string()),
        _ if replay.is_cut() => refuted("Cut short", Problem::Cut(replay.ticks()).to_string()),
        _ if footage.indexed() < footage.end() => {
            let percent = u64::from(footage.indexed().0) * 100 / u64::from(footage.end().0);
            Finding {
                question,
                answer: format!("{percent}%"),
                color: theme::MUTED,
                detail: "it is being played through, and compared with its hashes".into(),
                headline: Some(format!("{percent}%")),
            }
        }
        (None, Some(hash)) => {
            let detail = format!("every hash matches. The last is {hash:.16}");
            Finding::plain(question, true, theme::GOOD, detail)
        }
        (None, None) => {
            let detail = "every checkpoint matches. It is unfinished: the file was not closed";
            Finding::plain(question, true, theme::GOOD, detail.into())
        }
    }
}

fn rules(header: &Header) -> Finding {
    let (question, edition) = ("Standard rules", &header.rules.id);
    match header.rules.is_standard() {
        true => Finding::plain(question, true, theme::GOOD, String::new()),
        false => {
            let detail = format!("its rules are changed from {edition}, so its score is no record");
            Finding::plain(question, false, theme::ACCENT, detail)
        }
    }
}

fn players(header: &Header) -> Finding {
    let question = "Played from the start";
    let seats = format!(
        "begun by {:.80}",
        provenance::seats(header).join(" against ")
    );
    match provenance::take_overs(header) {
        Some(taken) => Finding::plain(
            question,
            false,
            theme::ACCENT,
            format!("{seats}, and {taken}"),
        ),
        None => Finding {
            answer: "It says so".into(),
            ..Finding::plain(
                question,
                true,
                theme::TEXT,
                format!("{seats}. No file can prove that"),
            )
        },
    }
}

impl Finding {
    fn plain(question: &'static str, holds: bool, color: Color32, detail: String) -> Self {
        Self {
            question,
            answer: if holds { "Yes" } else { "No" }.into(),
            color,
            detail,
            headline: None,
        }
    }

    fn show(&self, ui: &mut Ui) {
        ui.add_space(GAP / 2.0);
        panels::fact(ui, self.question, &self.answer, self.color);
        if !self.detail.is_empty() {
            let detail = sentence(&printable::text(&self.detail));
            ui.label(theme::note(detail));
        }
    }
}
