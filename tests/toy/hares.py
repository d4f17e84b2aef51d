from wildbounds import Band, Inputs, Measure, Population, Rate, State, money, number, share


class HareInputs(Inputs):
    hares: float = number(400, "Hares today", 0, 2000, "hares")
    growth: float = share(0.25, "Yearly growth")
    fewest: float = number(200, "Fewest hares", 0, 2000, "hares")
    most: float = number(600, "Most hares", 0, 2000, "hares")
    most_shot: float = number(80, "Most shot", 0, 500, "a year")
    most_moved: float = number(100, "Most moved", 0, 500, "a year")
    shot_cost: float = money(5, "Cost of a hare shot", 200)
    moved_cost: float = money(80, "Cost of a hare moved", 200)


class Hares(Population[HareInputs]):
    """Made-up hares that grow by a fixed share, and are shot or moved once a year."""

    states = [State("hares")]
    rates = [Rate("growth", varies_by_year=True)]
    measures = [
        Measure("shot", "Hares shot", most="most_shot", price="shot_cost"),
        Measure("moved", "Hares moved", most="most_moved", price="moved_cost"),
    ]
    limits = [Band("hares", floor="fewest", ceiling="most")]

    def step(self, state, orders, rates):
        return (1 + rates.growth) * state.hares - orders.shot - orders.moved
