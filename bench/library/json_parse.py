"""Prints about a megabyte of JSON records, as a web service might send them."""

import json
import random

WORDS = ["a", "of", "the", "pier", "ferry", "summer", "harbour", "timetables", "café", '"late"']

generator = random.Random(4)


def words(most: int) -> str:
    return " ".join(generator.choices(WORDS, k=generator.randint(1, most)))


records = [
    {
        "id": generator.randrange(10**9),
        "name": words(3),
        "active": generator.random() < 0.5,
        "price": generator.randrange(100_000) / 100,
        "parent": None,
        "note": words(20),
        "tags": [words(1) for _ in range(generator.randrange(5))],
        "readings": [generator.randrange(1000) for _ in range(generator.randrange(8))],
        "place": {"x": generator.randrange(-500, 500), "y": generator.randrange(-500, 500)},
    }
    for _ in range(4000)
]
print(json.dumps(records, ensure_ascii=False))
