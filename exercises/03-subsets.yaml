title: From NFA to DFA
exercises:
  - id: first-subset
    kind: subset
    title: Sets become states
    prompt: This NFA accepts the words that end in 1. Each set of states that it can be in becomes one state of a DFA.
    steps: guided
    automaton:
      start: A
      accept: [B]
      transitions:
        A: {0: A, 1: [A, B]}

  - id: subset-ends-in-01
    kind: subset
    title: Only the sets that you reach
    prompt: This NFA accepts the words that end in 01. A set gets a row only when some move leads to it.
    automaton:
      start: A
      accept: [C]
      transitions:
        A: {0: [A, B], 1: A}
        B: {1: C}

  - id: subset-dead-state
    kind: subset
    title: The empty set is a state too
    prompt: Where every branch dies, the DFA still has to go somewhere. Type the empty set as -.
    automaton:
      start: q0
      accept: [q2]
      transitions:
        q0: {a: [q1, q2]}
        q1: {b: q0}
        q2: {a: q2}

  - id: first-and-repeat
    kind: subset
    title: Two equal symbols in a row
    prompt: This NFA accepts the words that contain 00 or 11. As the sets grow, take care that every member makes its moves.
    automaton:
      start: A
      accept: [D]
      transitions:
        A: {0: [A, B], 1: [A, C]}
        B: {0: D}
        C: {1: D}
        D: {"0,1": D}

  - id: whole-power-set
    kind: subset
    title: The whole power set
    prompt: The proof in many books gives every subset a row. Fill in all eight, and see how many of them the DFA ever visits.
    method: powerset
    automaton:
      start: q0
      accept: [q2]
      transitions:
        q0: {0: q0, 1: [q0, q1]}
        q1: {0: q2}

  - id: subset-first-closure
    kind: subset
    title: Move, then close
    prompt: With ε-moves, each cell takes two steps. First follow the symbol, and then add all that ε-moves lead to.
    steps: guided
    automaton:
      start: q0
      accept: [q2]
      transitions:
        q0: {a: q0, eps: q1}
        q1: {b: q2}
        q2: {a: q1}

  - id: ends-in-0-or-only-1s
    kind: subset
    title: Before the first symbol
    prompt: This NFA accepts the words that end in 0 or have no 0 at all. It makes its guess before it reads anything.
    automaton:
      start: S
      accept: [Y, Z]
      transitions:
        S: {eps: [X, Z]}
        X: {0: [X, Y], 1: X}
        Z: {1: Z}

  - id: subset-epsilon-cycle
    kind: subset
    title: Chains and cycles of ε-moves
    prompt: A closure follows ε-moves as far as they go, and only the way that they point. It is done when nothing new turns up.
    automaton:
      start: q0
      accept: [q3]
      transitions:
        q0: {a: q1}
        q1: {eps: q2, b: q0}
        q2: {eps: [q1, q3]}
        q3: {b: q3}

  - id: subset-blow-up
    kind: subset
    title: The price of determinism
    prompt: This NFA accepts the words whose third symbol from the end is 1. A DFA cannot guess, so watch what it has to remember.
    automaton:
      start: A
      accept: [D]
      transitions:
        A: {0: A, 1: [A, B]}
        B: {"0,1": C}
        C: {"0,1": D}

  - id: subset-find-error
    kind: find-error
    title: Check a subset table
    prompt: This NFA accepts the words that end in 10, or are empty. Someone has made a DFA of it. Check their work.
    construction: subset
    automaton:
      start: S
      accept: [S, C]
      transitions:
        S: {eps: A}
        A: {0: A, 1: [A, B]}
        B: {0: C}

  - id: subset-unaided
    kind: subset
    title: A blank table
    prompt: This NFA accepts the words that end in ab. This time no row is made for you, and you say when the table is done.
    steps: unaided
    automaton:
      start: A
      accept: [C]
      transitions:
        A: {a: [A, B], b: A}
        B: {b: C}

  - id: subset-unaided-epsilon
    kind: subset
    title: As in an exam
    prompt: This NFA accepts any a's, followed by ba any number of times. Mind the closures, and the set that has no state.
    steps: unaided
    automaton:
      start: A
      accept: [B]
      transitions:
        A: {a: A, eps: B}
        B: {b: C}
        C: {a: B}
