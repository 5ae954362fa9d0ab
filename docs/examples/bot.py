#!/usr/bin/env python3
"""A small bot for each of Sameseed's games. docs/bots.md has the protocol.

    sameseed bot tactics --seed 1 --exec 'python3 bot.py' --out mine.replay

Each game has a function that is given a turn, and yields answers from the best down. If one is refused,
the next is tried.
"""

import json
import random
import sys

dice = random.Random(1)


def kind(command):
    """An enum's variant is its name, or an object with that one key."""
    return command if isinstance(command, str) else next(iter(command))


def of_kind(turn, name):
    return [move for move in turn["moves"] if kind(move) == name]


def steps(a, b):
    return abs(a[0] - b[0]) + abs(a[1] - b[1])


def caverns(turn, memory):
    """Takes any perk, walks to the tile that it has been on least, and drinks when it is low."""
    hero = turn["view"]["hero"]
    yield from of_kind(turn, "choose")
    if float(hero["health"]) < float(turn["view"]["full_health"]) / 3:
        yield from of_kind(turn, "drink")

    x, y = hero["tile"]
    memory[x, y] = memory.get((x, y), 0) + 1
    ahead = {"north": (x, y - 1), "east": (x + 1, y), "south": (x, y + 1), "west": (x - 1, y)}
    yield from sorted(of_kind(turn, "step"), key=lambda move: memory.get(ahead[move["step"]], 0))
    yield "wait"


def near_the_hub(turn, moves, tile_of):
    hub = turn["view"]["battle"]["world"]["hub"]
    dice.shuffle(moves)
    return sorted(moves, key=lambda move: steps(tile_of(move), hub))


def defense(turn, _):
    """Spends all that it has around the Hub. Between battles it takes anything."""
    if turn["view"]["phase"] != "building":
        yield dice.choice(turn["moves"])
    yield from near_the_hub(turn, of_kind(turn, "use"), lambda move: move["use"]["place"]["tile"][0])
    yield "start_wave"


def evolution(turn, _):
    yield from near_the_hub(turn, of_kind(turn, "build"), lambda move: move["build"][1])
    yield "start_wave"


def tactics(turn, memory):
    """Attacks if it can, and otherwise closes in."""
    battle = turn["view"]["battle"]
    if not battle:
        yield "climb"
    acts = of_kind(turn, "act")
    yield from (move for move in acts if kind(move["act"]["deed"]) == "attack")

    foes = [unit["tile"] for unit in battle["units"] if unit["side"] != memory["side"]]
    walks = [move for move in acts if move["act"]["deed"] == "wait"]
    yield from sorted(walks, key=lambda move: min(steps(move["act"]["to"], foe) for foe in foes))
    yield from ("end_turn", "concede")


def breach(turn, memory):
    """Plans cannot be listed. It tries a short walk for each unit, until no wall is in the way."""
    if turn["view"]["muster"]:
        for size in range(turn["view"]["muster"]["most_units"], -1, -1):
            yield {"draft": ["machine_gun", "shotgun", "machine_gun", "sniper", "shotgun"][:size]}
    squad = [unit for unit in turn["view"]["units"] if unit["id"]["side"] == memory["side"]]

    def orders(unit):
        spot = {axis: unit["at"][axis] + dice.randint(-40, 40) for axis in "xy"}
        return [{"move": spot}] if unit["is_alive"] else []

    for _ in range(50):
        yield {"commit": [orders(unit) for unit in squad]}
    yield {"commit": []}


def main():
    for line in sys.stdin:
        message = json.loads(line)
        if message["type"] == "start":
            play, memory = globals()[message["game"]], {"side": message["side"]}
        elif message["type"] == "turn" and message["clock"]:
            print(json.dumps({"clock": 1000}), flush=True)
        elif message["type"] in ("turn", "refused"):
            if message["type"] == "turn":
                answers = play(message, memory)
            print(json.dumps({"command": next(answers)}), flush=True)


if __name__ == "__main__":
    main()
