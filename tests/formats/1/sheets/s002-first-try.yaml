student: s002
answers:
  direct:
    followpos: {1: [3], 2: [3], 3: [4]}
