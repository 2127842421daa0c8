//! What `kleene grade` writes for spreadsheets, Canvas and Gradescope.

use crate::class::{PAIR, PARITY, classroom};

const EXPORT: &str = "\u{feff}\
Student,ID,SIS User ID,SIS Login ID,Integration ID,Section,Week 2 (17),Current Score
,,,,,,Manual Posting,
    Points Possible,,,,,,10.00,(read only)
\"King, Ada\",11,S11,aking,,Tuesday,9.00,90
\"Ito, Bo\",12,S12,bito,,Friday,,
\"Lee, Cy\",13,S13,clee,,Friday,,
\"Lee, Cy\",14,S14,clee2,,Friday,,
";

#[test]
fn csv_has_one_row_for_each_student_and_no_formula() {
    let workspace = classroom();
    workspace
        .sit("=1+1", "a", "A\n")
        .sit("=1+1", "b", PAIR)
        .sit("Bo, \"B\"", "@c", PAIR)
        .write("d", "x");
    let run = workspace.run(&["grade", "set.yaml", "b", "a", "@c", "d", "--format", "csv"]);
    let expected = "\
student,score,max,pair,parity,file,error,notes,finished_at,late
'=1+1,1,14,1,0,a,,\"duplicate: this student has 2 files, and this one is taken\",TIME,false
\"Bo, \"\"B\"\"\",6,14,6,0,'@c,,,TIME,false
,,14,,,d,this is not a kleene submission file,,,false
";
    let time = regex::Regex::new(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ").unwrap();
    assert_eq!((run.status, &*time.replace_all(&run.out, "TIME")), (1, expected));
    assert!(run.err.contains("b: duplicate: this student has 2 files, and a is taken"), "{run:?}");
}

#[test]
fn canvas_gets_its_ids_from_the_roster() {
    let workspace = classroom();
    workspace.sit("ada king", "in/1", &format!("{PAIR}{PARITY}")).sit("BIto", "in/2", "B\nA\n");
    workspace.sit("Bo Ito", "in/3", PAIR).sit("Cy Lee", "in/4", "").sit(
        "Points Possible",
        "in/5",
        "",
    );
    let expected = "\
Student,ID,SIS User ID,SIS Login ID,Section,Week 3
Points Possible,,,,,14
\"King, Ada\",11,S11,aking,Tuesday,14
\"Ito, Bo\",12,S12,bito,Friday,0.75
points possible,,,,,0
";
    let semicolons = EXPORT.replace(',', ";").replace("; ", ", ");
    let split_names = EXPORT.replace("Student", "LastName,FirstName").replace('"', "");
    let split_names = split_names.replace("\n,", "\n,,").replace("Possible", "Possible,");
    for export in [EXPORT, &semicolons, &split_names] {
        workspace.write("in/export.csv", export);
        let run = workspace.run(&[
            "grade",
            "set.yaml",
            "in",
            "--format",
            "canvas",
            "--roster",
            "in/export.csv",
        ]);
        assert_eq!((run.status, run.out.as_str()), (1, expected));
        let warnings = [
            "2 is taken",
            "Cy Lee could be any of 2 students",
            "Points Possible is not on the roster",
            "no file is matched to: Lee, Cy (clee); Lee, Cy (clee2)\n",
        ];
        assert!(warnings.iter().all(|warning| run.err.contains(warning)), "{}", run.err);
    }
    assert!(
        workspace
            .run(&["grade", "set.yaml", "in/1", "--format", "canvas"])
            .err
            .contains("--roster")
    );
    workspace.refuses(&["grade", "set.yaml", "in", "--roster", "set.yaml"], "exported from Canvas");
}

/// The shipped scripts, in a copy of Gradescope's folders.
#[cfg(unix)]
mod gradescope {
    use std::fs;
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::process::Command;

    use serde_json::{Value as Json, json};

    use crate::class::{PAIR, SET, classroom};
    use crate::support::{Workspace, shipped};

    const KLEENE: &str = env!("CARGO_BIN_EXE_kleene");

    fn unzipped() -> Workspace {
        let workspace = classroom();
        workspace.write("source/set.yaml", SET);
        fs::create_dir(workspace.path("submission")).unwrap();
        workspace
    }

    fn succeeds(workspace: &Workspace, script: &str) -> bool {
        let path =
            format!("{}:{}", workspace.path("bin").display(), std::env::var("PATH").unwrap());
        let mut command = Command::new(shipped("docs/gradescope").join(script));
        command.env("AUTOGRADER_ROOT", workspace.path("")).env("PATH", path);
        command.output().unwrap().status.success()
    }

    fn results(workspace: &Workspace) -> Json {
        assert!(succeeds(workspace, "run_autograder"));
        workspace.read("results/results.json").parse().unwrap()
    }

    #[track_caller]
    fn assert_nothing_scored(workspace: &Workspace, why: &str) {
        let results = results(workspace);
        let output = results["output"].as_str().unwrap();
        assert!(results["score"] == 0.0 && output.contains(why), "{results}");
    }

    #[test]
    fn every_upload_gets_results() {
        let workspace = unzipped();
        assert!(!succeeds(&workspace, "setup.sh"), "there is no program yet");
        symlink(KLEENE, workspace.path("source/kleene")).unwrap();
        assert!(succeeds(&workspace, "setup.sh"));
        assert_nothing_scored(&workspace, "no file to score");
        workspace.write("submission/notes.pdf", "%PDF");
        assert_nothing_scored(&workspace, "notes.pdf: this is not a kleene submission");

        workspace.sit("<b>Ada", "submission/ada.kleene", &format!("B\n{PAIR}"));
        let expected = json!({
            "score": 5.75,
            "output": "Scored ada.kleene, the work of <b>Ada.\nnotes.pdf: this is not a kleene submission file",
            "output_format": "text", "test_output_format": "text", "test_name_format": "text",
            "tests": [
                {"name": "pair", "score": 5.75, "max_score": 6.0, "output": "Finished with 1 wrong answer.", "output_format": "text"},
                {"name": "parity", "score": 0.0, "max_score": 8.0, "output": "Not begun.", "output_format": "text"},
            ],
        });
        assert_eq!(results(&workspace), expected);
        assert_nothing_scored(
            workspace.sit("Bo", "submission/bo.kleene", PAIR),
            "several students",
        );

        workspace.write("source/set.yaml", "exercises: 3");
        assert!(!succeeds(&workspace, "setup.sh") && !succeeds(&workspace, "run_autograder"));
        assert!(!workspace.path("results/results.json").exists());
    }

    #[test]
    fn the_source_is_built_where_no_program_is_given() {
        let workspace = unzipped();
        let cargo = format!(
            "#!/bin/sh\ntest -f \"$4/Cargo.toml\" && mkdir -p \"$6/bin\" && ln -s '{KLEENE}' \"$6/bin\""
        );
        workspace.write("source/kleene-src/Cargo.toml", "").write("bin/cargo", cargo);
        fs::set_permissions(workspace.path("bin/cargo"), fs::Permissions::from_mode(0o755))
            .unwrap();
        assert!(succeeds(&workspace, "setup.sh"));
        assert_eq!(results(workspace.sit("Ada", "submission/ada", PAIR))["score"], 6.0);
    }
}
