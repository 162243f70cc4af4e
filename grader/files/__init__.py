"""From bytes to typed sets and raw answers with line numbers, and back."""
