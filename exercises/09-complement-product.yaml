title: Complement and product
exercises:
  - id: first-complement
    kind: complement
    title: The opposite verdict
    prompt: This automaton accepts the words that contain aa. Build one for those that do not, after two checks that a swap is safe.
    steps: guided
    automaton:
      start: P
      accept: [R]
      transitions:
        P: {a: Q, b: P}
        Q: {a: R, b: P}
        R: {"a,b": R}

  - id: complement-of-one-word
    kind: complement
    title: Everything but one word
    prompt: This automaton accepts only ab. Its complement has to accept every other word over {a,b}, however long.
    steps: guided
    automaton:
      start: P
      accept: [R]
      transitions:
        P: {a: Q}
        Q: {b: R}

  - id: complement-of-a-guess
    kind: complement
    title: Is a swap enough?
    prompt: This automaton accepts the words that end in ab. Before you swap anything, think about every path that ab can take.
    automaton:
      start: P
      accept: [R]
      transitions:
        P: {a: [P, Q], b: P}
        Q: {b: R}

  - id: first-product
    kind: product
    title: Two DFAs at once
    prompt: M1 accepts an even number of a's, and M2 the words that end in b. A DFA whose states are pairs can check both in one reading.
    steps: guided
    operation: intersection
    automaton: &even-as
      start: A
      accept: [A]
      transitions:
        A: {a: B, b: A}
        B: {a: A, b: B}
    second: &ends-in-b
      start: P
      accept: [Q]
      transitions:
        P: {a: P, b: Q}
        Q: {a: P, b: Q}

  - id: product-union
    kind: product
    title: A union without guessing
    prompt: M1 accepts the words that contain aa, and M2 those that end in b. The pairs give a DFA for the words that either accepts.
    operation: union
    automaton: &contains-aa
      start: A
      accept: [C]
      transitions:
        A: {a: B, b: A}
        B: {a: C, b: A}
        C: {"a,b": C}
    second: *ends-in-b

  - id: product-difference
    kind: product
    title: Is one language inside another?
    prompt: Build a DFA for the words that M1 accepts and M2 rejects. Whether it accepts anything tells if M2 accepts all that M1 does.
    operation: difference
    automaton: *contains-aa
    second:
      start: P
      accept: [Q]
      transitions:
        P: {a: Q, b: P}
        Q: {"a,b": Q}

  - id: product-de-morgan
    kind: product
    title: Intersection by De Morgan
    prompt: A word is in both languages exactly if it is in neither complement. So complement and union are enough to intersect.
    method: de-morgan
    automaton: *even-as
    second:
      start: P
      accept: [Q]
      transitions:
        P: {a: P, b: Q}
        Q: {a: Q, b: P}

  - id: product-unaided
    kind: product
    title: Pairs, unaided
    prompt: M1 accepts an odd number of a's, and M2 the words that end in a. Find every pair that the start leads to.
    steps: unaided
    operation: intersection
    automaton:
      start: E
      accept: [O]
      transitions:
        E: {a: O, b: E}
        O: {a: E, b: O}
    second:
      automaton:
        start: N
        accept: [Y]
        transitions:
          N: {a: Y, b: N}
          Y: {a: Y, b: N}
