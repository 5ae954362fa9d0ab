//! `daily`: the day's games, which are the same for everyone.

use clap::Args;
use sameseed_kernel::replay::{Challenge, Code, Day, Header};
use sameseed_screens::registry::GameEntry;
use sameseed_session::calendar;
use serde_json::json;

use crate::arguments;
use crate::console::Console;
use crate::outcome::{Outcome, Status, require};
use crate::play::View;
use crate::program::Program;

#[derive(Args)]
pub struct Daily {
    /// The game to play; with --json, the only one to list [default: list them all]
    #[arg(ignore_case = true)]
    game: Option<String>,
    /// Another day, such as 2027-03-14 [default: today, in UTC]
    #[arg(long, value_name = "D", value_parser = calendar::parse)]
    date: Option<Day>,
    /// Who is playing [default: the name in the settings]
    #[arg(long, value_name = "NAME", allow_hyphen_values = true, value_parser = arguments::player)]
    player: Option<String>,
    #[command(flatten)]
    view: View,
}

impl Daily {
    pub fn run(&self, program: &Program, console: &mut Console) -> Outcome {
        let day = self.date.unwrap_or_else(calendar::today);
        let chosen = self
            .game
            .as_ref()
            .map(|name| program.game(name))
            .transpose()?;
        let games = program
            .games()
            .iter()
            .filter(|game| chosen.is_none_or(|it| it.name() == game.name()));
        let mut dailies =
            Vec::from_iter(games.filter_map(|game| Some((game, game.tools.daily(day)?))));
        require(!dailies.is_empty(), "there is no daily form of that game")?;

        if let Some((game, mut header)) = dailies.pop_if(|_| chosen.is_some() && !console.is_json())
        {
            header.byline.player = self.player.clone().unwrap_or_default();
            return self.view.play_new(program, game, console, header);
        }
        console.text(format_args!("The games of {}", calendar::in_words(day)))?;
        let with_par = |(game, header): (&'static GameEntry, Header)| {
            (game, game.tools.par(&header, &mut || true), header)
        };
        console.in_parallel(
            dailies.into_iter(),
            with_par,
            |console, (game, par, header)| {
                let ((_, par), challenge) =
                    (par?, Code::Challenge(Challenge::of(&header)).to_string());
                let (name, form) = (game.name(), game.tools.options_in_words(&header).join(", "));
                console.result(
                    format_args!("{name:<10} par {par:<6} {form:<22} {challenge}"),
                    &json!({
                        "game": name,
                        "date": calendar::iso(day),
                        "seed": header.seed,
                        "options": header.options,
                        "challenge": challenge,
                        "par": par,
                    }),
                )?;
                Ok(true)
            },
        )?;
        Ok(Status::Success)
    }
}
