//! What both dithers promise, for each ink type.

use std::iter::repeat;
use std::path::Path;

use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::pixelcolor::{Gray8, Rgb565, Rgb888};
use embedded_graphics::{prelude::*, primitives::Rectangle};
use image::{Rgb, RgbImage};
use inkdelta::color::{
    Bw, Bwr, BwrPacked, Bwy, BwyPlanes, FourColor, FourGray, Ink, SevenColor, SixColor,
};
use inkdelta::picture::{Diffusion, Ordered, diffusion_buffer_len};
use inkdelta::picture_file::{Dither, Loader};

use crate::screen::Screen;

const SIZE: Size = Size::new(64, 48);
const WHOLE: Rectangle = Rectangle::new(Point::zero(), SIZE);
const DITHERS: [Dither; 2] = [Dither::Ordered, Dither::Diffusion];

/// Makes a test of each function, for every ink type and both dithers.
macro_rules! for_every_ink {
    ($($name:ident),+ $(,)?) => {
        mod every_ink {$(
            #[test]
            fn $name() {
                for dither in super::DITHERS {
                    super::$name::<super::Bw>(dither);
                    super::$name::<super::Bwr>(dither);
                    super::$name::<super::Bwy>(dither);
                    super::$name::<super::BwrPacked>(dither);
                    super::$name::<super::BwyPlanes>(dither);
                    super::$name::<super::FourGray>(dither);
                    super::$name::<super::FourColor>(dither);
                    super::$name::<super::SixColor>(dither);
                    super::$name::<super::SevenColor>(dither);
                }
            }
        )+}
    };
}

for_every_ink!(
    pure_inks_stay_exact_among_other_colors,
    tinted_grays_beside_colors_get_no_color,
    tone_follows_the_code_value_in_any_order,
    bands_match_the_whole_screen,
    overhanging_areas_match_single_pixels,
    extreme_areas_are_clipped,
);

/// A way for a source to hand over its pixels.
#[derive(Clone, Copy, Debug)]
enum Route {
    Area,
    Pixels,
    RowsUpward,
    PixelsBackward,
    Columns,
}

const ROUTES: [Route; 5] =
    [Route::Area, Route::Pixels, Route::RowsUpward, Route::PixelsBackward, Route::Columns];

/// Runs `$body` with `$target` as the chosen adapter over `$screen`.
macro_rules! through {
    ($dither:expr, $screen:expr, |$target:ident| $body:expr) => {
        if $dither == Dither::Ordered {
            let $target = &mut Ordered::new($screen);
            $body.unwrap()
        } else {
            let mut dirty = [i16::MAX; diffusion_buffer_len::<SevenColor>(SIZE.width)];
            let $target = &mut Diffusion::new($screen, &mut dirty).unwrap();
            $body.unwrap()
        }
    };
}

fn send<T: DrawTarget<Color = Rgb888>>(
    route: Route,
    area: Rectangle,
    color: impl Fn(Point) -> Rgb888,
    target: &mut T,
) -> Result<(), T::Error> {
    let mut points: Vec<_> = area.points().collect();
    match route {
        Route::Area => return target.fill_contiguous(&area, area.points().map(color)),
        Route::RowsUpward => {
            return points.rchunks(area.size.width as usize).try_for_each(|row| {
                let area = Rectangle::with_corners(row[0], row[row.len() - 1]);
                target.fill_contiguous(&area, area.points().map(&color))
            });
        }
        Route::Pixels => {}
        Route::PixelsBackward => points.reverse(),
        Route::Columns => points.sort_by_key(|point| point.x),
    }
    target.draw_iter(points.into_iter().map(|point| Pixel(point, color(point))))
}

fn render<I: Ink>(dither: Dither, route: Route, color: impl Fn(Point) -> Rgb888) -> Vec<I> {
    let mut screen = Screen::new(SIZE);
    through!(dither, &mut screen, |target| send(route, WHOLE, &color, target));
    screen.pixels.into_iter().map(Option::unwrap).collect()
}

fn rng_at(point: Point) -> fastrand::Rng {
    fastrand::Rng::with_seed((point.y * 1000 + point.x) as u64)
}

fn noise(point: Point) -> Rgb888 {
    let mut rng = rng_at(point);
    Rgb888::new(rng.u8(..), rng.u8(..), rng.u8(..))
}

fn share<I: Ink>(inks: &[I], ink: I) -> f64 {
    inks.iter().filter(|&&found| found == ink).count() as f64 / inks.len() as f64
}

fn pure_inks_stay_exact_among_other_colors<I: Ink>(dither: Dither) {
    let pure = |p: Point| I::PALETTE.get(rng_at(p).usize(..2 * I::PALETTE.len())).copied();
    for route in ROUTES {
        let inks = render::<I>(dither, route, |p| pure(p).map_or(noise(p), Into::into));
        for (point, ink) in WHOLE.points().zip(inks) {
            assert_eq!(ink, pure(point).unwrap_or(ink), "{dither:?} {route:?} {point}");
            assert!(I::PALETTE.contains(&ink));
        }
    }
}

fn tinted_grays_beside_colors_get_no_color<I: Ink>(dither: Dither) {
    let is_gray = |p: Point| (p.x / 5 + p.y / 5) % 2 == 0;
    let tinted = |p: Point| {
        let mut rng = rng_at(p);
        let gray = rng.u8(..);
        let mut channel = || gray.saturating_add_signed(rng.i8(-12..=12));
        Rgb888::new(channel(), channel(), channel())
    };
    let inks = render::<I>(dither, Route::Area, |p| if is_gray(p) { tinted(p) } else { noise(p) });
    assert!(inks.contains(&I::ACCENT));
    for (point, ink) in WHOLE.points().zip(inks).filter(|&(point, _)| is_gray(point)) {
        let color: Rgb888 = ink.into();
        assert!(color.r() == color.b() && color.g() == color.b(), "{dither:?}: {ink:?} at {point}");
    }
}

fn tone_follows_the_code_value_in_any_order<I: Ink>(dither: Dither) {
    for route in ROUTES {
        for gray in (0..=255).step_by(5).chain([128]) {
            let inks = render::<I>(dither, route, |_| Gray8::new(gray).into());
            let light = |&ink: &I| share(&inks, ink) * f64::from(Into::<Rgb888>::into(ink).g());
            let white = I::PALETTE.iter().map(light).sum::<f64>() / 255.0;
            let miss = (white - f64::from(gray) / 255.0).abs();
            assert!(miss < 0.02, "{dither:?} {route:?}: {gray} gives {white}");
        }
    }
}

fn bands_match_the_whole_screen<I: Ink>(dither: Dither) {
    for route in ROUTES {
        let mut screen = Screen::<I>::new(SIZE);
        for top in (0..48).step_by(7) {
            screen.band = top..(top + 7).min(48);
            through!(dither, &mut screen, |target| send(route, WHOLE, noise, target));
        }
        let whole: Vec<_> = render(dither, route, noise).into_iter().map(Some).collect();
        assert!(screen.pixels == whole, "{dither:?} {route:?}");
    }
}

fn overhanging_areas_match_single_pixels<I: Ink>(dither: Dither) {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..100 {
        let corner = Point::new(rng.i32(-40..70), rng.i32(-40..55));
        let area = Rectangle::new(corner, Size::new(rng.u32(..110), rng.u32(..100)));
        let count = rng.usize(..12_000);
        let color = if rng.bool() { noise(corner) } else { I::ACCENT.into() };
        let [mut fast, mut plain] = [(); 2].map(|()| Screen::<I>::new(SIZE));

        let pixels = || area.points().take(count).map(|point| Pixel(point, noise(point)));
        through!(dither, &mut fast, |t| t.fill_contiguous(&area, pixels().map(|pixel| pixel.1)));
        through!(dither, &mut plain, |t| t.draw_iter(pixels()));
        assert!(fast == plain, "{dither:?} {area:?}, {count} colours");

        through!(dither, &mut fast, |t| t.fill_solid(&area, color));
        through!(dither, &mut plain, |t| t.draw_iter(area.points().map(|p| Pixel(p, color))));
        assert!(fast == plain, "{dither:?} {area:?}, solid");
    }
}

fn extreme_areas_are_clipped<I: Ink>(dither: Dither) {
    let gray = Rgb888::new(90, 90, 90);
    for start in [i32::MIN, -65_536, -1, 65_536, i32::MAX] {
        for side in [0, 1, 1 << 31, u32::MAX] {
            let area = Rectangle::new(Point::new(start, start), Size::new_equal(side));
            let mut screen = Screen::<I>::new(SIZE);
            through!(dither, &mut screen, |t| t.fill_contiguous(&area, repeat(gray)));
            through!(dither, &mut screen, |t| t.fill_solid(&area, gray));
            through!(dither, &mut screen, |t| t.draw_iter([Pixel(area.top_left, gray)]));
            let covered = start < 0 && i64::from(start) + i64::from(side) > 0;
            assert!(screen.pixels.iter().all(|pixel| pixel.is_some() == covered), "{area:?}");
        }
    }
}

#[test]
fn a_picture_in_the_panels_inks_is_unchanged_in_every_mode() {
    let ink = |point: Point| SevenColor::PALETTE[rng_at(point).usize(..7)];
    let picture = RgbImage::from_fn(SIZE.width, SIZE.height, |x, y| {
        let color = Rgb888::from(ink(Point::new(x as i32, y as i32)));
        Rgb([color.r(), color.g(), color.b()])
    });
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("dither-inks.png");
    picture.save(&path).unwrap();
    let picture = Loader::new(SIZE).load(path).unwrap();
    for dither in [Dither::None, Dither::Ordered, Dither::Diffusion] {
        let mut screen = Screen::new(SIZE);
        picture.draw(dither, &mut screen).unwrap();
        assert!(screen.pixels.into_iter().eq(WHOLE.points().map(|p| Some(ink(p)))), "{dither:?}");
    }
}

#[test]
fn a_blend_of_two_inks_is_made_of_those_two() {
    fn check<I: Ink>(color: Rgb888, inks: [I; 2]) {
        for dither in DITHERS {
            let drawn = render(dither, Route::Area, |_| color);
            for ink in inks {
                assert!((share(&drawn, ink) - 0.5).abs() < 0.02, "{dither:?} {color:?} {ink:?}");
            }
        }
    }
    check(Rgb888::new(255, 128, 128), [Bwr::Red, Bwr::White]);
    check(Rgb888::new(128, 0, 0), [Bwr::Red, Bwr::Black]);
    check(Rgb888::new(255, 255, 128), [Bwy::Yellow, Bwy::White]);
    check(Rgb888::new(43, 43, 43), [FourGray::Black, FourGray::DarkGray]);
    check(Rgb888::new(128, 128, 128), [FourGray::DarkGray, FourGray::LightGray]);
    check(Rgb888::new(212, 212, 212), [FourGray::LightGray, FourGray::White]);
    check(Rgb888::new(255, 128, 0), [FourColor::Red, FourColor::Yellow]);
    check(Rgb888::new(255, 128, 128), [FourColor::Red, FourColor::White]);
    check(Rgb888::new(128, 128, 0), [FourColor::Yellow, FourColor::Black]);
    check(Rgb888::new(255, 128, 0), [SixColor::Red, SixColor::Yellow]);
    check(Rgb888::new(128, 255, 0), [SixColor::Yellow, SixColor::Green]);
    check(Rgb888::new(128, 0, 128), [SixColor::Red, SixColor::Blue]);
    check(Rgb888::new(255, 64, 0), [SevenColor::Red, SevenColor::Orange]);
    check(Rgb888::new(255, 191, 0), [SevenColor::Yellow, SevenColor::Orange]);
    check(Rgb888::new(128, 255, 0), [SevenColor::Yellow, SevenColor::Green]);
    check(Rgb888::new(0, 128, 128), [SevenColor::Green, SevenColor::Blue]);
    check(Rgb888::new(128, 0, 128), [SevenColor::Red, SevenColor::Blue]);
}

#[test]
fn inks_that_went_through_rgb565_stay_pure() {
    for (dither, &ink) in DITHERS.into_iter().flat_map(|d| repeat(d).zip(SevenColor::PALETTE)) {
        let mut screen = Screen::new(SIZE);
        through!(dither, &mut screen, |target| target.clear(Rgb565::from(Rgb888::from(ink))));
        assert!(screen.pixels.iter().all(|&pixel| pixel == Some(ink)), "{dither:?} {ink:?}");
    }
}

#[test]
fn the_ordered_pattern_is_anchored_to_the_screen() {
    let mut screen = Screen::<Bw>::new(SIZE);
    Ordered::new(&mut screen).clear(Gray8::new(100)).unwrap();
    let before = screen.clone();
    let patch = ImageRaw::<Gray8>::new(&[100; 21 * 13], 21);
    Image::new(&patch, Point::new(3, 5)).draw(&mut Ordered::new(&mut screen)).unwrap();
    assert!(screen == before);
}

#[test]
fn a_short_row_buffer_is_refused() {
    let mut screen = Screen::<Bwr>::new(SIZE);
    assert!(Diffusion::<_>::new(&mut screen, &mut [0; 128]).is_ok());
    let error = Diffusion::<_>::new(&mut screen, &mut [0; 127]).unwrap_err().to_string();
    assert_eq!(error, "the diffusion row buffer has 127 elements, but the target needs 128");
}
