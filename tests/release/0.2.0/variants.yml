# The paper's three feeding levels: codlib variants feeding-levels.yml --out variants
- name: High feeding
  description: The fish eats all it can digest.
  feeding: high
- name: Intermediate feeding
  description: Small fish go somewhat short.
  feeding: intermediate
- name: Low feeding
  description: The slowest growth that the paper considers.
  feeding: low
