title: "Kleene's theorem: the round trip"
exercises:
  - id: trip-to-nfa
    kind: thompson
    title: "First trip: regex to NFA"
    prompt: Regexes, NFAs and DFAs describe the same languages. Take (ab)*a through all of them and back, beginning with its NFA.
    steps: guided
    regex: (ab)*a

  - id: trip-to-dfa
    kind: subset
    title: "First trip: NFA to DFA"
    prompt: This is the NFA that you built for (ab)*a. It has many ε-moves, but few sets of its states are ever reached.
    automaton:
      states: [q0, q1, q2, q3, q4, q5, q6]
      start: q4
      accept: [q6]
      transitions:
        q0: {a: q1}
        q1: {eps: q2}
        q2: {b: q3}
        q3: {eps: [q0, q5]}
        q4: {eps: [q0, q5]}
        q5: {a: q6}

  - id: trip-to-minimal
    kind: minimize
    title: "First trip: the smallest DFA"
    prompt: This is your DFA for (ab)*a, with a letter for each set. Different sets may still do the same job.
    automaton:
      start: A
      accept: [B]
      transitions:
        A: {a: B, b: C}
        B: {a: C, b: D}
        C: {"a,b": C}
        D: {a: B, b: C}

  - id: trip-to-regex
    kind: eliminate
    title: "First trip: back to a regex"
    prompt: This is the smallest DFA for (ab)*a. Its dead state costs nothing to remove. Do you get back the regex that you began with?
    order: [C, A, B]
    automaton:
      start: A
      accept: [B]
      transitions:
        A: {a: B, b: C}
        B: {a: C, b: A}
        C: {"a,b": C}

  - id: second-trip-to-nfa
    kind: thompson
    title: "Second trip: regex to NFA"
    prompt: Once more, with no bookkeeping steps and a union under the star. These are the words that end in b.
    regex: (a|b)*b

  - id: second-trip-to-dfa
    kind: subset
    title: "Second trip: NFA to DFA"
    prompt: This is the NFA that you built for the words that end in b. Its closures are large, so work each one out once and reuse it.
    automaton:
      states: [q0, q1, q2, q3, q4, q5, q6, q7]
      start: q5
      accept: [q7]
      transitions:
        q0: {a: q1}
        q1: {eps: [q4, q6]}
        q2: {b: q3}
        q3: {eps: [q4, q6]}
        q4: {eps: [q0, q2]}
        q5: {eps: [q4, q6]}
        q6: {b: q7}

  - id: second-trip-to-minimal
    kind: minimize
    title: "Second trip: the smallest DFA"
    prompt: Whichever regex or NFA you begin with, a language has just one smallest DFA, apart from the names of its states.
    method: table
    automaton:
      start: A
      accept: [C]
      transitions:
        A: {a: B, b: C}
        B: {a: B, b: C}
        C: {a: B, b: C}

  - id: second-trip-to-regex
    kind: eliminate
    title: "Second trip: back to a regex"
    prompt: The regex that you get need not look like the first. That the two have one smallest DFA proves that they mean the same.
    automaton:
      start: A
      accept: [B]
      transitions:
        A: {a: A, b: B}
        B: {a: A, b: B}

  - id: trip-unaided
    kind: subset
    title: On your own
    prompt: This NFA accepts the words that begin and end with a. Make a DFA of it, with no help at all.
    steps: unaided
    automaton:
      start: A
      accept: [C]
      transitions:
        A: {a: [B, C]}
        B: {a: [B, C], b: B}
