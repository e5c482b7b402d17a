//! Many runs on one panel, some of which go wrong.

use std::sync::mpsc;
use std::time::Duration;
use std::{fs, thread};

use image::{Rgb, RgbImage};
use inkdelta::sim::RefreshKind::{Differential, Full};

use super::rig::kernel::{EIO, ENOSPC, WAVESHARE};
use super::rig::{Call, Rig, SIGKILL, ended_by, touches_anything};
use crate::home::{BLACK, WHITE};
use crate::{SOLOMON, ULTRACHIP, YELLOW};

const MINUTE: Duration = Duration::from_secs(60);
const DAY: Duration = Duration::from_secs(24 * 60 * 60);
const STATE: &str = ".local/state/inkdelta/spidev0.0/device.state";

#[test]
fn only_the_first_run_flashes() {
    for id in [SOLOMON, ULTRACHIP] {
        let rig = Rig::new("runs", id, WAVESHARE);
        for (step, picture) in rig.home.pictures::<4>(id, BLACK).iter().enumerate() {
            let (run, _) = rig.run(&format!("show {step}.png"));
            run.assert_plain(if step == 0 { "full (first flush)" } else { "partial" });
            rig.assert_shows(picture);
            rig.panel.advance(MINUTE);
        }
        let kinds: Vec<_> = rig.panel.refreshes().iter().map(|refresh| refresh.kind).collect();
        assert_eq!(kinds, [Full, Differential, Differential, Differential]);
    }
}

#[test]
fn ghost_debt_is_carried_from_run_to_run() {
    let rig = Rig::new("debt", SOLOMON, WAVESHARE);
    rig.home.pictures::<2>(SOLOMON, BLACK);
    let flashes = |step| {
        rig.run(&format!("show --policy vendor {}.png", step % 2)).0.stdout.starts_with("full")
    };
    assert_eq!((0..8).filter(|&step| flashes(step)).collect::<Vec<_>>(), [0, 6]);
}

#[test]
fn an_unchanged_picture_touches_nothing_until_the_daily_refresh() {
    let rig = Rig::new("unchanged", SOLOMON, WAVESHARE);
    let [picture] = rig.home.pictures(SOLOMON, BLACK);
    rig.run("show 0.png");
    for wait in [MINUTE, DAY - 2 * MINUTE] {
        rig.panel.advance(wait);
        let (run, calls) = rig.run("show 0.png");
        run.assert_plain("nothing");
        assert!(!touches_anything(&calls), "{calls:?}");
    }
    rig.panel.advance(MINUTE);
    rig.run("show 0.png").0.assert_plain("full (periodic");
    rig.run("show --full 0.png").0.assert_plain("full (requested");
    rig.assert_shows(&picture);
}

#[test]
fn the_daily_refresh_survives_a_clock_that_is_set_back() {
    let rig = Rig::new("clock", SOLOMON, WAVESHARE);
    rig.home.pictures::<1>(SOLOMON, BLACK);
    rig.run("show 0.png");
    rig.kernel().boot_time -= 365 * DAY;
    rig.run("show 0.png").0.assert_plain("nothing");
    rig.panel.advance(DAY);
    rig.run("show 0.png").0.assert_plain("full (periodic");
}

#[test]
fn a_resting_panel_is_left_alone_until_the_time_given() {
    let rig = Rig::new("rest", YELLOW, WAVESHARE);
    let [first, second] = rig.home.pictures(YELLOW, Rgb([255, 255, 0]));
    rig.run("show 0.png").0.assert_plain("full");

    let (run, calls) = rig.run("show 1.png");
    assert_eq!(run.status.code(), Some(75));
    // The rig's clock starts at 08:00:00, and the supply is given a moment to settle.
    assert!(run.stdout.contains("until 2027-01-15T08:03:01Z"), "{run:?}");
    assert!(calls.iter().all(|call| !call.request.starts_with("open")));
    rig.assert_shows(&first);

    let seconds = run.stdout.split_whitespace().nth_back(1).unwrap().parse().unwrap();
    rig.panel.advance(Duration::from_secs(seconds));
    rig.run("show 1.png").0.assert_plain("full");
    rig.assert_shows(&second);

    rig.run("show --wait 0.png").0.assert_plain("full");
    rig.assert_shows(&first);
    let refreshes = rig.panel.refreshes();
    assert!(refreshes[2].start - refreshes[1].start >= 3 * MINUTE);
}

#[test]
fn clearing_a_resting_panel_opens_no_device() {
    let rig = Rig::new("clear-rest", YELLOW, WAVESHARE);
    let [picture] = rig.home.pictures(YELLOW, Rgb([255, 255, 0]));
    rig.run("show 0.png");
    let (run, calls) = rig.run("clear");
    assert_eq!(run.status.code(), Some(75));
    assert!(calls.iter().all(|call| !call.request.starts_with("open")));
    rig.assert_shows(&picture);
}

#[test]
fn a_kill_at_any_point_is_mended_by_the_next_run() {
    let rig = Rig::new("kill", SOLOMON, WAVESHARE);
    let pictures: [RgbImage; 3] = rig.home.pictures(SOLOMON, BLACK);
    let start = "show --policy manual 0.png";
    rig.run(start);
    let (_, calls) = rig.run("show --policy manual 1.png");

    // Between two of these, neither the panel nor the state changes.
    let matters = |call: &Call| {
        ["spi ", "file", "claim", "set 17", "set 18"]
            .iter()
            .any(|start| call.request.starts_with(start))
    };
    let points: Vec<_> = (1..calls.len()).filter(|&index| matters(&calls[index - 1])).collect();
    assert!(points.len() > 50 && points.iter().any(|&point| calls[point].refreshing));

    for (turn, point) in points.into_iter().enumerate() {
        rig.run(start);
        let kill = |index, _: &Call| (index == point).then_some(SIGKILL);
        let (run, _) = rig.serve(rig.home.command("show --policy manual 1.png"), kill);
        assert_eq!(ended_by(run.status), Some(SIGKILL), "at {:?}", calls[point]);

        // The old picture, the new one, or a third.
        let (run, _) = rig.run(&format!("show --policy manual {}.png", turn % 3));
        assert!(run.status.success() && !run.stderr.contains("damaged"), "{run:?}");
        // The kill may have cut a command short.
        rig.panel.take_violations();
        rig.assert_shows(&pictures[turn % 3]);
    }
}

#[test]
fn after_a_kill_a_resting_panel_is_powered_off_and_then_mended() {
    let rig = Rig::new("kill-rest", YELLOW, WAVESHARE);
    let [picture] = rig.home.pictures(YELLOW, Rgb([255, 255, 0]));
    rig.serve(rig.home.command("show 0.png"), |_, call| call.refreshing.then_some(SIGKILL));
    assert!(rig.panel.is_powered());

    let cron = || {
        rig.panel.advance(MINUTE);
        let (run, _) = rig.run("show 0.png");
        assert!(!rig.panel.is_powered());
        run.status.code().unwrap()
    };
    assert_eq!([(); 4].map(|()| cron()), [75, 75, 75, 0]);
    rig.assert_shows(&picture);
}

#[test]
fn two_runs_take_turns() {
    let rig = Rig::new("turns", SOLOMON, WAVESHARE);
    let [_, second] = rig.home.pictures(SOLOMON, BLACK);
    let (has_begun, begun) = mpsc::channel();
    let (has_called, called) = mpsc::channel();
    thread::scope(|scope| {
        let rig = &rig;
        let other = scope.spawn(move || {
            begun.recv().unwrap();
            rig.serve(rig.home.command("show 1.png"), |_, _| has_called.send(()).ok().and(None)).0
        });
        let mut has_begun = Some(has_begun);
        let (run, _) = rig.serve(rig.home.command("show 0.png"), |_, call| {
            if let Some(has_begun) = has_begun.take_if(|_| call.refreshing) {
                has_begun.send(()).unwrap();
                assert!(called.recv_timeout(Duration::from_secs(2)).is_err(), "it did not wait");
            }
            None
        });
        // Held up for long enough to show progress, had it been on a terminal.
        run.assert_plain("full");
        other.join().unwrap().assert_plain("partial");
    });
    rig.assert_shows(&second);
}

#[test]
fn what_fails_before_the_refresh_loses_nothing() {
    let rig = Rig::new("failures", SOLOMON, WAVESHARE);
    let [first, second] = rig.home.pictures(SOLOMON, BLACK);
    rig.run("show 0.png");
    let state = fs::read(rig.home.path(STATE)).unwrap();

    fs::write(rig.home.path("half.png"), &fs::read(rig.home.path("1.png")).unwrap()[..99]).unwrap();
    let (run, calls) = rig.run("show half.png");
    run.assert_refused("truncated");
    assert!(!touches_anything(&calls));

    for refusal in [("open /dev/spidev", EIO), ("file sync", ENOSPC)] {
        rig.kernel().refusals = vec![refusal];
        rig.run("show 1.png").0.assert_refused("os error");
        rig.assert_shows(&first);
        assert_eq!(fs::read(rig.home.path(STATE)).unwrap(), state);
    }
    rig.kernel().refusals.clear();
    rig.run("show 1.png").0.assert_plain("partial");
    rig.assert_shows(&second);
}

#[test]
fn a_bus_error_cuts_the_supply_and_is_mended() {
    let rig = Rig::new("bus-error", SOLOMON, WAVESHARE);
    let [first, _] = rig.home.pictures(SOLOMON, BLACK);
    rig.run("show 0.png");
    rig.kernel().refusals = vec![("spi 20", EIO)];
    rig.run("show 1.png").0.assert_refused("Input/output error");
    assert!(!rig.kernel().is_high(18));

    rig.kernel().refusals.clear();
    rig.panel.take_violations();
    rig.run("show 0.png").0.assert_full_because("did not finish");
    rig.assert_shows(&first);
}

#[test]
fn a_doubtful_refresh_is_no_success_and_is_repeated() {
    let rig = Rig::new("doubt", SOLOMON, WAVESHARE);
    let [picture] = rig.home.pictures(SOLOMON, BLACK);
    rig.kernel().busy_is_wired = false;
    let (run, _) = rig.run("show --quiet 0.png");
    assert!(run.status.code() == Some(3) && run.stderr.contains("warning: BUSY"), "{run:?}");
    assert!(run.stderr.contains("--no-busy"), "{run:?}");

    rig.kernel().busy_is_wired = true;
    rig.run("show 0.png").0.assert_plain("full");
    rig.assert_shows(&picture);
}

#[test]
fn clear_whitens_the_glass_and_the_state() {
    let rig = Rig::new("clear", SOLOMON, WAVESHARE);
    let [picture] = rig.home.pictures(SOLOMON, BLACK);
    rig.run("show --rotate 180 0.png");
    rig.run("clear").0.assert_plain("full");
    rig.assert_shows(&RgbImage::from_pixel(picture.width(), picture.height(), WHITE));
    rig.run("show --rotate 180 0.png").0.assert_plain("partial");
    rig.assert_shows(&image::imageops::rotate180(&picture));
}

#[test]
fn a_preview_starts_from_the_real_glass_and_leaves_its_state_alone() {
    let rig = Rig::new("both", SOLOMON, WAVESHARE);
    let [_, second, third] = rig.home.pictures(SOLOMON, BLACK);
    rig.run("show --state s 0.png");
    let (run, calls) = rig.run("show --state s --preview p.png 1.png");
    run.assert_plain("partial");
    assert!(rig.home.picture("p.png") == second);
    assert!(calls.iter().all(|call| !call.request.starts_with("open")));

    rig.run("show --state s 1.png").0.assert_plain("partial");
    rig.assert_shows(&second);
    rig.run("show --state s 2.png");
    rig.run("show --state s --preview p.png 2.png").0.assert_plain("nothing");
    assert!(rig.home.picture("p.png") == third);
}
