//! Calls in an unusual order, an MCU that resets in mid-refresh, and boards that lack a line.

use std::convert::Infallible;
use std::task::Poll;
use std::time::Duration;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use inkdelta::backend::SleepMode;
use inkdelta::bus::{Bus, NoPin};
use inkdelta::display::{Cause, Resume, SavedState};
use inkdelta::frame::Mirror;
use inkdelta::panels::{self, Panel};
use inkdelta::sim::{RamAtReset, VirtualPanel};
use inkdelta::{Action, Bw, Celsius, Display, FourWire, Frame, Ink, Instant, Rotation, Update};

use crate::on_every_panel;
use crate::support::reference::Reference;
use crate::support::{
    Detection, Rig, assert_boxes, bus, commands, draw_boxes, poll_up_to, virtual_panel,
};

const OLD: [Rectangle; 1] = [Rectangle::new(Point::new(8, 8), Size::new(30, 20))];
const NEW: [Rectangle; 1] = [Rectangle::new(Point::new(24, 16), Size::new(40, 30))];

fn now(sim: &VirtualPanel) -> Update {
    Update::new().at(sim.now().into())
}

fn bus_without_busy(sim: &VirtualPanel) -> impl Bus<Error: std::fmt::Debug> + use<> {
    FourWire::new(sim.spi(), sim.dc(), sim.reset(), NoPin, sim.delay())
}

/// Leaves a refresh to `OLD` running.
fn start_refresh<I: Ink, B>(display: &mut Display<'_, I, B>, sim: &VirtualPanel)
where
    B: Bus<Error: std::fmt::Debug>,
{
    draw_boxes(display, &OLD).unwrap();
    assert!(display.start_flush(now(sim)).unwrap().is_pending());
    assert!(sim.is_powered());
}

/// Returns the state that an MCU finds if it resets `delay` into a refresh.
fn reset_in_mid_refresh<I: Ink>(
    panel: &Panel<I>,
    sim: &VirtualPanel,
    bus: impl Bus<Error: std::fmt::Debug>,
    delay: Duration,
) -> SavedState {
    let mut rig = Rig::new(panel, Detection::Drawn);
    let mut display = rig.display_on(bus);
    let state = display.save_state_before_flush();
    start_refresh(&mut display, sim);
    sim.advance(delay);
    assert!(sim.is_busy());
    state
}

#[test]
fn a_cut_supply_outweighs_a_state_that_says_ram_was_kept() {
    let panel = panels::GDEY0213B74;
    for detection in Detection::ALL {
        for is_told_first in [false, true] {
            let sim = virtual_panel(&panel).build();
            let mut rig = Rig::new(&panel, detection);
            let mut display = rig.display_with(&sim, |it| it.sleep_mode(SleepMode::KeepRam));
            draw_boxes(&mut display, &OLD).unwrap();
            display.flush().unwrap();
            display.sleep().unwrap();
            let state = display.save_state();
            sim.power_cycle();

            let mut display = rig.display_with(&sim, |it| it.sleep_mode(SleepMode::KeepRam));
            draw_boxes(&mut display, &OLD).unwrap();
            if is_told_first {
                display.supply_was_cut();
            }
            assert_eq!(display.resume(state.as_bytes()).unwrap(), Resume::Restored);
            if !is_told_first {
                display.supply_was_cut();
            }
            draw_boxes(&mut display, &NEW).unwrap();
            display.flush().unwrap();
            assert_boxes(&sim, &NEW);
        }
    }
}

#[test]
fn each_run_of_a_banded_screen_starts_with_the_orientation_of_the_display() {
    let panel = panels::GDEY029T94;
    let mut expected = Reference::<Bw>::new(panel.size());
    expected.fill_solid(&OLD[0], Bw::Black).unwrap();
    expected.orient(Rotation::Deg90, Mirror::Horizontal);
    expected.fill_solid(&NEW[0], Bw::Black).unwrap();

    let screen = |band: &mut Frame<'_, Bw>| -> Result<(), Infallible> {
        band.fill_solid(&OLD[0], Bw::Black)?;
        band.set_rotation(Rotation::Deg90);
        band.set_mirror(Mirror::Horizontal);
        band.fill_solid(&NEW[0], Bw::Black)
    };
    for detection in [Detection::Drawn, Detection::Hashes] {
        let sim = virtual_panel(&panel).build();
        let mut rig = Rig::new(&panel, detection);
        let mut display = rig.banded(&sim, 16);
        for action in [Action::Full, Action::Nothing] {
            assert_eq!(display.flush(screen).unwrap().action(), action);
            expected.assert_shown_on(&sim);
            let frame = display.frame();
            assert_eq!((frame.rotation(), frame.mirror()), (Rotation::Deg0, Mirror::None));
        }
    }
}

#[test]
fn a_deferred_flush_turns_off_the_voltage_that_a_reset_of_the_mcu_left_on() {
    let panel = panels::GDEW075C21;
    // The first flush comes within the panel's gap, and the second finds it too cold.
    for (rest, celsius) in [(Duration::ZERO, 23), (Duration::from_secs(600), -20)] {
        let sim = virtual_panel(&panel).build();
        let state = reset_in_mid_refresh(&panel, &sim, bus(&sim), Duration::from_secs(5));
        sim.advance(rest);
        assert!(sim.is_powered());

        let mut rig = Rig::new(&panel, Detection::Drawn);
        let mut display = rig.display(&sim);
        assert_ne!(display.resume(state.as_bytes()).unwrap(), Resume::Restored);
        let update = now(&sim).temperature(Celsius::new(celsius));
        assert!(display.flush_with(update).unwrap().is_deferred());
        assert!(!sim.is_powered(), "the high voltage is on");
        assert_eq!(sim.violations(), []);
    }
}

#[test]
fn a_started_flush_is_still_finished_after_a_state_is_taken_up_or_rejected() {
    let panel = panels::GDEY075T7;
    for is_rejected in [false, true] {
        let sim = virtual_panel(&panel).build();
        let mut rig = Rig::new(&panel, Detection::Shadow);
        let mut display = rig.display(&sim);
        display.flush().unwrap();
        let state = display.save_state();
        start_refresh(&mut display, &sim);
        if is_rejected {
            display.reject_state();
        } else {
            assert_ne!(display.resume_without_redraw(state.as_bytes()), Resume::Restored);
        }

        let ended = (0..100).any(|_| {
            sim.advance(Duration::from_millis(100));
            display.poll_flush(sim.now().into()).unwrap().is_ready()
        });
        assert!(ended);
        assert!(!sim.is_powered(), "the high voltage is on");
        assert_boxes(&sim, &OLD);

        draw_boxes(&mut display, &NEW).unwrap();
        assert_eq!(display.flush().unwrap().action(), Action::Full);
        assert_boxes(&sim, &NEW);
    }
}

/// Polls a refresh at most 100 times on a board with no BUSY line, and checks how it ends.
fn poll_without_busy(mut clock: impl FnMut(&VirtualPanel, u32) -> Instant) {
    let panel = panels::GDEY075T7;
    let sim = virtual_panel(&panel).build();
    let mut rig = Rig::new(&panel, Detection::Drawn);
    let mut display = rig.display_on(bus_without_busy(&sim));
    start_refresh(&mut display, &sim);
    let mut polls = (0..100).map(|poll| display.poll_flush(clock(&sim, poll)).unwrap());
    let action = polls.find(Poll::is_ready).map(|poll| poll.map(|report| report.action()));
    assert_eq!(action, Some(Poll::Ready(Action::Full)));
    assert!(!sim.is_powered(), "the high voltage is on");
    assert_boxes(&sim, &OLD);
}

#[test]
fn polling_without_busy_ends_though_the_clock_stands_still() {
    poll_without_busy(|_, _| Instant::from_millis(0));
}

#[test]
fn polling_without_busy_does_not_end_early_when_the_clock_jumps() {
    for first_late_poll in [0, 1, 3] {
        poll_without_busy(|sim, poll| {
            sim.advance(Duration::from_millis(200));
            let jump = Duration::from_secs(if poll < first_late_poll { 0 } else { 3600 });
            (sim.now() + jump).into()
        });
    }
}

#[test]
fn with_neither_busy_nor_reset_a_refresh_from_before_the_mcu_reset_is_waited_out() {
    let panel = panels::GDEH0154Z90;
    let sim = virtual_panel(&panel).build();
    let bare_bus = || FourWire::new(sim.spi(), sim.dc(), NoPin, NoPin, sim.delay());
    let state = reset_in_mid_refresh(&panel, &sim, bare_bus(), Duration::from_secs(2));

    let mut rig = Rig::new(&panel, Detection::Drawn);
    let mut display = rig.display_on(bare_bus());
    assert_ne!(display.resume(state.as_bytes()).unwrap(), Resume::Restored);
    draw_boxes(&mut display, &NEW).unwrap();
    assert_eq!(display.flush().unwrap().action(), Action::Full);
    assert_boxes(&sim, &NEW);
    assert!(!sim.is_powered(), "the high voltage is on");
}

#[test]
fn with_no_reset_line_a_stuck_busy_is_reported_as_a_failure_to_power_off() {
    let panel = panels::GDEW0154Z04;
    let mut errors_while_powered = 0;
    for period in 0.. {
        let sim = virtual_panel(&panel).build();
        let mut rig = Rig::new(&panel, Detection::Drawn);
        let mut display =
            rig.display_on(FourWire::new(sim.spi(), sim.dc(), NoPin, sim.busy(), sim.delay()));
        sim.hold_nth_busy_period(period);
        let Err(error) = display.flush() else {
            assert!(!sim.is_powered(), "the high voltage is on");
            break;
        };
        assert!(matches!(error.cause(), Cause::Timeout(_)), "{error}");
        assert_ne!(error.power_off_failures().count(), 0, "{error}");
        errors_while_powered += u32::from(sim.is_powered());
    }
    assert_ne!(errors_while_powered, 0);
}

/// Whether an UltraChip controller was sent a soft reset after its first refresh.
fn was_soft_reset_after_refreshing(sim: &VirtualPanel) -> bool {
    const REFRESH: u8 = 0x12;
    const PANEL_SETTING: u8 = 0x00;
    const NOT_IN_RESET: u8 = 1;
    let mut later = commands(sim).into_iter().skip_while(|(opcode, _)| *opcode != REFRESH);
    later.any(|(opcode, data)| opcode == PANEL_SETTING && data[0] & NOT_IN_RESET == 0)
}

/// Like GxEPD2, the library relies on RAM surviving a soft reset that follows a refresh.
#[test]
fn partials_survive_any_loss_of_ram_but_that_at_a_soft_reset_after_a_refresh() {
    use RamAtReset::{Kept, LostAtAnyReset, LostAtHardwareReset};
    fn check<I: Ink>(panel: &Panel<I>) {
        if !panel.abilities().has_partial() {
            return;
        }
        for ram in [Kept, LostAtHardwareReset, LostAtAnyReset] {
            let sim = virtual_panel(panel).ram_at_reset(ram).build();
            let mut rig = Rig::new(panel, Detection::Shadow);
            let mut display = rig.display(&sim);
            display.flush().unwrap();
            let mut is_right_with = |boxes: &[Rectangle]| {
                draw_boxes(&mut display, boxes).unwrap();
                assert_eq!(display.flush().unwrap().action(), Action::Partial);
                let mut expected = Reference::<I>::new(panel.size());
                draw_boxes(&mut expected, boxes).unwrap();
                expected.first_wrong_pixel(&sim).is_none()
            };
            let is_right = is_right_with(&OLD) && is_right_with(&NEW);
            let is_exception = ram == LostAtAnyReset && was_soft_reset_after_refreshing(&sim);
            assert_eq!(is_right, !is_exception, "{ram:?}");
            assert_eq!(sim.violations(), []);
        }
    }
    check(&panels::GDEY037T03);
    on_every_panel!(check);
}

#[test]
fn the_border_gets_its_ink_back_after_whitening() {
    let panel = panels::GDEY029T94;
    let sim = virtual_panel(&panel).build();
    let mut rig = Rig::new(&panel, Detection::Drawn);
    let mut display = rig.display_with(&sim, |it| it.sleep_mode(SleepMode::KeepRam));
    display.set_border(Bw::Black);
    display.whiten(Update::new()).unwrap();
    assert_eq!(sim.border(), Some(Rgb888::WHITE));

    display.fill_solid(&NEW[0], Bw::Black).unwrap();
    display.flush().unwrap();
    assert_eq!(sim.border(), Some(Rgb888::BLACK));
    assert_boxes(&sim, &NEW);
}

#[test]
fn two_displays_refuse_each_others_frames_until_they_are_swapped_back() {
    let panel = panels::GDEY029T94;
    for detection in Detection::ALL {
        let sims = [(); 2].map(|()| virtual_panel(&panel).build());
        let mut rigs = [(); 2].map(|()| Rig::new(&panel, detection));
        let [left_rig, right_rig] = &mut rigs;
        let (mut left, mut right) = (left_rig.display(&sims[0]), right_rig.display(&sims[1]));
        for (display, boxes) in [(&mut left, &OLD), (&mut right, &NEW)] {
            draw_boxes(display, boxes).unwrap();
            display.flush().unwrap();
        }

        std::mem::swap(left.frame_mut(), right.frame_mut());
        for (display, sim) in [&mut left, &mut right].into_iter().zip(&sims) {
            let operations = sim.operations();
            assert_eq!(display.flush().unwrap_err().cause(), &Cause::WrongFrame);
            assert_eq!(sim.operations(), operations);
        }

        std::mem::swap(left.frame_mut(), right.frame_mut());
        for (display, sim, boxes) in [(&mut left, &sims[0], &NEW), (&mut right, &sims[1], &OLD)] {
            draw_boxes(display, boxes).unwrap();
            display.flush().unwrap();
            assert_boxes(sim, boxes);
        }
    }
}

#[test]
fn a_controller_that_a_dropped_flush_woke_is_not_said_to_be_asleep() {
    let panel = panels::GDEY029T94;
    let sim = virtual_panel(&panel).build();
    let mut rig = Rig::new(&panel, Detection::Drawn);
    let mut display = rig.display(&sim);
    display.sleep().unwrap();
    assert!(poll_up_to(20, display.flush_async()).is_pending());
    assert!(!sim.is_asleep());
    assert!(!display.is_asleep());
}

#[test]
fn a_reset_pulse_that_a_dropped_flush_began_gets_its_length_though_the_supply_is_cut() {
    let panel = panels::GDEY029T94;
    for polls in 1..4 {
        let sim = virtual_panel(&panel).build();
        let mut rig = Rig::new(&panel, Detection::Drawn);
        let mut display = rig.display(&sim);
        draw_boxes(&mut display, &NEW).unwrap();
        assert!(poll_up_to(polls, display.flush_async()).is_pending());
        sim.power_cycle();
        display.supply_was_cut();
        display.flush().unwrap();
        assert_boxes(&sim, &NEW);
    }
}

#[test]
fn a_loop_that_polls_many_times_a_millisecond_still_times_the_refresh() {
    let report_of = |dip: Option<Duration>| {
        let sim = virtual_panel(&panels::GDEY029T94).record(false).build();
        let mut rig = Rig::new(&panels::GDEY029T94, Detection::Drawn);
        let mut display = rig.display(&sim);
        start_refresh(&mut display, &sim);
        dip.inspect(|&delay| sim.power_cycle_at(sim.now() + delay));
        loop {
            sim.advance(Duration::from_micros(1));
            if let Poll::Ready(report) = display.poll_flush(sim.now().into()).unwrap() {
                return report;
            }
        }
    };
    let sound = report_of(None);
    assert!(sound.warnings().count() == 0 && sound.refresh_time().is_some());
    let dipped = report_of(Some(Duration::from_millis(100)));
    assert_eq!(dipped.warnings().collect::<Vec<_>>(), [inkdelta::Warning::CutShort]);
}

#[test]
fn a_shadow_finishes_a_started_flush_whatever_frame_the_display_has_meanwhile() {
    let (panel, other_size) = (panels::GDEY029T94, Size::new(200, 200));
    let sim = virtual_panel(&panel).build();
    let mut other_pixels = vec![0; inkdelta::frame::buffer_len::<Bw>(other_size)];
    let mut rig = Rig::new(&panel, Detection::Shadow);
    let mut display = rig.display(&sim);
    let mut other = Frame::new(other_size, &mut other_pixels).unwrap();
    display.flush().unwrap();
    start_refresh(&mut display, &sim);

    std::mem::swap(display.frame_mut(), &mut other);
    sim.advance(Duration::from_secs(5));
    assert!(display.poll_flush(sim.now().into()).unwrap().is_ready());
    std::mem::swap(display.frame_mut(), &mut other);
    draw_boxes(&mut display, &NEW).unwrap();
    assert_eq!(display.flush().unwrap().action(), Action::Partial);
    assert_boxes(&sim, &NEW);
}

#[test]
fn a_sleeper_whose_flush_is_deferred_leaves_the_panel_asleep() {
    let panel = panels::GDEW075C21;
    for has_deferred_before_saving in [true, false] {
        let sim = virtual_panel(&panel).build();
        let mut rig = Rig::new(&panel, Detection::Drawn);
        let mut display = rig.display(&sim);
        display.flush_with(now(&sim)).unwrap();
        display.sleep().unwrap();
        draw_boxes(&mut display, &NEW).unwrap();
        if has_deferred_before_saving {
            assert!(display.flush_with(now(&sim)).unwrap().is_deferred());
        }
        let state = display.save_state();

        let mut display = rig.display(&sim);
        display.resume(state.as_bytes()).unwrap();
        let report = display.flush_with(now(&sim)).unwrap();
        assert!(report.is_deferred() && sim.is_asleep());
        // A state with drawing unflushed looks like one that was saved in mid-refresh.
        assert_eq!(report.bytes() == 0, has_deferred_before_saving);
    }
}
