"""Prints three million short lines of words."""

import random

WORDS = ["a", "of", "the", "pier", "ferry", "summer", "harbour", "timetables"]

generator = random.Random(3)
block = "".join(
    " ".join(generator.choices(WORDS, k=generator.randrange(10))) + "\n" for _ in range(30_000)
)
print(block * 100, end="")
