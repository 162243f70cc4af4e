# Format 1
#
# Write your id after `student:` and each answer after its colon, and keep the
# indentation. Whatever follows a `#` is a comment. To check your work, run
# `grader check` on this file.
student: "007"
answers:

  # ========================================================================
  # The tree method (points: 10)
  # ========================================================================
  direct:
    #   (a|b)*a
    #
    # The end marker is `$`.
    exercise: {regex: (a|b)*a, conventions: {end_marker: $}}

    # nullable, firstpos and lastpos
    # For each node of the augmented tree, write whether it is nullable, and its firstpos
    # and lastpos. Nodes are n1, n2, … in post-order, leaves included.
    #
    #               · n8
    #           ┌───┴───┐
    #           · n6    $ n7
    #       ┌───┴───┐   4
    #       * n4    a n5
    #       │       3
    #       | n3
    #   ┌───┴───┐
    #   a n1    b n2
    #   1       2
    #
    nodes:
      n1: {nullable: , firstpos: , lastpos: }  # a
      n2: {nullable: , firstpos: , lastpos: }  # b
      n3: {nullable: , firstpos: , lastpos: }  # a|b
      n4: {nullable: , firstpos: , lastpos: }  # (a|b)*
      n5: {nullable: , firstpos: , lastpos: }  # a
      n6: {nullable: , firstpos: , lastpos: }  # (a|b)*·a
      n7: {nullable: , firstpos: , lastpos: }  # $
      n8: {nullable: , firstpos: , lastpos: }  # (a|b)*·a·$

    # followpos
    # For each position, write the set of positions that can follow it.
    followpos:
      1:                      # a
      2:                      # b
      3:                      # a
      4:                      # $

    # DFA
    # Build the DFA from followpos. Name the states as you like, and give each its set of
    # positions and its moves. The dead state may be left out.
    dfa:
      start: 
      accepting: 
      states:
        # Add the lines that you need, without the `#`, in this form:
        # A: {set: […], a: …, b: …}

    # Minimal DFA
    # Write the DFA with the fewest states for this language. Name the states as you like.
    # The dead state may be left out.
    minimal:
      start: 
      accepting: 
      states:
        # Add the lines that you need, without the `#`, in this form:
        # A: {a: …, b: …}

  # ========================================================================
  # Exercise own (points: 4)
  # ========================================================================
  own:
    #   digit → [0-9]
    #   a digit*
    #
    # The end marker is `$`.
    exercise:
      definitions: {digit: "[0-9]"}
      regex: a digit*
      ask: {postfix: 1, tree: 2, positions: 1}
      points: 4
      conventions: {end_marker: $}

    # Postfix form
    # Join the expression to the end marker `$` and write it in postfix, with `.` for
    # concatenation.
    postfix: 

    # Syntax tree
    # Join the expression to the end marker `$` and write its syntax tree. `cat` and `or`
    # take a list of operands; `star`, `plus` and `opt` take one.
    # For example: {or: […, {star: …}]}
    tree: 

    # Positions
    # Join the expression to the end marker `$`, number its symbols from the left, and
    # write the symbol at each position.
    positions:
      # Add the lines that you need, without the `#`, in this form:
      # 1: …

  # ========================================================================
  # Exercise chain (points: 6)
  # ========================================================================
  chain:
    #   ab*
    exercise:
      regex: ab*
      ask: [thompson, closures, subset, important, partitions, minimal]
      points: 6
      conventions: {end_marker: $}
      marking: {carried: 0.5}

    # Thompson's NFA
    # Build the NFA by Thompson's construction, without an end marker. Number the states
    # as you like. Each move is a list of states, and the column `ε` holds the empty
    # moves.
    thompson:
      start: 
      accepting: 
      states:
        # Add the lines that you need, without the `#`, in this form:
        # 0: {ε: […], a: […], b: […]}

    # ε-closures
    # For each state of your NFA, write its ε-closure.
    closures:
      # Add the lines that you need, without the `#`, in this form:
      # 0: […]

    # Subset construction
    # Turn the NFA into a DFA by the subset construction. Name the states as you like, and
    # give each its set of NFA states and its moves. The dead state may be left out.
    subset:
      start: 
      accepting: 
      states:
        # Add the lines that you need, without the `#`, in this form:
        # A: {set: […], a: …, b: …}

    # Important states
    # Under `states`, list the important states of the NFA. Under `merged`, write the DFA
    # in which subsets with the same important states and the same acceptance are one
    # state.
    important:
      states: 
      # merged DFA
      merged:
        start: 
        accepting: 
        states:
          # Add the lines that you need, without the `#`, in this form:
          # A: {a: …, b: …}

    # Partitions
    # Minimise the DFA by refining a partition of its states. Write one round on each
    # line, as a list of groups, from the first partition to the last. The dead state,
    # `∅`, may be left out. Start from your DFA under `subset`.
    partitions:
      # Add the lines that you need, without the `#`, in this form:
      # - [[…, …], […]]

    # Minimal DFA
    # Write the DFA with the fewest states for this language. Name the states as you like.
    # The dead state may be left out.
    minimal:
      start: 
      accepting: 
      states:
        # Add the lines that you need, without the `#`, in this form:
        # A: {a: …, b: …}

  # ========================================================================
  # Exercise arden (points: 4)
  # ========================================================================
  arden:
    # The alphabet is `0, 1`.
    #
    #         0  1
    #   ────  ─  ─
    #   →  A  A  B
    #    * B  B  A
    #   → marks the start state and * the accepting ones.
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

    # Running words
    # For each word, list the states that the given automaton visits, from its start
    # state, and write whether the word is accepted. Where it gets stuck, write `∅`.
    trace:
      ε: {path: , accepted: }
      "01": {path: , accepted: }
      11: {path: , accepted: }

    # Equations
    # Write the right side of each state's equation, with the variables `A, B`. Use the
    # arrows that go out (terms like `aX`) or those that come in (terms like `Xa`), the
    # same for all states.
    equations:
      A: 
      B: 

    # Solving the equations
    # Solve the equations for `A, B` by substitution and Arden's lemma, one equation on
    # each line, until the language has an expression without variables.
    derivation:
      # Add the lines that you need, without the `#`, in this form:
      # - A = …

    # Regular expression
    # Write a regular expression for the language of the automaton.
    expression: 

  # ========================================================================
  # Exercise drawn (points: 2)
  # ========================================================================
  drawn:
    #         a  b
    #   ────  ─  ─
    #   →  A  A  B
    #    * B  –  –
    #   → marks the start state and * the accepting ones.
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

    # Minimal DFA
    # Write the DFA with the fewest states for this language. Name the states as you like.
    # The dead state may be left out.
    minimal:
      start: 
      accepting: 
      states:
        # Add the lines that you need, without the `#`, in this form:
        # A: {a: …, b: …}

  # ========================================================================
  # Exercise design (points: 2)
  # ========================================================================
  design:
    # Words that end in b.
    exercise:
      description: {en: Words that end in b., es: Palabras que terminan en b.}
      allow_nfa: true
      ask: [automaton]
      points: 2
      conventions: {end_marker: $}

    # Automaton
    # Write any automaton for this language, deterministic or not. Name the states as you
    # like. A column may be a symbol or a class such as `[x-z]`, and the dead state may be
    # left out.
    automaton:
      start: 
      accepting: 
      states:
        # Add the lines that you need, without the `#`, in this form:
        # 0: {ε: […], a: […], b: […]}

  # ========================================================================
  # Exercise scan (points: 1)
  # ========================================================================
  scan:
    #   token  pattern
    #   ─────  ───────
    #   if     if
    #   id     [a-z]+
    #   num    [0-9]+
    #
    #   if iffy 4 @
    exercise:
      lexer: {if: if, id: "[a-z]+", num: "[0-9]+"}
      text: "if iffy 4 @"
      points: 1
      conventions: {end_marker: $}

    # Tokens
    # List the tokens of the text in order, each as `[token, lexeme]`. White space that no
    # rule matches is skipped, and any other such character is the token `error`. At each
    # place take the longest match, and among rules that tie, the first.
    tokens:
      # Add the lines that you need, without the `#`, in this form:
      # - [token, "…"]

  # ========================================================================
  # Exercise strings (points: 1)
  # ========================================================================
  strings:
    exercise:
      values:
        strings: {s: aba}
        languages: {L: [a, ab], M: [ε, b]}
        find: [length(s), proper prefixes(s), LM]
      points: 1
      conventions: {end_marker: $}

    # Strings and languages
    # Write each value in full: a number, a string, or a set of strings between braces.
    # `ε` is the empty string and `∅` the empty set. Here the proper pieces leave out both
    # ε and the string itself.
    #
    #   s = aba
    #   L = {a, ab}
    #   M = {ε, b}
    #
    values:
      length(s): 
      proper prefixes(s): 
      LM: 
