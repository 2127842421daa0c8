title: Nerode classes
exercises:
  - id: first-classes
    kind: classes
    title: What must be remembered
    prompt: Two words are in one class if no suffix can tell them apart. Here, think of how each word ends.
    steps: guided
    alphabet: [a, b]
    language: '{w | w ends with ab}'

  - id: classes-dead-end
    kind: classes
    title: Past saving
    prompt: Some words can never be completed to a word of this language. They are a class too.
    alphabet: [a, b]
    language: '{a^n b^m | m <= 2}'

  - id: classes-by-remainder
    kind: classes
    title: Remainders
    prompt: A binary numeral doubles with each further digit. Only its remainder matters here.
    alphabet: [0, 1]
    language: '{w | value(w) mod 3 = 0}'

  - id: words-by-counting
    kind: words
    title: Reading a description
    prompt: A description in braces gives a pattern, and then a condition on it. Occurrences may overlap.
    alphabet: [a, b]
    language: '{w | count(aa, w) = 2 and w ends with b}'

  - id: classes-two-counts
    kind: classes
    title: Count without drawing
    prompt: Each class is one combination of what a reader must remember. You need not list them.
    ask: count
    alphabet: [a, b]
    language: '{w | count(a, w) mod 3 = 0 and count(b, w) mod 4 = 1}'

  - id: least-dfa
    kind: design
    title: No state to spare
    prompt: Give a DFA with as few states as can be for the words over {a,b} whose second symbol from the end is b.
    answer: dfa
    max-states: minimal
    regex: (a|b)*b(a|b)
