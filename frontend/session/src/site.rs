//! The site that plays recordings in a browser, and links to it.

use std::fmt::Display;
use std::str::FromStr;

use sameseed_kernel::Tick;

/// The address of a copy of the site.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Site(String);

/// Text that is not a [`Site`].
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("a site is a web address that starts with https:// or http://, and has no spaces")]
pub struct NotASite;

impl Site {
    /// The one that `SAMESEED_SITE` named when this program was compiled.
    pub fn built_in() -> Option<Self> {
        option_env!("SAMESEED_SITE")?.parse().ok()
    }
}

/// A link to a recording names its site too, so all from any `#` on is left out.
impl FromStr for Site {
    type Err = NotASite;

    fn from_str(text: &str) -> Result<Self, NotASite> {
        let address = text.trim().split('#').next().unwrap_or_default();
        let (scheme, place) = address.split_once("://").ok_or(NotASite)?;
        let is_web = ["http", "https"].contains(&&*scheme.to_ascii_lowercase());
        let is_odd = |character: char| character.is_whitespace() || character.is_control();
        match is_web && !place.is_empty() && !place.contains(is_odd) {
            true => Ok(Self(address.into())),
            false => Err(NotASite),
        }
    }
}

/// The link that opens a code at a tick. With no site, it is just what would follow the `#`.
pub fn link(site: Option<&Site>, code: impl Display, at: Option<Tick>) -> String {
    let start = site.map(|Site(address)| format!("{address}#"));
    let end = at.map(|tick| format!("&t={tick}"));
    format!(
        "{}{code}{}",
        start.unwrap_or_default(),
        end.unwrap_or_default()
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_site_may_be_given_as_one_of_its_links() {
        let site = " https://example.org/play/#sameseed-c2-0\n"
            .parse()
            .unwrap();

        assert_eq!(
            link(Some(&site), "CODE", Some(Tick(7))),
            "https://example.org/play/#CODE&t=7"
        );
        for text in [
            "example.org",
            "https://",
            "ftp://a",
            "https://a b",
            "https://a\u{1b}",
        ] {
            assert_eq!(text.parse::<Site>(), Err(NotASite), "{text}");
        }
    }
}
