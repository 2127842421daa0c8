title: Is it regular?
exercises:
  - id: zeros-then-ones
    kind: regularity
    title: As many 0s as 1s, in order
    prompt: Some 0s, and then just as many 1s. F3 explains the pumping game.
    steps: guided
    alphabet: [0, 1]
    language: '{0^n 1^n}'
    solution: 0^p 1^p

  - id: two-equal-halves
    kind: regularity
    title: Two halves
    prompt: A word of this language can be cut into two parts of the same length.
    alphabet: [a, b]
    language: '{x y | len(x) = len(y)}'
    regex: ((a|b)(a|b))*

  - id: more-as-than-bs
    kind: regularity
    title: At least as many
    prompt: Some a's, and then no more b's than that.
    alphabet: [a, b]
    language: '{a^n b^m | n >= m}'
    solution: a^p b^p

  - id: word-twice
    kind: regularity
    title: The same word twice
    prompt: Any word, followed by a copy of itself.
    alphabet: [a, b]
    language: '{w w}'
    solution: a^p b a^p b

  - id: ab-and-ba
    kind: regularity
    title: As many ab as ba
    prompt: Count where a is followed by b, and where b is followed by a.
    alphabet: [a, b]
    language: '{w | count(ab, w) = count(ba, w)}'
    regex: a(b*a)*|b(a*b)*|ε

  - id: choice-bad-proof
    kind: choice
    title: Find the flaw
    prompt: A student says that a*b* is not regular. They take a^p b^p, split it with y = ab in the middle, and pump to get a b before an a. What is wrong?
    options:
      - {text: The word is too short., why: "It has 2p symbols, and p would do."}
      - {text: They chose the split themselves., right: true, why: "Every split must fail, and y = a does not."}
      - {text: The word is not in the language., why: "It is some a's and then some b's."}
      - {text: They should have pumped down., why: "Any i may be used, if it beats the opponent's split."}

  - id: square-lengths
    kind: regularity
    title: Square lengths
    prompt: The words of a's whose length is a square.
    alphabet: [a]
    language: '{a^(n^2)}'
    solution: a^(p^2)

  - id: palindromes
    kind: regularity
    title: The same backwards
    prompt: The words that read the same in both directions. This time the tool is a fooling set.
    method: fooling
    alphabet: [a, b]
    language: '{w | w = w^R}'
    solution: a^i b; a^i

  - id: ones-in-front
    kind: regularity
    title: Ones in front
    prompt: One 1 or more, and then a word with at least that many 1s.
    method: fooling
    alphabet: [0, 1]
    language: '{1^k w | k >= 1 and count(1, w) >= k}'
    regex: 10*1(0|1)*

  - id: unequal-counts
    kind: regularity
    title: Any but the same number
    prompt: Some a's, and then a different number of b's.
    alphabet: [a, b]
    language: '{a^n b^m | n != m}'
    solution: a^p b^(p+p!)

  - id: choice-what-follows
    kind: choice
    title: What follows?
    prompt: L is regular, and M is not. Pick every statement that must be true.
    pick: several
    options:
      - {text: The complement of M is not regular., right: true, why: "If it were, its own complement M would be."}
      - {text: The union of L and M is not regular., why: "L may be the language of all words."}
      - {text: M is infinite., right: true, why: "Every finite language is regular."}
      - {text: Every subset of L is regular., why: "a*b* has the subset a^n b^n."}
