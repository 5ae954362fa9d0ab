//! Writes the almanac as Markdown, and checks that the page in the docs is that.

use std::fmt::Write;

use sameseed_core::defense::Rules;
use sameseed_core::defense::rules::Ascension;
use sameseed_core::rules::RulesRef;
use sameseed_screens::scene_rig::check_generated_page;

use super::{Chapter, Description};

const COMMAND: &str = "UPDATE_DOCS=1 cargo test -p sameseed-defense almanac_page";

fn page(rules: &Rules) -> String {
    let mut page = format!(
        "# Defense: almanac\n\n\
         Everything in the built-in rules of [Defense](defense.md), as the almanac in the game shows it at\n\
         ascension 0. This page is generated, and a test fails if it differs from the rules. To write it again:\n\n\
         ```sh\n{COMMAND}\n```\n"
    );
    for chapter in Chapter::all(rules) {
        let entries = chapter.entries(rules, &Ascension::default());
        let rows: Vec<_> = entries
            .iter()
            .map(|entry| cells(&entry.description))
            .collect();
        write!(page, "\n## {}\n\n{}", chapter.title(), table(&rows)).unwrap();
    }
    page
}

fn cells(description: &Description) -> [String; 4] {
    let facts = description.facts.iter().chain(&description.history);
    let facts = facts.map(|fact| format!("{}: {}", fact.name, fact.figure.text));
    let sentences = description.sentences.iter().map(ToString::to_string);
    [
        description.title.clone(),
        description.subtitle.clone(),
        facts.collect::<Vec<_>>().join("<br>"),
        sentences.collect::<Vec<_>>().join("<br>"),
    ]
}

/// A column with nothing in it is left out.
fn table(rows: &[[String; 4]]) -> String {
    let is_used = |column: &usize| rows.iter().any(|row| !row[*column].is_empty());
    let line = |cells: [&str; 4]| {
        let cells: Vec<_> = (0..cells.len())
            .filter(is_used)
            .map(|column| cells[column])
            .collect();
        format!("| {} |\n", cells.join(" | "))
    };
    let head = [["Name", "Kind", "Figures", "Effect"], ["---"; 4]];
    let body = rows.iter().map(|row| row.each_ref().map(String::as_str));
    head.into_iter().chain(body).map(line).collect()
}

#[test]
fn the_almanac_page_is_what_the_rules_say() {
    let expected = page(&RulesRef::built_in::<Rules>().load().unwrap());
    check_generated_page("defense-almanac.md", &expected, COMMAND);
}
