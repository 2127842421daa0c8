use super::*;
use crate::testing::{nfa_of, regex, same_language};

const TWO_STATES: &str =
    "<state id='0' name='A'><initial/></state><state id='1' name='B'><final/></state>";

fn edge(from: i32, label: &str, to: i32) -> String {
    format!("<transition><from>{from}</from><to>{to}</to><read>{label}</read></transition>")
}

fn version_7(body: &str) -> String {
    format!("<structure>&#13;\n<type>fa</type><automaton>\n{body}</automaton></structure>")
}

fn with_label(label: &str) -> String {
    version_7(&format!("{TWO_STATES}{}", edge(0, label, 1)))
}

#[test]
fn labels_mean_what_their_authors_meant() {
    for (label, expected, warns) in [
        ("a", ">A *B | AaB", false),
        ("", ">A *B | AεB", false),
        ("\n  ", ">A *B | AεB", false),
        (" ", ">A *B | A B", false),
        (",", ">A *B | A,B", false),
        ("+", ">A *B | A+B", false),
        ("[a-c]", ">A *B | AaB AbB AcB", false),
        ("aba", ">A *B m_1 m_2 | Aam_1 m_1bm_2 m_2aB", false),
        ("&lt;=", ">A *B m_1 | A<m_1 m_1=B", false),
        ("0,1", ">A *B | A0B A1B", true),
        ("a, λ", ">A *B | AεB AaB", true),
        ("λ", ">A *B | AεB", true),
    ] {
        assert_eq!(sketch(with_label(label)), expected);
        assert_eq!(read(with_label(label)).unwrap().1.contains("warning"), warns, "{label}");
    }
    for label in ["a + aa*b", "not digit", "letter,digit"] {
        assert_refused(with_label(label), "3:", "looks like a regex or a description");
    }
}

#[test]
fn version_4_has_no_wrapper_and_no_names() {
    let states = "<state id='7'><final/></state><state id='2'><initial/></state>";
    let text = format!("<structure><type>fa</type>{states}{}</structure>", edge(2, "a", 7));
    assert_eq!(sketch(text), ">q2 *q7 | q2aq7");
}

#[test]
fn ids_decide_and_names_are_made_distinct() {
    let states = "<state id='-1' name='x'><initial/></state><state id='5' name='x'/>\
                  <state id='6' name='x_2'/><state id='9' name=' '/>";
    assert_eq!(sketch(version_7(&(edge(-1, "a", 5) + states))), ">x x_3 x_2 q9 | xax_3");
}

#[test]
fn version_8_nests_structures() {
    let [a, b] =
        [("A", 0), ("A,B", 1)].map(|(name, id)| format!("<name>{name}</name><id>{id}</id>"));
    let text = format!(
        "<structure type='editor_panel'><structure type='transition_graph'><structure type='fsa'>
           <structure type='transition_set'>
             <fsa_trans><input>1</input><from>{a}</from><to>{b}</to></fsa_trans>
             <fsa_trans><input/><from>{b}</from><to>{a}</to></fsa_trans>
           </structure>
           <structure type='final_states'><state>{b}</state></structure>
           <structure type='state_set'><state>{b}</state><state>{a}</state></structure>
           <structure type='input_alph'><symbol>1</symbol><symbol>0</symbol></structure>
           <structure type='start_state'><state>{a}</state></structure>
         </structure><state_point_map><state_point><state>0</state></state_point></state_point_map>
         </structure></structure>"
    );
    assert_eq!(sketch(&text), ">A *A,B | A1A,B A,BεA");
    assert_eq!(automaton(&text).alphabet().symbols(), ['0', '1']);
    assert_refused(text.replace("'fsa'", "'pda'"), "1:", "a pushdown automaton");
}

#[test]
fn a_regular_expression_has_only_jflaps_signs() {
    for (written, meant) in [("(a+!)b*", "a?b*"), ("a?.+λ", "a\\?\\.|ε"), ("aUb", "a\\U b")] {
        let text =
            format!("<structure><type>re</type><expression>{written}</expression></structure>");
        assert!(same_language(&automaton(text), &nfa_of(&regex(meant))), "{written}");
    }
}

#[test]
fn other_machines_and_broken_files_are_refused_by_name() {
    for (kind, name) in
        [("pda", "pushdown automaton"), ("turing", "Turing machine"), ("grammar", "grammar")]
    {
        assert_refused(format!("<structure><type>{kind}</type></structure>"), "1:12", name);
    }
    assert_refused(version_7("<state id='0'/>"), "2:1", "no start state");
    assert_refused(version_7(&TWO_STATES.replace("final", "initial")), "3:42", "second start");
    assert_refused(version_7(&TWO_STATES.replace('1', "0")), "3:", "an id of its own");
    assert_refused(
        version_7(&(edge(0, "a", 4) + TWO_STATES)),
        "3:1",
        "`4`, which is no state's id",
    );
    assert_refused(version_7("<state id='0'>"), "3:15", "not XML");
    assert_refused("<html/>", "1:1", "no JFLAP file");
}
