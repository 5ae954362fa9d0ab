//! Checks that the almanac in the docs is what the rules say.

use sameseed_core::caverns::Rules;
use sameseed_core::rules::RulesRef;
use sameseed_screens::scene_rig::check_generated_page;

use super::almanac::CHAPTERS;

const COMMAND: &str = "UPDATE_DOCS=1 cargo test -p sameseed-caverns almanac_page";

#[test]
fn the_almanac_page_is_what_the_rules_say() {
    let rules: Rules = RulesRef::built_in::<Rules>().load().unwrap();
    let mut page = format!(
        "# Caverns: almanac\n\n\
         Everything in the built-in rules of [Caverns](caverns.md), as the almanac in the game shows it. Damage\n\
         grows with depth. This page is generated, and a test fails if it differs from the rules. To write it again:\n\n\
         ```sh\n{COMMAND}\n```\n"
    );
    for (title, entries) in CHAPTERS {
        page += &format!("\n## {title}\n\n| Name | What it is |\n| --- | --- |\n");
        for entry in entries(&rules) {
            page += &format!("| {} | {} |\n", entry.title, entry.text);
        }
    }
    check_generated_page("caverns-almanac.md", &page, COMMAND);
}
