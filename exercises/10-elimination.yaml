title: From automaton to regex
exercises:
  - id: first-elimination
    kind: eliminate
    title: Regexes on the edges
    prompt: Remove the states one at a time. The words that went through a state are written, as a regex, on an edge that goes round it.
    steps: guided
    order: [Q, P]
    automaton:
      start: P
      accept: [Q]
      transitions:
        P: {a: Q}
        Q: {b: Q}

  - id: contains-b
    kind: eliminate
    title: A loop with two symbols
    prompt: This DFA accepts the words that contain a b. When a label goes under a star, the star must apply to all of it.
    automaton:
      start: 1
      accept: [2]
      transitions:
        1: {a: 1, b: 2}
        2: {"a,b": 2}

  - id: eliminate-direct-edge
    kind: eliminate
    title: Two ways to one place
    prompt: A way through the removed state is one more way. Whatever led there directly still does.
    steps: guided
    order: [Q]
    automaton:
      start: P
      accept: [R]
      transitions:
        P: {a: Q, "b,c": R}
        Q: {b: Q, a: R}

  - id: even-as
    kind: eliminate
    title: There and back again
    prompt: This DFA accepts an even number of a's. A path that leaves a state and returns to it becomes part of its loop.
    order: [q1, q0]
    automaton:
      start: q0
      accept: [q0]
      transitions: &parity
        q0: {a: q1, b: q0}
        q1: {a: q0, b: q1}

  - id: odd-as
    kind: eliminate
    title: The order is yours
    prompt: The same DFA now accepts an odd number of a's. The two orders of removal give regexes that look different and mean the same.
    automaton: {start: q0, accept: [q1], transitions: *parity}

  - id: contains-bb
    kind: eliminate
    title: Not the regex you expected
    prompt: This DFA accepts the words that contain bb. Write down a regex for those yourself, and compare it with what the method finds.
    automaton:
      start: q0
      accept: [q2]
      transitions:
        q0: {a: q0, b: q1}
        q1: {a: q0, b: q2}
        q2: {"a,b": q2}

  - id: two-branches
    kind: eliminate
    title: No need for a DFA
    prompt: Elimination works on any NFA. An ε-move is just an edge whose regex is the empty word.
    automaton:
      start: S
      accept: [X, Y]
      transitions:
        S: {eps: [X, Y]}
        X: {a: X}
        Y: {a: Z}
        Z: {b: Y}

  - id: no-bbb
    kind: eliminate
    title: Many accepting states
    prompt: This DFA accepts the words without bbb. Such a regex is hard to write directly, but the method needs no insight.
    automaton:
      start: 3
      accept: [1, 2, 3]
      transitions:
        3: {a: 3, b: 2}
        2: {a: 3, b: 1}
        1: {a: 3}

  - id: eliminate-as-needed
    kind: eliminate
    title: New states only where needed
    prompt: Some books keep a start that no edge enters, and a lone accepting state that no edge leaves. The removals are the same.
    normalize: as-needed
    automaton:
      start: A
      accept: [D]
      transitions:
        A: {0: B, 1: C}
        B: {1: C, 0: D}
        C: {0: B, 1: C}

  - id: three-state-tangle
    kind: eliminate
    title: Small automaton, long regex
    prompt: Each removal copies labels into several others, so they grow fast. Choose the order with care, and simplify as you go.
    automaton:
      start: 1
      accept: [2, 3]
      transitions:
        1: {a: 2, b: 3}
        2: {a: 1, b: 2}
        3: {a: 2, b: 1}

  - id: eliminate-find-error
    kind: find-error
    title: Check an elimination
    prompt: This DFA accepts the words that end in ab. Someone has found a regex for it. Check their work.
    construction: eliminate
    automaton:
      start: A
      accept: [C]
      transitions:
        A: {a: B, b: A}
        B: {a: B, b: C}
        C: {a: B, b: A}

  - id: eliminate-unaided
    kind: eliminate
    title: No edge is listed for you
    prompt: This DFA accepts the words that end in b. You decide which state goes, and which edges change when it does.
    steps: unaided
    automaton:
      start: A
      accept: [B]
      transitions:
        A: {a: A, b: B}
        B: {a: A, b: B}

  - id: eliminate-unaided-three
    kind: eliminate
    title: Three states, unaided
    prompt: This DFA accepts the words in which the number of a's is a multiple of three. Pair every edge in with every edge out.
    steps: unaided
    automaton:
      start: A
      accept: [A]
      transitions:
        A: {a: B, b: A}
        B: {a: C, b: B}
        C: {a: A, b: C}

  - id: regex-for-a-dfa
    kind: design
    title: Only the result
    prompt: Give a regex for this DFA, which accepts an odd number of a's. Work on paper, in any way you like.
    given: shown
    automaton:
      start: E
      accept: [O]
      transitions:
        E: {a: O, b: E}
        O: {a: E, b: O}
