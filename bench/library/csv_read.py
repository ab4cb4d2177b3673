"""Prints a million rows of CSV, some of whose fields need quotes."""

import csv
import io
import random

WORDS = ["a", "of", "the", "pier", "ferry", "summer", "harbour", "café", "north,", '"late"']

generator = random.Random(5)
block = io.StringIO()
csv.writer(block).writerows(
    [
        generator.randrange(10**7),
        f"2024-{generator.randint(1, 12):02}-{generator.randint(1, 28):02}",
        generator.choice(WORDS),
        " ".join(generator.choices(WORDS, k=generator.randrange(8))),
        generator.randrange(100_000) / 100,
        generator.choice(["", "paid", "open"]),
    ]
    for _ in range(20_000)
)
print("id,date,kind,note,amount,state")
print(block.getvalue() * 50, end="")
