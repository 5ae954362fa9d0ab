//! `invite` and `turn`: a match that is played by sending links, in the window or by a bot with no view.

use std::path::{Path, PathBuf};

use clap::Args;
use sameseed_kernel::Seed;
use sameseed_screens::network::Seated;
use sameseed_session::net::by_link::{Letter, LinkMatch, Receipt, Standing, Ticket, Turn};
use sameseed_session::program::COMMAND;
use sameseed_session::site::{self, Site};
use sameseed_session::storage::about;
use sameseed_session::{library, printable};
use serde_json::{Value, json};

use crate::arguments::{self, NewGame};
use crate::console::Console;
use crate::outcome::{About, Outcome, Status, refusal, require};
use crate::program::Program;
use crate::recording::{self, label, named};
use crate::{network, window};

#[derive(Args)]
pub struct Invite {
    /// The game [default: the first that two can play]
    #[arg(ignore_case = true)]
    game: Option<String>,
    /// Any text; the same seed gives the same world [default: a random one]
    #[arg(long, allow_hyphen_values = true, value_parser = Seed::typed)]
    seed: Option<Seed>,
    #[command(flatten)]
    new_game: NewGame,
    #[command(flatten)]
    seat: Seat,
}

#[derive(Args)]
pub struct TakeTurn {
    /// The link that you were sent, or the match's recording [default: list the open matches]
    #[arg(value_name = "LINK")]
    link: Option<PathBuf>,
    /// The name that goes in a bot's link
    #[arg(
        long,
        value_name = "NAME",
        allow_hyphen_values = true,
        requires = "bot"
    )]
    #[arg(value_parser = arguments::player)]
    player: Option<String>,
    #[command(flatten)]
    seat: Seat,
}

// Who plays at this machine, and where its links lead.
#[derive(Args)]
struct Seat {
    /// Let this bot play, with no window, and print the link to send
    #[arg(long, value_name = "NAME", value_parser = arguments::bot)]
    bot: Option<String>,
    /// Print a link to this site [default: the one in the settings, or else any built in]
    #[arg(long, value_name = "URL")]
    site: Option<Site>,
}

impl Invite {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let (game, seed) = (self.game.as_deref(), self.seed.clone());
        let header = network::header_for_two(program, game, seed, &self.new_game, "turn LINK")?;
        let entry = program.games().of(&header)?;
        require(
            !entry.is_only_live(),
            format_args!(
                "{} is played together live, not by link; use `{COMMAND} host {}`",
                entry.info.title,
                entry.name()
            ),
        )?;
        let Some(bot) = &self.seat.bot else {
            return window::correspond(program, |environment| {
                Seated::inviting(environment, header)
            });
        };

        let (mailbox, player) = (program.environment.mailbox(), header.byline.player.clone());
        (mailbox.games.of(&header)).map_or(Ok(()), |game| game.check_bot(bot))?;
        let played = mailbox.let_bot_play(&mailbox.invite(header, &player)?, bot, &player)?;
        self.seat.print(program, &played, console)
    }
}

impl TakeTurn {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let Some(place) = &self.link else {
            return list(program, console);
        };
        let (mailbox, player) = (
            program.environment.mailbox(),
            self.player.as_deref().unwrap_or_default(),
        );
        let mut latest = match (letter_at(place)?, &self.seat.bot) {
            (Some(letter), None) => return receive(program, letter),
            (Some(letter), Some(_)) => {
                let (latest, receipt) = mailbox.receive(letter, player)?;
                if receipt == Receipt::Repeated {
                    console.warn("you have opened this link before, so it changes nothing");
                }
                latest
            }
            (None, _) => (mailbox.open(place)?)
                .ok_or_else(|| {
                    refusal("this is neither a link of a turn nor a match that is kept here")
                })
                .about(named(place))?,
        };

        if latest.ticket.standing.turn == Turn::Yours {
            let Some(bot) = &self.seat.bot else {
                return resume(program, latest);
            };
            latest = mailbox.let_bot_play(&latest, bot, player)?;
        }
        self.seat.print(program, &latest, console)
    }
}

impl Seat {
    /// Only the link goes to standard output, so that it can be piped to the other side.
    fn print(&self, program: &Program, latest: &LinkMatch, console: &mut Console) -> Outcome {
        let file = latest.file.as_deref().map_err(|error| {
            console.warn(format_args!(
                "the match is kept, but its recording is behind: {error}"
            ));
        });
        let (standing, site) = (
            &latest.ticket.standing,
            program.site(self.site.as_ref(), console),
        );
        let code = latest.ticket.unanswered().map(Letter::to_string);
        let text = (code.as_ref()).map(|code| site::link(site.as_ref(), code, None));

        let mut json = described(file.ok(), standing);
        json["code"] = json!(code);
        json["link"] = json!(site.and(text.as_ref()));
        console.json(&json)?;
        if !console.is_json() {
            let file = file.map_or("the match".into(), printable::path);
            let advice = text.as_ref().map_or("", |_| ". Send this:");
            console.note(format_args!("{file}: {}{advice}", in_words(standing)));
        }
        text.map_or(Ok(()), |text| console.text(text))?;
        Ok(Status::Success)
    }
}

/// The latest letter at a place, which may be a link, a text file or standard input.
pub fn letter_at(place: &Path) -> anyhow::Result<Option<Letter>> {
    Ok(about(label(place), || {
        Ok(recording::input(place)?.letter()?)
    })?)
}

/// Takes in a letter, and opens its match in the window.
pub fn receive(program: &Program, letter: Letter) -> Outcome {
    window::correspond(program, |environment| {
        Seated::receiving(environment, letter)
    })
}

/// Opens a match in the window.
pub fn resume(program: &Program, latest: LinkMatch) -> Outcome {
    window::correspond(program, |environment| {
        Seated::new(environment, latest, None)
    })
}

fn list(program: &Program, console: &mut Console) -> Outcome {
    let entries = library::list(program.storage())?;
    for entry in entries.iter().filter(|entry| entry.by_link.is_none()) {
        Ticket::of_recording(program.storage(), &entry.path)
            .err()
            .inspect(|error| console.warn(error));
    }
    let open = (entries.iter())
        .filter_map(|entry| Some((&entry.path, entry.by_link.as_ref()?)))
        .filter(|(_, standing)| standing.turn != Turn::Over);
    let open = Vec::from_iter(open);
    for (path, standing) in &open {
        console.result(
            format_args!("{}: {}", printable::path(path), in_words(standing)),
            &described(Some(path), standing),
        )?;
    }
    if open.is_empty() {
        console.note(format_args!(
            "No match by link is open. `{COMMAND} invite` starts one."
        ));
    }
    Ok(Status::Success)
}

fn described(file: Option<&Path>, standing: &Standing) -> Value {
    json!({
        "file": file.map(named),
        "side": standing.role.side(),
        "rival": standing.rival,
        "played": standing.round,
        "turn": standing.turn,
    })
}

fn in_words(standing: &Standing) -> String {
    let (round, rival) = (standing.round.0 + 1, standing.rival_or("the other player"));
    match standing.turn {
        Turn::Yours => format!("round {round} against {rival} is yours to plan"),
        Turn::Theirs => format!("round {round} is waiting for {rival}"),
        Turn::Over => format!("the match against {rival} is over"),
    }
}
