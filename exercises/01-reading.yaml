title: Reading an automaton
exercises:
  - id: first-run
    kind: trace
    title: Follow the arrows
    prompt: An automaton reads a word by following one arrow for each symbol. This one will read ab. To answer, type the name of a state and press Enter.
    steps: guided
    word: ab
    automaton:
      start: P
      accept: [R]
      transitions:
        P: {a: Q, b: P}
        Q: {a: Q, b: R}
        R: {"a,b": R}

  - id: run-parity
    kind: trace
    title: A state is a memory
    prompt: All that this DFA remembers is whether it has read an even or an odd number of 1's. It accepts an even number.
    word: "1011"
    automaton:
      start: even
      accept: [even]
      transitions:
        even: {0: even, 1: odd}
        odd: {0: odd, 1: even}

  - id: run-to-the-end
    kind: trace
    title: Read to the very end
    prompt: This DFA accepts the words that end in ab. A word gets its verdict only once all of it has been read.
    word: abba
    automaton:
      start: P
      accept: [R]
      transitions:
        P: {a: Q, b: P}
        Q: {a: Q, b: R}
        R: {a: Q, b: P}

  - id: run-two-branches
    kind: trace
    title: In two states at once
    prompt: An NFA may have two arrows for one symbol, and takes both. Keep the set of all the states that it can be in, typed like P Q.
    word: aab
    automaton:
      start: P
      accept: [R]
      transitions:
        P: {a: [P, Q], b: P}
        Q: {a: R}
        R: {b: R}

  - id: run-stuck
    kind: trace
    title: When no arrow fits
    prompt: A branch that has no arrow for the next symbol dies. Should no branch be left, the set is empty, which you type as -.
    word: abba
    automaton:
      start: P
      accept: [P]
      transitions:
        P: {a: [Q, R]}
        Q: {b: P}
        R: {a: P}

  - id: run-10100
    kind: trace
    title: One good branch is enough
    prompt: This NFA guesses where two equal symbols in a row begin. Wrong guesses die, and do no harm.
    word: "10100"
    automaton:
      start: A
      accept: [D]
      transitions:
        A: {0: [A, B], 1: [A, C]}
        B: {0: D}
        C: {1: D}
        D: {"0,1": D}

  - id: run-epsilon
    kind: trace
    title: Moving without reading
    prompt: An ε-move may be taken at any time, and reads nothing. For each symbol, first follow its arrows and then the ε-moves.
    steps: guided
    word: aba
    automaton:
      start: P
      accept: [R]
      transitions:
        P: {a: P, eps: Q}
        Q: {b: R}
        R: {eps: P}

  - id: run-epsilon-chain
    kind: trace
    title: One ε-move after another
    prompt: This NFA accepts any number of a's, then of b's, then of c's. After each symbol, follow ε-moves as far as they go.
    word: abc
    automaton:
      start: P
      accept: [R]
      transitions:
        P: {a: P, eps: Q}
        Q: {b: Q, eps: R}
        R: {c: R}

  - id: run-unaided
    kind: trace
    title: A whole run, unaided
    prompt: This NFA accepts the words whose second symbol from the end is a. Write the whole run before anything is marked.
    steps: unaided
    word: abaab
    automaton:
      start: A
      accept: [C]
      transitions:
        A: {a: [A, B], b: A}
        B: {a: C, b: C}
