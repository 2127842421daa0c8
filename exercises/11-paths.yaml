title: Regexes by R(i,j,k)
exercises:
  - id: first-paths
    kind: paths
    title: The whole table
    prompt: R(i,j,k) describes the paths from i to j that pass only through states up to k. Fill in each level from the one below.
    steps: guided
    automaton:
      start: 1
      accept: [2]
      transitions:
        1: {a: 2}
        2: {b: 1}

  - id: contains-b-by-paths
    kind: paths
    title: Only the cells that are needed
    prompt: This DFA accepts the words that contain a b. You have done it by elimination; see whether the table agrees.
    automaton:
      start: 1
      accept: [2]
      transitions:
        1: {a: 1, b: 2}
        2: {"a,b": 2}

  - id: paths-two-accepting
    kind: paths
    title: More than one place to end
    prompt: This DFA accepts the words without bb. The table gives a regex for each state in which a path may end.
    automaton:
      start: 1
      accept: [1, 2]
      transitions:
        1: {a: 1, b: 2}
        2: {a: 1}

  - id: paths-three-states
    kind: paths
    title: Simplify as you go
    prompt: Each level pastes four entries into one. Any regex for the same words is right, so keep yours short.
    automaton:
      start: 1
      accept: [3]
      transitions:
        1: {a: 2}
        2: {a: 1, b: 3}
        3: {b: 3}

  - id: paths-unaided
    kind: paths
    title: Only the entries you need
    prompt: This DFA accepts an odd number of a's. Work back from the entry that you want, to see which others it needs.
    steps: unaided
    automaton:
      start: A
      accept: [B]
      transitions:
        A: {a: B, b: A}
        B: {a: A, b: B}
