"""Effort as one number: the factor h of equation (30), which alone sets the flow's direction."""

import math

import numpy as np

from models.pigeons.dynamics import Effort


def _mirror(value: float) -> float:
    """(1 - x) / (1 + x), which is its own inverse."""
    return (1 - value) / (1 + value)


def breeding_factor(effort: Effort) -> float:
    """Equation (30): 1 with no effort, 0 when nothing hatches."""
    return _mirror(effort.eggs) * _mirror(effort.food**2)


def eggs_for(factor: float, food: float) -> float:
    """The egg removal that, beside `food`, brings h down to `factor`."""
    given = _mirror(food**2)
    return _mirror(factor / given) if factor < given else 0.0


def food_for(factor: float, eggs: float) -> float:
    """The food limitation that, beside `eggs`, brings h down to `factor`."""
    return math.sqrt(eggs_for(factor, math.sqrt(eggs)))


def effort_for(factor: float, limits: Effort, first: str) -> Effort:
    """Reach `factor`, or the limits, using up the `first` measure before the other."""
    if first == "eggs":
        eggs = eggs_for(factor, 0.0)
        if eggs <= limits.eggs:
            return Effort(eggs, 0.0)
        return Effort(limits.eggs, min(food_for(factor, limits.eggs), limits.food))
    food = food_for(factor, 0.0)
    if food <= limits.food:
        return Effort(0.0, food)
    return Effort(min(eggs_for(factor, limits.food), limits.eggs), limits.food)


def cheapest_effort(factor: float, limits: Effort, prices: Effort) -> Effort:
    """The mix that reaches `factor` at the least cost."""
    least_food = effort_for(factor, limits, "eggs").food
    most_food = effort_for(factor, limits, "food").food
    foods = np.linspace(least_food, most_food, 41).tolist()
    mixes = [Effort(min(eggs_for(factor, food), limits.eggs), food) for food in foods]
    return min(mixes, key=lambda mix: mix.eggs * prices.eggs + mix.food * prices.food)
