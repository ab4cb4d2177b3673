"""Writes seeded questions for `answer.f` to questions.txt, and Python's answers to answers.txt."""

import hashlib
import hmac
import random
import re
import zlib
from collections.abc import Iterator
from pathlib import Path

RANDOM = random.Random(8)
ATOMS = ["a", "b", "c", "é", ".", "[ab]", "[^a]", r"\d", r"\w", r"\s", r"\.", "[a-cé]"]
REPEATS = ["", "", "", "+", "+?", "{2}", "{1,3}"]
OPTIONAL = ["*", "?", "*?", "{0,2}"]


def hash_cases() -> Iterator[tuple[str, str]]:
    # Every length around the padding of a 64- and a 128-byte block, and a long one.
    for size in [*range(260), 10_000]:
        key, data = RANDOM.randbytes(RANDOM.randrange(140)), RANDOM.randbytes(size)
        digests = [
            hashlib.new(name, data).hexdigest()
            for name in ("sha256", "sha512", "sha1", "md5")
        ]
        digests += [hmac.new(key, data, "sha256").hexdigest(), str(zlib.crc32(data))]
        yield f"hash\t{key.hex()}\t{data.hex()}", " ".join(digests)


def pattern(depth: int) -> str:
    """Nothing here can match the empty string, which the two engines step over differently."""
    parts = []
    for _ in range(RANDOM.randint(1, 2)):
        if depth > 0 and RANDOM.random() < 0.4:
            parts.append(
                "("
                + "|".join(pattern(depth - 1) for _ in range(RANDOM.randint(1, 2)))
                + ")"
            )
        else:
            parts.append(RANDOM.choice(ATOMS))
        parts.append(RANDOM.choice(REPEATS))
    if RANDOM.random() < 0.4:
        parts.append(RANDOM.choice(ATOMS) + RANDOM.choice(OPTIONAL))
    return "".join(parts)


def regex_cases() -> Iterator[tuple[str, str]]:
    for _ in range(300):
        source = (
            RANDOM.choice(["", "", "^", "(?i)", r"\b"])
            + pattern(2)
            + RANDOM.choice(["", "", "$"])
        )
        text = "".join(RANDOM.choices("aaabbcAéÉ1 .", k=RANDOM.randrange(20)))
        compiled = re.compile(source)
        answer = ""
        for found in compiled.finditer(text):
            answer += f"{len(text[: found.start()].encode())}-{len(text[: found.end()].encode())} "
        if first := compiled.search(text):
            answer += "".join(f"[{group or ''}]" for group in first.groups())
        answer += compiled.sub(r"<\g<0>>", text)
        yield f"regex\t{source}\t{text}", answer


def main() -> None:
    cases = [*hash_cases(), *regex_cases()]
    Path("questions.txt").write_text(
        "".join(f"{question}\n" for question, _ in cases), "utf-8"
    )
    Path("answers.txt").write_text(
        "".join(f"{answer}\n" for _, answer in cases), "utf-8"
    )


if __name__ == "__main__":
    main()
