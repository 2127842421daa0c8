title: The smallest DFA
exercises:
  - id: first-minimization
    kind: minimize
    title: States that do the same job
    prompt: Two states can be merged if no word is accepted from one and rejected from the other. Keep them together until a word parts them.
    steps: guided
    automaton:
      start: A
      accept: [D]
      transitions:
        A: {0: B, 1: C}
        B: {0: B, 1: D}
        C: {0: C, 1: D}
        D: {"0,1": D}

  - id: minimize-unreachable
    kind: minimize
    title: Unreachable is not dead
    prompt: A state that no word leads to is dropped. A state that leads to no accepting one is still needed in a complete DFA.
    automaton:
      start: A
      accept: [B, C]
      transitions:
        A: {0: B, 1: D}
        B: {0: C, 1: A}
        C: {0: B, 1: A}
        D: {"0,1": D}
        E: {0: C, 1: D}

  - id: minimize-double-symbol
    kind: minimize
    title: After the subset construction
    prompt: The subset construction gave this DFA for the words that contain 00 or 11. It does not always give the smallest one.
    automaton:
      start: A
      accept: [D, E]
      transitions:
        A: {0: B, 1: C}
        B: {0: D, 1: C}
        C: {0: B, 1: E}
        D: {0: D, 1: E}
        E: {0: D, 1: E}

  - id: minimize-by-table
    kind: minimize
    title: Marking pairs
    prompt: The same idea, written as a table of pairs. Each round marks the pairs that one more symbol tells apart.
    method: table
    automaton:
      start: A
      accept: [D]
      transitions:
        A: {0: B, 1: C}
        B: {0: B, 1: D}
        C: {0: B, 1: A}
        D: {0: B, 1: C}

  - id: minimize-long-words
    kind: minimize
    title: When short words are not enough
    prompt: Round k finds only what words of up to k symbols tell apart. Go on until a whole round changes nothing.
    automaton:
      start: A
      accept: [D, E]
      transitions:
        A: {0: A, 1: B}
        B: {0: B, 1: C}
        C: {0: C, 1: D}
        D: {0: E, 1: D}
        E: {"0,1": E}

  - id: minimize-partial
    kind: minimize
    title: A DFA with moves missing
    prompt: This DFA accepts only ab and abcb. Its missing moves go to a dead state, which takes part like any other.
    automaton:
      start: A
      accept: [C, E]
      transitions:
        A: {a: B}
        B: {b: C}
        C: {c: D}
        D: {b: E}

  - id: minimize-unaided
    kind: minimize
    title: Until nothing changes
    prompt: This DFA accepts the words that end in 11. You decide which states take part, and when to stop.
    steps: unaided
    automaton:
      start: A
      accept: [D]
      transitions:
        A: {0: B, 1: C}
        B: {0: A, 1: C}
        C: {0: B, 1: D}
        D: {0: A, 1: D}
        E: {0: D, 1: A}
