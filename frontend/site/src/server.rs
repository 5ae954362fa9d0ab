//! Serves the site's files, and nothing else, on loopback.

use std::net::Ipv4Addr;

use anyhow::anyhow;
use tiny_http::{Header, Response, Server};

use crate::pages::Files;

const NOT_FOUND: u16 = 404;

/// Serves until the process is stopped. Port 0 is any that is free.
pub fn serve(files: &Files, port: u16) -> anyhow::Result<()> {
    let server = Server::http((Ipv4Addr::LOCALHOST, port)).map_err(|error| {
        anyhow!("cannot listen on port {port}: {error}; try `cargo web serve PORT`")
    })?;
    println!(
        "Open http://{}/ in a browser. Ctrl-C stops.",
        server.server_addr()
    );

    for request in server.incoming_requests() {
        let name = match request.url().split('?').next().unwrap_or_default() {
            "/" => "index.html",
            path => path.trim_start_matches('/'),
        };
        let response = match files.get(name) {
            Some(bytes) => Response::from_data(&bytes[..]).with_header(content_type(name)),
            None => Response::from_string("There is no such file.").with_status_code(NOT_FOUND),
        };
        // A browser may give up on a request at any time.
        let _ = request.respond(response);
    }
    Ok(())
}

fn content_type(name: &str) -> Header {
    let kind = match name.rsplit('.').next() {
        Some("html") => "text/html",
        Some("js") => "text/javascript",
        Some("json") => "application/json",
        Some("png") => "image/png",
        _ => "application/octet-stream",
    };
    Header::from_bytes("Content-Type", kind).expect("both are ASCII")
}
