"""Invented identifiers whose check digits are right."""

from random import Random

_COMPANY_WEIGHTS = (2, 4, 10, 3, 5, 9, 4, 6, 8)


def company_inn(random: Random) -> str:
    """Returns a company's ten-digit taxpayer number (INN)."""
    body = f"{random.choice(['77', '78', '66', '54', '16'])}{random.randrange(10**7):07}"
    total = sum(int(digit) * weight for digit, weight in zip(body, _COMPANY_WEIGHTS, strict=True))
    return f"{body}{total % 11 % 10}"


def passport_number(random: Random) -> str:
    """Returns the series and number of a Russian passport."""
    series = f"{random.randrange(1, 90):02} {random.randrange(5, 25):02}"
    return f"{series} {random.randrange(100_000, 1_000_000)}"


def isin(country: str, random: Random) -> str:
    """Returns an ISIN that starts with a country's two letters."""
    body = f"{country}000Z{random.randrange(10**5):05}"
    digits = "".join(str(int(character, 36)) for character in body)
    # Luhn: counting from the right, every other digit is doubled, the first included.
    weighted = (int(digit) * (2 - place % 2) for place, digit in enumerate(reversed(digits)))
    return f"{body}{-sum(sum(divmod(value, 10)) for value in weighted) % 10}"
