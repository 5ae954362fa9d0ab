//! A board as one static page. It has no script, and all that a player chose goes in as escaped text.

use std::path::Path;

use quick_xml::escape::escape;
use sameseed_kernel::replay::{Challenge, Code};
use sameseed_session::site::{self, Site};
use sameseed_session::{printable, program};
use sameseed_ui::theme::points;

use super::ranking::{Board, COPY, Row, Table};

const STYLE: &str = include_str!("page.css");
/// What `cargo web` calls the page that stands alone.
const LONE_PAGE: &str = "sameseed.html";

pub fn write(board: &Board, site: Option<&Site>) -> String {
    let tables = String::from_iter(board.tables.iter().map(|table| section(table, site)));
    let (name, left_out) = (text(program::name()), left_out(&board.left_out));
    format!(
        r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{name} scoreboard</title>
<style>{STYLE}</style>
<h1>{name} <small>scoreboard</small></h1>
<p>Every score was worked out again from its recording, and audited. Choose a row to watch it or race it.</p>
<main>
{tables}</main>
{left_out}</html>
"#
    )
}

fn section(table: &Table, site: Option<&Site>) -> String {
    let link = |code: &str| match site {
        Some(site) => text(site::link(Some(site), code, None)),
        None => format!("{LONE_PAGE}#{code}"),
    };
    let best = table.rows.first().map_or(0, |row| row.entry.score()).max(1);
    let row = |row @ Row { entry, rank }: &Row| {
        let code = entry.result.as_ref().map_or("", |scored| &scored.code);
        let (share, score) = (
            entry.score().saturating_mul(100) / best,
            points(entry.score()),
        );
        let (rank, player, remark) = (rank.unwrap_or(0), text(entry.player()), text(row.remark()));
        format!(
            "<li><a href=\"{}\" style=\"--share: {share}%\"><b class=\"rank-{rank}\">{rank}</b>\
             <span><bdi>{player}</bdi> <small>{remark}</small></span><strong>{score}</strong></a></li>\n",
            link(code)
        )
    };
    let header = table.rows.first().and_then(|row| row.entry.header());
    let challenge = header.map(|header| link(&Code::Challenge(Challenge::of(header)).to_string()));
    format!(
        "<section>\n<header><h2>{} <small>{}</small></h2><a href=\"{}\">Play</a></header>\n<ol>\n{}</ol>\n</section>\n",
        text(table.game.info.title),
        text(&table.subject),
        challenge.unwrap_or_default(),
        String::from_iter(table.rows.iter().map(row)),
    )
}

/// The page is made to be published, so it names no folder of the machine that made it.
fn left_out(rows: &[Row]) -> String {
    let item = |row: &Row| {
        let file = Path::new(&row.entry.file)
            .file_name()
            .unwrap_or_default()
            .display();
        let remark = row.remark();
        let reason = if remark.starts_with(COPY) {
            "a copy"
        } else {
            &remark
        };
        format!("<li><bdi>{}</bdi>: {}</li>\n", text(file), text(reason))
    };
    match rows.len() {
        0 => String::new(),
        count => format!(
            "<details><summary>Left out: {count}</summary>\n<ul>\n{}</ul></details>\n",
            String::from_iter(rows.iter().map(item))
        ),
    }
}

fn text(value: impl std::fmt::Display) -> String {
    escape(printable::text(value)).into()
}
