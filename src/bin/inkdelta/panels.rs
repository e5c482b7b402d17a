//! The `panels` command.

use inkdelta::panels::AnyPanel;

use crate::args;
use crate::manners::{Outcome, say};

const HEADINGS: [&str; 7] =
    ["ID", "INCHES", "PIXELS", "INKS", "REFRESHES", "CONTROLLER", "SOLD AS"];
/// Not plain `b/w`, which finds black/white glass.
const BLACK_WHITE_UPDATES: &str = "bw-updates";

pub fn run(args: &args::Panels) -> Outcome {
    let words = args.words.join(" ");
    let (marks, others): (Vec<_>, Vec<_>) =
        words.split_whitespace().partition(|word| word.eq_ignore_ascii_case(BLACK_WHITE_UPDATES));
    let mut found: Vec<_> = AnyPanel::search(&others.join(" ")).collect();
    found.retain(|panel| marks.is_empty() || panel.offers_black_white_updates());
    if found.is_empty() {
        return Err(
            format!("no panel fits {words:?}; try fewer words, such as the inches alone").into()
        );
    }
    found.sort_by(|a, b| a.inches().total_cmp(&b.inches()).then(a.id().cmp(b.id())));

    let rows: Vec<_> =
        [HEADINGS.map(String::from)].into_iter().chain(found.iter().map(row)).collect();
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    let widths: [usize; HEADINGS.len()] = std::array::from_fn(width);
    for row in &rows {
        let cells: Vec<_> =
            row.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}")).collect();
        say(cells.join("  ").trim_end())?;
    }
    Ok(())
}

fn row(panel: &AnyPanel) -> [String; HEADINGS.len()] {
    let abilities = panel.abilities();
    let refreshes = [
        Some("full"),
        abilities.has_fast_full().then_some("fast"),
        abilities.has_partial().then_some("partial"),
        panel.offers_black_white_updates().then_some(BLACK_WHITE_UPDATES),
        panel.gray().map(|_| "grey"),
    ];
    let mut names = [&[panel.name()], panel.other_names()].concat().join("; ");
    names.extend(panel.marking().map(|marking| format!(" (cable: {marking})")));
    [
        panel.id().into(),
        panel.inches().to_string(),
        format!("{}x{}", panel.size().width, panel.size().height),
        panel.inks().into(),
        refreshes.into_iter().flatten().collect::<Vec<_>>().join(","),
        panel.controller().into(),
        names,
    ]
}
