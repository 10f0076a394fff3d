"""The paper's experiments, on random problems of its kind."""
