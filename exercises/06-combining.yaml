title: Combining automata
exercises:
  - id: first-union
    kind: closure
    title: One or the other
    prompt: M1 accepts the words that end in a, and M2 those of even length. Build an NFA that guesses which of the two to run.
    steps: guided
    operation: union
    automaton:
      start: A
      accept: [B]
      transitions:
        A: {a: B, b: A}
        B: {a: B, b: A}
    second:
      start: P
      accept: [P]
      transitions:
        P: {"a,b": Q}
        Q: {"a,b": P}

  - id: concat-two-ends
    kind: closure
    title: One after the other
    prompt: Build an NFA for a word of M1 followed by a word of M2. It has to guess where the first word ends.
    operation: concat
    automaton:
      start: A
      accept: [B, C]
      transitions:
        A: {a: B}
        B: {b: C}
        C: {b: C}
    second:
      start: P
      accept: [Q]
      transitions:
        P: {b: P, a: Q}

  - id: star-new-start
    kind: closure
    title: Again and again
    prompt: Build an NFA for any number of words of M, even none. An arrow leads back into the start of M, so a short cut would go wrong.
    operation: star
    automaton: &reentered
      start: A
      accept: [B]
      transitions:
        A: {a: B}
        B: {b: A}

  - id: star-goddard
    kind: closure
    title: The same star, another way
    prompt: Goddard builds a star with a single accepting state. The language is the same as before, but the edges are not.
    operation: star
    style: goddard
    automaton: *reentered

  - id: special-form
    kind: closure
    title: One way in, one way out
    prompt: Give M one accepting state, with no edge out of it and none into the start. Parts in this special form are safe to plug together.
    operation: normalize
    automaton:
      start: A
      accept: [A, C]
      transitions:
        A: {a: B}
        B: {a: A, b: C}
        C: {b: C}

  - id: union-by-merging
    kind: closure
    title: Merging needs the special form
    prompt: Merged as they are, M1 and M2 would mix their loops. Put each into special form first, and then unite them by merging states.
    operation: union
    style: merged
    automaton:
      start: A
      accept: [B]
      transitions:
        A: {a: A, b: B}
    second:
      start: P
      accept: [Q]
      transitions:
        P: {b: P, a: Q}

  - id: star-unaided
    kind: closure
    title: A star, unaided
    prompt: M accepts the words of one b and then any a's. Give the new edges, the start and the accepting states of its star at once.
    steps: unaided
    operation: star
    automaton:
      start: A
      accept: [B]
      transitions:
        A: {b: B}
        B: {a: B}
