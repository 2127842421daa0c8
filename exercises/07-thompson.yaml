title: From regex to NFA
exercises:
  - id: nfa-for-a-union
    kind: thompson
    title: A single operator
    prompt: Every regex has an NFA, built operator by operator. The two symbols are drawn for you, and it remains to join them.
    steps: guided
    regex: 0+1

  - id: nfa-union-then-word
    kind: thompson
    title: From the inside out
    prompt: First take the regex apart, from the outermost operator in. Then build the NFA in the opposite order.
    steps: guided
    regex: (0+1)01

  - id: nfa-star-of-a-word
    kind: thompson
    title: What the star applies to
    prompt: Brackets decide how much a star repeats. Build the part inside them, then its star, and then the rest.
    steps: guided
    regex: a(bc)*

  - id: star-of-union
    kind: thompson
    title: A star with two ways back
    prompt: A part may have several accepting states, and the next round can begin from any of them.
    style: sipser
    regex: (ab∪a)*

  - id: nfa-pairs
    kind: thompson
    title: Branches in any order
    prompt: This regex reads two equal symbols at a time. Its two branches do not depend on each other, so build either first.
    regex: (00+11)*

  - id: nfa-begins-00
    kind: thompson
    title: A star at the end
    prompt: These are the words that begin with 00. Keep track of which states still accept after each operator.
    regex: 00(0∪1)*

  - id: nfa-star-then-symbol
    kind: thompson
    title: A star at the beginning
    prompt: Whatever follows a star may come after any number of rounds, and that includes none.
    regex: (ab∪c)*b

  - id: nfa-ends-aba
    kind: thompson
    title: Longer than you would draw it
    prompt: Four states are enough for the words that end in aba. The construction takes more, but never needs an idea.
    regex: (a∪b)*aba

  - id: nfa-precedence
    kind: thompson
    title: Precedence without brackets
    prompt: Star binds tightest, then concatenation, then union. Use that to find the parts before you build them.
    steps: guided
    regex: a(abb)*∪b

  - id: nfa-two-stars
    kind: thompson
    title: One star after another
    prompt: Either star may be skipped, or both. Once the second has begun, there must be no way back into the first.
    regex: (00+1)*(10)*

  - id: nfa-nested-stars
    kind: thompson
    title: A star inside a star
    prompt: Each star gets a new start of its own. Some states end up with a way back for each of the two.
    regex: a(ab*)*∪b

  - id: nfa-empty-word
    kind: thompson
    title: The empty word as a part
    prompt: A union with the empty word makes a part optional. Its NFA is as small as an NFA can be, and is joined like any other.
    regex: (a∪ε)b

  - id: nfa-unaided
    kind: thompson
    title: Every part, unaided
    prompt: Build the union, its star and then the whole. Each part rests on what you wrote for the parts inside it.
    steps: unaided
    regex: (a|b)*a
