//! Reports as JUnit XML, which CI services show as tests.

use std::io;

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};
use sameseed_session::printable;

use super::report::Report;
use crate::outcome::{Status, explained};

/// The keys of a report's JSON that each test case also has.
const PROPERTIES: [&str; 4] = ["audited", "standard_rules", "taken_over_at", "complete"];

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
    let contents = |writer: &mut Writer<_>| {
        properties(writer, report)?;
        if let Err(failure) = &report.verdict {
            problem(writer, report, &failure.error)?;
        }
        let verdict = report.verdict.is_ok().then(|| report.line());
        for (stream, line) in [("system-out", verdict), ("system-err", report.warning())] {
            if let Some(line) = line {
                let element = writer.create_element(stream);
                element.write_text_content(BytesText::new(&text(&line)))?;
            }
        }
        Ok(())
    };
    case.write_inner_content(contents).map(drop)
}

fn properties(writer: &mut Writer<Vec<u8>>, report: &Report) -> io::Result<()> {
    let json = report.json();
    let list = |writer: &mut Writer<_>| {
        let own = PROPERTIES.map(|name| (name, json[name].to_string()));
        let of_cause = (report.cause.iter()).flat_map(|it| {
            [
                ("group", it.group.to_string()),
                ("example", text(&it.example)),
            ]
        });
        own.into_iter()
            .chain(of_cause)
            .try_for_each(|(name, value)| {
                let attributes = [("name", name), ("value", &value)];
                let property = writer.create_element("property");
                property.with_attributes(attributes).write_empty().map(drop)
            })
    };
    let element = writer.create_element("properties");
    element.write_inner_content(list).map(drop)
}

fn problem(writer: &mut Writer<Vec<u8>>, report: &Report, error: &anyhow::Error) -> io::Result<()> {
    let kind = match report.status() {
        Status::CheckFailed => "failure",
        _ => "error",
    };
    let message = text(&explained(error));
    let cause = report.cause.as_ref();
    let evidence = cause.map(|cause| format!("{}\n{}", cause.line(), cause.account));
    let evidence = evidence.or_else(|| report.evidence.as_ref().map(ToString::to_string));
    let lines = evidence.iter().flat_map(|evidence| evidence.lines());
    let detail = lines.fold(message.clone(), |detail, line| detail + "\n" + &text(line));

    let element = writer.create_element(kind);
    let element = element.with_attribute(("message", message.as_str()));
    let kind = cause.map(|cause| text(&format!("cause {}: {}", cause.group, cause.title)));
    element
        .with_attributes(kind.as_deref().map(|kind| ("type", kind)))
        .write_text_content(BytesText::new(&detail))
        .map(drop)
}

/// XML has no way at all to write most control characters, or the last two of the first plane.
fn text(line: &str) -> String {
    printable::text(line).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}
