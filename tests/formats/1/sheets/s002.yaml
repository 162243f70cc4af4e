# Synthetic: a slip in followpos, followed through both automata, and a name split at its keyword.
student: s002
answers:
  direct:
    nodes:
      n1: {nullable: false, firstpos: [1], lastpos: [1]}
      n2: {nullable: false, firstpos: [2], lastpos: [2]}
      n3: {nullable: false, firstpos: [1, 2], lastpos: [1, 2]}
      n4: {nullable: true, firstpos: [1, 2], lastpos: [1, 2]}
      n5: {nullable: false, firstpos: [3], lastpos: [3]}
      n6: {nullable: false, firstpos: [1, 2, 3], lastpos: [3]}
      n7: {nullable: false, firstpos: [4], lastpos: [4]}
      n8: {nullable: false, firstpos: [1, 2, 3], lastpos: [4]}
    followpos: {1: [1, 2, 3], 2: [3], 3: [4], 4: []}
    dfa:
      start: P
      accepting: [Q, S]
      states:
        P: {set: [1, 2, 3], a: Q, b: R}
        Q: {set: [1, 2, 3, 4], a: Q, b: R}
        R: {set: [3], a: S}
        S: {set: [4]}
    minimal:
      start: P
      accepting: [Q, S]
      states: {P: {a: Q, b: R}, Q: {a: Q, b: R}, R: {a: S}, S: {}}
  own:
    postfix: ac|*b.$.
    tree: {cat: [{star: {or: [a, c]}}, b, $]}
    positions: {1: a, 2: c, 3: b, 4: $}
  drawn:
    minimal: {jflap: drawn.jff}
  scan:
    tokens: [[if, if], [if, if], [id, fy], [num, "4"], [error, "@"]]
