//! Reports as JUnit XML, which CI services show as tests.

use std::io;

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};

use super::report::Report;
use crate::commands::Status;
use crate::printable;

/// A recording that fails its check is a failure, and one that cannot be read is an error.
pub fn write(reports: &[Report]) -> io::Result<Vec<u8>> {
    let count = |status| {
        reports
            .iter()
            .filter(|report| report.status() == status)
            .count()
            .to_string()
    };
    let (tests, failures, errors) = (
        reports.len().to_string(),
        count(Status::CheckFailed),
        count(Status::CouldNotRun),
    );
    let totals = [
        ("name", "sameseed verify"),
        ("tests", &tests),
        ("failures", &failures),
        ("errors", &errors),
    ];

    let mut writer = Writer::new_with_indent(Vec::new(), b' ', 2);
    writer.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    writer
        .create_element("testsuites")
        .with_attributes(totals)
        .write_inner_content(|writer| {
            let suite = writer.create_element("testsuite").with_attributes(totals);
            suite
                .write_inner_content(|writer| {
                    reports.iter().try_for_each(|report| case(writer, report))
                })
                .map(drop)
        })?;

    let mut xml = writer.into_inner();
    xml.push(b'\n');
    Ok(xml)
}

fn case(writer: &mut Writer<Vec<u8>>, report: &Report) -> io::Result<()> {
    let (name, seconds) = (
        text(&report.name),
        format!("{:.3}", report.took.as_secs_f64()),
    );
    let attributes = [
        ("classname", "replays"),
        ("name", &name),
        ("time", &seconds),
    ];
    let case = writer
        .create_element("testcase")
        .with_attributes(attributes);
    let Err(error) = &report.verdict else {
        let Some(warning) = &report.warning else {
            return case.write_empty().map(drop);
        };
        let warn = |writer: &mut Writer<_>| {
            let output = writer.create_element("system-err");
            output
                .write_text_content(BytesText::new(&text(warning)))
                .map(drop)
        };
        return case.write_inner_content(warn).map(drop);
    };

    let kind = if report.status() == Status::CheckFailed {
        "failure"
    } else {
        "error"
    };
    let message = text(&format!("{error:#}"));
    let evidence = report
        .evidence
        .as_ref()
        .map(ToString::to_string)
        .unwrap_or_default();
    let detail = [message.clone()]
        .into_iter()
        .chain(evidence.lines().map(text))
        .collect::<Vec<_>>()
        .join("\n");
    let problem = |writer: &mut Writer<_>| {
        let problem = writer
            .create_element(kind)
            .with_attribute(("message", message.as_str()));
        problem
            .write_text_content(BytesText::new(&detail))
            .map(drop)
    };
    case.write_inner_content(problem).map(drop)
}

/// XML has no way at all to write most control characters, or the last two of the first plane.
fn text(line: &str) -> String {
    printable::text(line).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}
