# Format 1
#
# A sheet that earns full marks.
student: s001
answers:
  direct:
    exercise: {regex: (a|b)*a, conventions: {end_marker: $}}
    nodes:
      n1: {nullable: false, firstpos: [1], lastpos: [1]}        # a
      n2: {nullable: false, firstpos: [2], lastpos: [2]}        # b
      n3: {nullable: false, firstpos: [1, 2], lastpos: [1, 2]}  # a|b
      n4: {nullable: true, firstpos: [1, 2], lastpos: [1, 2]}   # (a|b)*
      n5: {nullable: false, firstpos: [3], lastpos: [3]}        # a
      n6: {nullable: false, firstpos: [1, 2, 3], lastpos: [3]}  # (a|b)*·a
      n7: {nullable: false, firstpos: [4], lastpos: [4]}        # $
      n8: {nullable: false, firstpos: [1, 2, 3], lastpos: [4]}  # (a|b)*·a·$
    followpos:
      1: [1, 2, 3]            # a
      2: [1, 2, 3]            # b
      3: [4]                  # a
      4: []                   # $
    dfa:
      start: A
      accepting: [B]
      states:
        A: {set: [1, 2, 3], a: B, b: A}
        B: {set: [1, 2, 3, 4], a: B, b: A}
    minimal:
      start: A
      accepting: [B]
      states:
        A: {a: B, b: A}
        B: {a: B, b: A}
  own:
    exercise:
      regex: a(b|c)*
      ask: {postfix: 1, tree: 2, positions: 1}
      points: 4
      conventions: {end_marker: $}
    postfix: abc|*.$.
    tree: {cat: [{cat: [a, {star: {or: [b, c]}}]}, $]}
    positions:
      1: a
      2: b
      3: c
      4: $
  chain:
    exercise:
      regex: ab*
      ask: [thompson, closures, subset, important, partitions, minimal]
      points: 6
      conventions: {end_marker: $}
      marking: {carried: 0.5}
    thompson:
      start: 0
      accepting: [4]
      states:
        0: {a: [1]}
        1: {ε: [2, 4]}
        2: {b: [3]}
        3: {ε: [2, 4]}
        4: {}
    closures:
      0: [0]
      1: [1, 2, 4]
      2: [2]
      3: [2, 3, 4]
      4: [4]
    subset:
      start: A
      accepting: [B, C]
      states:
        A: {set: [0], a: B}
        B: {set: [1, 2, 4], b: C}
        C: {set: [2, 3, 4], b: C}
    important:
      states: [0, 2]
      merged:
        start: A
        accepting: [B]
        states:
          A: {a: B}
          B: {b: B}
    partitions:
      - [[A], [B, C]]
    minimal:
      start: A
      accepting: [B]
      states:
        A: {a: B}
        B: {b: B}
  arden:
    exercise:
      alphabet: ["0", "1"]
      automaton:
        start: A
        accepting: [B]
        states:
          A: {0: A, 1: B}
          B: {0: B, 1: A}
      words: [ε, "01", "11"]
      ask: [trace, equations, derivation, expression]
      points: 4
      conventions: {end_marker: $}
    trace:
      ε: {path: [A], accepted: false}
      "01": {path: [A, A, B], accepted: true}
      11: {path: [A, B, A], accepted: false}
    equations:
      A: 0A | 1B
      B: 0B | 1A | ε
    derivation:
      - B = 0*1A | 0*
      - A = (0 | 10*1)A | 10*
      - A = (0 | 10*1)*10*
    expression: (0|10*1)*10*
  drawn:
    exercise:
      automaton:
        start: A
        accepting: [B]
        states:
          A: {a: A, b: B}
          B: {}
      ask: [minimal]
      points: 2
      conventions: {end_marker: $}
    minimal:
      start: A
      accepting: [B]
      states:
        A: {a: A, b: B}
        B: {}
  design:
    exercise:
      description: {en: Words that end in b., es: Palabras que terminan en b.}
      allow_nfa: true
      ask: [automaton]
      points: 2
      conventions: {end_marker: $}
    automaton:
      start: A
      accepting: [B]
      states:
        A: {a: [A], b: [B]}
        B: {a: [A], b: [B]}
  scan:
    exercise:
      lexer: {if: if, id: "[a-z]+", num: "[0-9]+"}
      text: "if iffy 4 @"
      points: 1
      conventions: {end_marker: $}
    tokens:
      - [if, if]
      - [id, iffy]
      - [num, "4"]
      - [error, "@"]
  strings:
    exercise:
      values:
        strings: {s: aba}
        languages: {L: [a, ab], M: [ε, b]}
        find: [length(s), proper prefixes(s), LM]
      points: 1
      conventions: {end_marker: $}
    values:
      length(s): 3
      proper prefixes(s): "{a, ab}"
      LM: "{a, ab, abb}"
