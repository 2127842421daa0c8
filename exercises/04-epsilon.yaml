title: Removing ε-moves
exercises:
  - id: first-epsilon-removal
    kind: remove-epsilon
    title: Direct arrows instead
    prompt: This NFA accepts any number of a's followed by any number of b's. Give each state arrows that do the work of the ε-move.
    steps: guided
    automaton:
      start: P
      accept: [Q]
      transitions:
        P: {a: P, eps: Q}
        Q: {b: Q}

  - id: epsilon-chain
    kind: remove-epsilon
    title: A chain of ε-moves
    prompt: One ε-move can lead to another, both before the symbol and after it. That also bears on which states accept.
    automaton:
      start: q0
      accept: [q2]
      transitions:
        q0: {eps: q1, 1: q1}
        q1: {eps: q2, 0: q0}

  - id: epsilon-cycle
    kind: remove-epsilon
    title: A cycle of ε-moves
    prompt: States that reach each other by ε-moves can do exactly the same things. See how that shows in their rows.
    automaton:
      start: P
      accept: [R]
      transitions:
        P: {eps: Q, a: P}
        Q: {eps: P, b: R}
        R: {a: Q}

  - id: epsilon-before
    kind: remove-epsilon
    title: Closing only before the symbol
    prompt: Some books follow ε-moves before the symbol and not after it. There are fewer arrows, and the language is the same.
    convention: before
    automaton: &shared
      start: P
      accept: [R]
      transitions:
        P: {a: P, eps: Q}
        Q: {b: Q, eps: R}
        R: {a: R}

  - id: epsilon-start-only
    kind: remove-epsilon
    title: Only the start may change
    prompt: The same NFA by a third book's rule. With ε-moves followed on both sides, only the empty word still needs help to be accepted.
    convention: both-start-only
    automaton: *shared

  - id: epsilon-find-error
    kind: find-error
    title: Check a removal
    prompt: This NFA accepts any a's, then any b's, then one a or none. Someone has removed its ε-moves. Check their work.
    construction: remove-epsilon
    automaton:
      start: P
      accept: [R]
      transitions:
        P: {a: P, eps: Q}
        Q: {b: Q, a: R, eps: R}

  - id: epsilon-unaided
    kind: remove-epsilon
    title: The whole table, unaided
    prompt: This NFA accepts any 0s, followed by one 1 or none. Write every closure and every move before anything is marked.
    steps: unaided
    automaton:
      start: P
      accept: [R]
      transitions:
        P: {0: P, eps: Q}
        Q: {1: R, eps: R}
