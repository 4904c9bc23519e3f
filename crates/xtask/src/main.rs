//! The project's own commands: `cargo xtask serve`, `test`, `types`, `semver`, `dist`, `bench` and `fuzz`.

mod fuzz;
mod packages;
mod semver;
mod shell;
mod site;
mod test;
mod tools;
mod types;
mod wasm_target;
mod workspace;

use std::process::ExitCode;

const USAGE: &str = "\
usage: cargo xtask COMMAND

  serve [--port N]              build the playground and serve it on this machine
  test [GROUP]                  run every check and semver, or just lint, native, browser or packages
  types                         write web/wasm.d.ts from the Rust of the wasm modules
  semver                        check the published crates' APIs against the last release
  dist                          write the release site to dist/, and pack it for npm
  bench                         measure speed, memory and the limits
  fuzz [TARGET]                 fuzz script, source, link, array, capture and firmware, ten minutes each

Each installs what it is missing. A test whose tool cannot be installed is skipped, but fails if CI is set.";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let outcome = match arguments[..] {
        ["serve"] => site::serve(None),
        ["serve", "--port", port] => site::serve(Some(port)),
        ["dist"] => site::dist(),
        ["types"] => types::write(),
        ["semver"] => semver::check(),
        ["bench"] => test::bench(),
        ["fuzz"] => fuzz::fuzz(None),
        ["fuzz", target] => fuzz::fuzz(Some(target)),
        ["test"] => test::all(),
        ["test", "lint"] => test::lint(),
        ["test", "native"] => test::native(),
        ["test", "browser"] => test::browser(),
        ["test", "packages"] => site::dist().and_then(|()| packages::test()),
        ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
