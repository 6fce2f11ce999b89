//! The `woolc` command.

fn main() -> std::process::ExitCode {
    wool::woolc::main()
}
