title: Regex to NFA in other books
exercises:
  - id: hopcroft-first
    kind: thompson
    title: Hopcroft's style
    prompt: Here every part has exactly one accepting state, with no edge out of it. So a star gets a new end as well as a new start.
    steps: guided
    style: hopcroft
    regex: ab*

  - id: star-of-bits
    kind: thompson
    title: Two new states each time
    prompt: In Hopcroft's style, a union and a star each wrap their parts between a new start and a new end.
    style: hopcroft
    regex: (0+1)*

  - id: hopcroft-star-in-union
    kind: thompson
    title: Parts that never interfere
    prompt: No edge enters a part's start or leaves its end, so one rule for each operator works however they are nested.
    style: hopcroft
    regex: (ab+c*)*b

  - id: union-with-star
    kind: thompson
    title: Goddard's style
    prompt: Goddard's union and concatenation are Sipser's. His star differs, as it ends up with a single accepting state.
    style: goddard
    regex: 0+10*

  - id: goddard-two-cycles
    kind: thompson
    title: Two cycles, kept apart
    prompt: These words are a 1 after a number of 0's that is divisible by three or by two. The NFA must not mix the two counts.
    style: goddard
    regex: (000)*1∪(00)*1

  - id: merged-chain
    kind: thompson
    title: Merging in place of ε-edges
    prompt: In the merged style, a concatenation adds no edge. Two states become one, which keeps the earlier name.
    style: merged
    regex: 001*0*11

  - id: merged-union
    kind: thompson
    title: A union by merging
    prompt: A union adds no state here either. That is safe only because no edge enters a start or leaves an end.
    style: merged
    regex: (ab∪aab)*bb

  - id: merged-double-symbol
    kind: thompson
    title: A long regex, a small NFA
    prompt: These are the words that contain 00 or 11. Merging keeps the NFA close to the one that you would draw by hand.
    style: merged
    regex: (0+1)*(00+11)(0+1)*

  - id: hopcroft-unaided
    kind: thompson
    title: Special form, unaided
    prompt: Build this in Hopcroft's style, in which every part has one start and one accepting state.
    steps: unaided
    style: hopcroft
    regex: a*|b
