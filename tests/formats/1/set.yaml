format: 1
title: {en: Format 1, es: Formato 1}
locale: en
conventions:
  end_marker: "$"
  epsilon: ε
  plus: repeat
  repeats: native
  concatenation: left
  first_position: 1
  number_epsilon: false
  dead_state: omit
  thompson: merged
  proper_keeps_epsilon: false
marking: {carried: 1, equivalent: 0.5, near_miss: 0.5}
generated: {seed: 1}
exercises:
  - id: direct
    title: The tree method
    regex: (a|b)*a
  - id: own
    ask: {postfix: 1, tree: 2, positions: 1}
    points: 4
    variants:
      s001: {regex: a(b|c)*}
      s002: {regex: (a|c)*b}
      s003: {regex: "ab?"}
      s004: {regex: a*b}
      s005: {regex: a|bc}
      s006: {regex: a+}
      "007": {definitions: {digit: "[0-9]"}, regex: a digit*}
  - id: chain
    regex: ab*
    ask: [thompson, closures, subset, important, partitions, minimal]
    points: 6
    marking: {carried: 0.5}
  - id: arden
    alphabet: [0, 1]
    automaton: {start: A, accepting: [B], states: {A: {0: A, 1: B}, B: {0: B, 1: A}}}
    words: [ε, "01", "11"]
    ask: [trace, equations, derivation, expression]
    points: 4
  - id: drawn
    automaton: {jflap: given.jff}
    ask: [minimal]
    points: 2
  - id: design
    description: {en: Words that end in b., es: Palabras que terminan en b.}
    solution: (a|b)*b
    allow_nfa: true
    ask: [automaton]
    points: 2
  - id: scan
    lexer: {if: if, id: "[a-z]+", num: "[0-9]+"}
    text: if iffy 4 @
    points: 1
  - id: strings
    values:
      strings: {s: aba}
      languages: {L: [a, ab], M: [ε, b]}
      find: [length(s), proper prefixes(s), LM]
    points: 1
