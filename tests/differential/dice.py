"""Seeded choices."""

import contextlib
import itertools
import random


class Dice(random.Random):
    def __init__(self, seed):
        super().__init__(seed)
        self.serials = itertools.count(1)
        # How readily a choice is a faulty one. Programs that seldom fail run deeper.
        self.carelessness = 1.0

    def pick(self, *choices):
        return self.choice(choices)

    def chance(self, probability):
        return self.random() < probability

    def slip(self, probability=0.05):
        return self.chance(probability * self.carelessness)

    @contextlib.contextmanager
    def carefully(self, careful=True):
        before = self.carelessness
        self.carelessness = 0 if careful else before
        yield
        self.carelessness = before

    def times(self, least, most):
        return range(self.randint(least, most))

    def fresh(self, stem):
        return f"{stem}{next(self.serials)}"

    def case(self, word):
        return self.pick(word, word, word, word, word.upper(), word.capitalize())

    def start_of(self, word, least=1):
        """The word, or now and then an abbreviation of it."""
        if len(word) > least and self.chance(0.2):
            word = word[:self.randint(least, len(word))]
        return self.case(word)
