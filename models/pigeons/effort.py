"""Effort as one number: the breeding factor h of equation (30).

Two efforts with the same h move a flock along the same path, though not at the same speed.
"""

import math

import numpy as np

from models.pigeons.dynamics import Effort


def _mirror(value: float) -> float:
    """Return (1 - value) / (1 + value), a function that is its own inverse."""
    return (1 - value) / (1 + value)


def breeding_factor(effort: Effort) -> float:
    """Return h of equation (30): 1 with no effort, and 0 when nothing hatches."""
    return _mirror(effort.eggs) * _mirror(effort.food**2)


def eggs_for(factor: float, food: float) -> float:
    """Return the egg removal that, beside the food limitation `food`, brings h to `factor`."""
    given = _mirror(food**2)
    return _mirror(factor / given) if factor < given else 0.0


def food_for(factor: float, eggs: float) -> float:
    """Return the food limitation that, beside the egg removal `eggs`, brings h to `factor`."""
    return math.sqrt(eggs_for(factor, math.sqrt(eggs)))


def effort_for(factor: float, limits: Effort, first: str) -> Effort:
    """Return the effort within `limits` that brings h down to `factor`, or as near as it can.

    The measure named by `first`, "eggs" or "food", is used up before the other.
    """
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
    """Return the mix of measures within `limits` that brings h to `factor` at the least cost."""
    least_food = effort_for(factor, limits, "eggs").food
    most_food = effort_for(factor, limits, "food").food
    foods = np.linspace(least_food, most_food, 41).tolist()
    mixes = [Effort(min(eggs_for(factor, food), limits.eggs), food) for food in foods]
    return min(mixes, key=lambda mix: mix.eggs * prices.eggs + mix.food * prices.food)
