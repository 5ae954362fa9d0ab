#!/usr/bin/env bash
# Records the golden inputs with the given `sameseed` program. Released recordings must never be
# recorded again: they are the proof that old files still play.
set -euo pipefail
sameseed=$(realpath "${1:?usage: record.sh PROGRAM}")
cd "$(dirname "$0")"

record() {
    local name=$1
    shift
    [[ -e $name.replay ]] || "$sameseed" bot "${name%%-*}" --out "$name.replay" "$@"
}

record caverns-explorer --edition caverns-1 --seed amber-badger-42 --ticks 2500
record caverns-expedition --edition caverns-1 --seed 42 --option turns=600
record caverns-modded --edition caverns-1 --seed 'Höhle 洞窟' --ticks 1500 --check-every 10 --rules caverns-modded.toml
record caverns-descent --seed 7
record caverns-daily --seed amber-badger-42 --option turns=1000
record caverns-pair --seed 42 --option heroes=2 --option mode=tutorial
record defense-engineer --edition defense-1 --seed amber-badger-42 --option battles=2
record defense-run --edition defense-1 --seed 1
record defense-naive --edition defense-1 --seed 42 --bot naive
record defense-ascended --edition defense-1 --seed 2 --bot rush --option ascension=10 --option unlocks=1 --option battles=4
record defense-modded --edition defense-1 --seed 'Höhle 洞窟' --ticks 3000 --check-every 10 --rules defense-modded.toml
record defense-voyage --seed 3
record defense-daily --seed amber-badger-42 --option battles=1 --option ascension=5
record defense-tutorial --seed 42 --bot naive --option tutorial=1 --option battles=2
record evolution-breeder --seed amber-badger-42 --option waves=12
record evolution-endless --seed 1 --option map=dug
record evolution-settled --seed 42 --bot settled --option map=annealed --option favour=0
record evolution-modded --seed 'Höhle 洞窟' --ticks 3000 --check-every 10 --rules evolution-modded.toml
record tactics-tactician --edition tactics-1 --seed amber-badger-42 --option floors=2
record tactics-climb --edition tactics-1 --seed 1 --option adaptive=1
record tactics-naive --edition tactics-1 --seed 42 --bot naive
record tactics-modded --edition tactics-1 --seed 'Höhle 洞窟' --ticks 300 --check-every 10 --rules tactics-modded.toml
record tactics-tower --seed 3
record tactics-adaptive --seed 42 --bot naive --option adaptive=1 --option floors=5
record tactics-daily --seed amber-badger-42 --option from=3 --option floors=2
record breach-duel --edition breach-1 --seed amber-badger-42
record breach-disputed --edition breach-1 --seed 1 --style open --option mode=disputed
record breach-dark --edition breach-1 --seed 42 --style warren --option sight=dark --option opponent=camper
record breach-modded --edition breach-1 --seed 'Höhle 洞窟' --style depot --bot easy --check-every 10 --rules breach-modded.toml
record breach-zone --seed amber-badger-42 --option mode=zone
record breach-escort --seed 1 --style depot --option mode=escort --option role=defend --option sight=dark --option opponent=hard
record breach-campaign --seed 42 --option mode=campaign --option opponent=easy --bot easy
record breach-puzzles --seed 'Höhle 洞窟' --option mode=puzzles
