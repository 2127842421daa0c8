# A set of exercises for kleene. Change it to suit your course, then:
#
#   kleene check FILE                  find the slips, and count the steps
#   kleene practice FILE               try it as a student; saving reloads it
#   kleene solve FILE                  print the worked solutions
#   kleene exam FILE --student NAME    sit it for a grade
#
# Indent with spaces. Put a regex, or a text that has a colon, in 'single quotes'.

title: My first set
notation: standard          # or sipser, hopcroft, linz, martin, programmer
exam:                       # only `kleene exam` and `kleene grade` read this
  minutes: 30               # leave it out for no limit
  attempts: 3               # for each step
  hints: false

exercises:
  - id: ends-in-01          # never change an id: progress and grades hang on it
    kind: subset
    title: Words that end in 01
    prompt: This NFA guesses where the last two symbols begin. Turn it into a DFA.
    points: 10
    steps: standard         # or guided, which also asks the bookkeeping steps
    automaton:
      states: [A, B, C]     # optional, but it makes a misspelt name an error
      start: A
      accept: [C]
      transitions:          # an empty move is written eps, as in {eps: B}
        A: {0: [A, B], 1: A}
        B: {1: C}

  - id: odd-number-of-a
    kind: eliminate
    points: 10
    automaton:              # or `file: machine.jff`, for one that you have in JFLAP
      start: even
      accept: [odd]
      transitions:          # edges may also be listed, as students type them
        - even -a-> odd
        - odd -a-> even
        - even -b-> even
        - odd -b-> odd

  - id: contains-aba
    kind: design
    prompt: Write a regex for the words over a and b that contain aba.
    points: 5
    regex: '(a|b)*aba(a|b)*'    # the reference, which students do not see

  - id: your-own-dfa
    kind: minimize
    points: 5
    generate: {level: easy}     # in an exam, each student gets their own
