title: Writing regexes
exercises:
  - id: regex-as-then-bs
    kind: design
    title: Your first regex
    prompt: Give a regex for any number of a's followed by any number of b's. A star repeats what stands before it, perhaps zero times.
    steps: guided
    regex: a*b*

  - id: regex-contains-101
    kind: design
    title: Anything before, anything after
    prompt: Give a regex for the words over {0,1} that contain 101. Brackets group, and | offers a choice.
    regex: (0|1)*101(0|1)*

  - id: regex-exactly-two
    kind: design
    title: Filling the gaps
    prompt: Give a regex for the words over {0,1} with exactly two 1's. What may stand before, between and after them?
    regex: 0*10*10*

  - id: regex-same-ends
    kind: design
    title: Mind the short words
    prompt: Give a regex for the nonempty words over {a,b} whose first symbol is the same as their last.
    regex: a(a|b)*a|b(a|b)*b|a|b

  - id: regex-odd-as
    kind: design
    title: Repeating a pair
    prompt: Give a regex for the words over {a,b} with an odd number of a's. The b's may stand anywhere.
    regex: b*a(b|ab*a)*

  - id: regex-no-aa
    kind: design
    title: Saying what must not happen
    prompt: Give a regex for the words over {a,b} that do not contain aa. There is no operator for "not", so say what may follow an a.
    regex: (b|ab)*(a|ε)
