answers:
  strings:
    values:
      length(s): 3
