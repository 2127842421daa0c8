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

  - id: words-of-a-regex
    kind: words
    title: Words in and out
    prompt: Read the regex by finding words. A star may repeat zero times.
    regex: a*(ba|bb)a*

  - id: words-that-differ
    kind: words
    title: Where does the star go?
    prompt: These two regexes look alike. One word can show that they are not the same.
    regex: (a|b)*b
    second: (a*|b*)b

  - id: choice-of-a-regex
    kind: choice
    title: The same in other words
    prompt: Different regexes can have one language. Find the one that means what the given one means.
    regex: (ab)*aa*
    options: [{regex: ab*a*}, {regex: a(ba)*a*}, {regex: (ab)*a*}, {regex: (aba)*a}]
