format: 1
overrides:
  - student: s002
    use: s002.yaml
  - student: s002
    exercise: scan
    part: tokens
    score: 1
    reason: The rule was not taught yet.
  - student: s003
    exercise: arden
    score: 3
    reason: Handed in on paper.
  - file: unnamed.yaml
    student: s006
  - student: s006
    score: 20
    reason: Examined orally.
  - student: "007"
    accept: true
  - file: draft.yaml
    skip: true
