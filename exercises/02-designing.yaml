title: Designing automata
exercises:
  - id: dfa-ends-in-1
    kind: design
    title: Your first DFA
    prompt: Give a DFA for the words over {0,1} that end in 1. What little must it remember of all that it has read?
    steps: guided
    answer: dfa
    regex: (0|1)*1

  - id: dfa-begins-with-ab
    kind: design
    title: No second chance
    prompt: Give a DFA for the words over {a,b} that begin with ab. After a bad beginning, nothing can save a word.
    answer: dfa
    regex: ab(a|b)*

  - id: dfa-count-by-three
    kind: design
    title: Counting in a circle
    prompt: Give a DFA for the words over {a,b} whose number of a's is divisible by three. Zero is divisible by three.
    answer: dfa
    regex: b*(ab*ab*ab*)*

  - id: dfa-contains-aab
    kind: design
    title: How far to fall back
    prompt: Give a DFA for the words over {a,b} that contain aab. When a match fails, part of it may still be of use.
    answer: dfa
    regex: (a|b)*aab(a|b)*

  - id: dfa-two-parities
    kind: design
    title: Two things to remember
    prompt: Give a DFA for the words over {a,b} with an even number of a's and an odd number of b's.
    answer: dfa
    automaton:
      start: EE
      accept: [EO]
      transitions:
        EE: {a: OE, b: EO}
        EO: {a: OO, b: EE}
        OE: {a: EE, b: OO}
        OO: {a: EO, b: OE}

  - id: dfa-binary-threes
    kind: design
    title: Arithmetic without numbers
    prompt: Give a DFA for the binary numerals that are divisible by three. Leading zeros are allowed, and the empty word counts as zero.
    hint: Reading the digit d turns the number n into 2n + d. Only its remainder matters.
    answer: dfa
    regex: (0|1(01*0)*1)*

  - id: nfa-third-from-last
    kind: design
    title: Let the NFA guess
    prompt: Give an NFA for the words over {a,b} whose third symbol from the end is a. Any DFA for them needs eight states.
    answer: nfa
    max-states: 4
    automaton:
      start: P
      accept: [T]
      transitions:
        P: {a: [P, Q], b: P}
        Q: {"a,b": R}
        R: {"a,b": T}

  - id: nfa-symbol-missing
    kind: design
    title: Guess at the very start
    prompt: Give an NFA for the words over {a,b,c} in which at least one of the three symbols does not occur.
    answer: nfa
    max-states: 4
    automaton:
      start: P
      accept: [X, Y, Z]
      transitions:
        P: {eps: [X, Y, Z]}
        X: {"b,c": X}
        Y: {"a,c": Y}
        Z: {"a,b": Z}
