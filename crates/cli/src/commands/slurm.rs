//! `sprung slurm`

use std::path::{Path, PathBuf};

use clap::{Args, value_parser};
use sprung_study::internal::Setting;
use sprung_study::sweep::{self, Shard};
use sprung_study::{Error, Problem};

use crate::answer::Answer;
use crate::files::{Delimiter, out_folder, refusal, write_or_print};
use crate::options::Global;

const EXAMPLES: &str = "\
Examples:
  sprung slurm study.yaml --shards 40 --cpus 8 --time 2:00:00 --script sweep.sbatch
  sbatch --wait sweep.sbatch
  sprung merge out/study

The nodes must see this program, the study and the folder under the same paths as here.";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The study file; it has `jobs`, or else each of its ranges needs a step
    study: PathBuf,
    /// The number of tasks in the array
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..=Shard::MOST))]
    shards: u64,
    /// The folder for the shards' folders [default: out/ and the study's file name]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Write the script to this file, and not to standard output
    #[arg(long, value_name = "FILE")]
    script: Option<PathBuf>,
    /// Processors for each task [default: --threads, or 1]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..))]
    cpus: Option<u16>,
    /// The time limit of each task, as Slurm reads it: 30, 2:00:00 or 1-12
    #[arg(long, value_name = "TIME", value_parser = time)]
    time: Option<String>,
    /// The partition to run in
    #[arg(long, value_name = "NAME", value_parser = partition)]
    partition: Option<String>,
    #[command(flatten)]
    delimiter: Delimiter,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<Answer, Error> {
    // A study that cannot be swept is refused here, and not by every task after a wait in the queue.
    let study = global.load_quietly(&arguments.study)?;
    let task = match study.has_jobs() {
        true => ("run", format!("Runs {} jobs", sprung_study::jobs::count(&study)?)),
        false => ("sweep", format!("Sweeps {} designs", sweep::sweep_size(&study)?)),
    };
    if !arguments.study.is_file() {
        let help = "save the study where the nodes can read it";
        return Err(refusal(&arguments.study, "is not a file", help));
    }
    let script = script(arguments, global, task)?;
    let path = arguments.script.as_deref();
    if let Some(path) = path.filter(|path| path.is_file() && !is_script(path)) {
        return Err(refusal(path, "already exists, and is not a script", "choose another name"));
    }
    write_or_print(path, "script", &script, global)?;
    Ok(Answer::Yes)
}

fn script(
    arguments: &Arguments,
    global: &Global,
    (command, work): (&str, String),
) -> Result<String, Error> {
    if global.program.is_empty() {
        return Err(Problem::new("sprung", "cannot find its own path for the script").into());
    }
    // Only the first word is a path; the rest, if any, name a module to Python.
    let rest: String =
        global.program[1..].iter().map(|word| format!(" {}", word.display())).collect();
    let (program, study) = (quoted(&global.program[0])? + &rest, quoted(&arguments.study)?);
    let out = quoted(&out_folder(arguments.out.as_deref(), &arguments.study))?;
    let shards = arguments.shards;
    let cpus = arguments.cpus.map(usize::from).or(global.threads.map(usize::from)).unwrap_or(1);
    let directives = [
        arguments.time.as_ref().map(|time| format!("#SBATCH --time={time}\n")),
        arguments.partition.as_ref().map(|name| format!("#SBATCH --partition={name}\n")),
    ];
    let options = [
        global.fidelity().map(|asked| format!(" --fidelity {}", asked.name())),
        global.seed.map(|seed| format!(" --seed {seed}")),
        arguments.delimiter.semicolons.then(|| " --semicolons".into()),
    ];
    let directives: String = directives.into_iter().flatten().collect();
    let mut options: String = options.into_iter().flatten().collect();
    for Setting { name, value } in &global.set {
        options += &format!(" --set {}", word(&format!("{name}={value}")));
    }
    Ok(format!(
        r#"#!/bin/sh
#SBATCH --job-name=sprung-{command}
#SBATCH --array=1-{shards}
#SBATCH --ntasks=1
#SBATCH --cpus-per-task={cpus}
#SBATCH --requeue
#SBATCH --open-mode=append
{directives}
# {work}. Submitted again, it does only what is left.
# When every task has ended, join the shards:
#   {program} merge {out}/shard-*-of-{shards} --out {out}

shard="${{SLURM_ARRAY_TASK_ID:?submit this script with sbatch}}"
exec {program} {command} {study} \
    --shard "$shard/{shards}" --out {out}/"shard-$shard-of-{shards}" \
    --threads "${{SLURM_CPUS_PER_TASK:-{cpus}}}" --resume{options}
"#
    ))
}

/// An absolute path as one word of the shell. A line break would end the comment that holds it.
fn quoted(path: &Path) -> Result<String, Error> {
    let absolute = std::path::absolute(path).ok();
    let text = absolute.as_deref().and_then(Path::to_str);
    let text = text.filter(|text| !text.contains(char::is_control)).ok_or_else(|| {
        let help = "use a path that is valid UTF-8, without control characters";
        refusal(path, "this path cannot be written in a script", help)
    })?;
    Ok(word(text))
}

fn word(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}

/// Whether a file is empty or opens with `#!`, so that a slip cannot replace the study.
fn is_script(path: &Path) -> bool {
    use std::io::Read;
    let mut start = Vec::new();
    let read = std::fs::File::open(path).and_then(|file| file.take(2).read_to_end(&mut start));
    read.is_ok() && b"#!".starts_with(&start)
}

fn time(text: &str) -> Result<String, &'static str> {
    let (days, clock) = text.split_once('-').unwrap_or(("0", text));
    let whole = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    (whole(days) && clock.splitn(3, ':').all(whole))
        .then(|| text.into())
        .ok_or("give minutes, hours:minutes:seconds or days-hours, such as 30, 2:00:00 or 1-12")
}

fn partition(text: &str) -> Result<String, &'static str> {
    let plain = |letter: char| letter.is_ascii_alphanumeric() || "_-.,+".contains(letter);
    (!text.is_empty() && text.chars().all(plain))
        .then(|| text.into())
        .ok_or("a partition's name has only letters, digits and `_-.+`, with commas between names")
}
